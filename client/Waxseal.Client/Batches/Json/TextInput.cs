using System.Text;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>Turns a file as people save it (gzipped or not; UTF-8, UTF-16 or UTF-32) into a stream of UTF-8.</summary>
internal static class TextInput
{
    /// <summary>
    /// Stands in for whatever cannot be decoded. JSON allows this control character nowhere, so the parser stops there
    /// and can name the line. NUL would not do: a decoder drops it.
    /// </summary>
    public const byte Undecodable = 0x1A;

    private const int SignatureLength = 4;

    /// <summary>
    /// A byte-order mark stays, as U+FEFF. Disposing the result leaves <paramref name="source"/> open.
    /// </summary>
    public static Stream AsUtf8(Stream source)
    {
        Stream stream = Peek(source, leaveOpen: true, out var signature);
        if (signature is [0x1F, 0x8B, ..])
            stream = Peek(new WholeGzipStream(stream), leaveOpen: false, out signature);

        // Without a mark the zero bytes give the encoding away, since JSON starts with ASCII.
        var wideEncoding = signature switch
        {
            [0xFF, 0xFE, 0, 0] or [not 0, 0, 0, 0] => "utf-32LE",
            [0, 0, 0xFE, 0xFF] or [0, 0, 0, not 0] => "utf-32BE",
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => "utf-16LE",
            [0xFE, 0xFF, ..] or [0, not 0, ..] => "utf-16BE",
            _ => null,
        };
        if (wideEncoding is null)
            return stream;

        var marker = new DecoderReplacementFallback(((char)Undecodable).ToString());
        var encoding = Encoding.GetEncoding(wideEncoding, EncoderFallback.ExceptionFallback, marker);
        return Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
    }

    private static PrefixedStream Peek(Stream source, bool leaveOpen, out byte[] signature)
    {
        signature = new byte[SignatureLength];
        signature = signature[..source.ReadAtLeast(signature, SignatureLength, throwOnEndOfStream: false)];
        return new PrefixedStream(signature, source, leaveOpen);
    }

    private sealed class PrefixedStream(ReadOnlyMemory<byte> prefix, Stream rest, bool leaveOpen) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer) => prefix.IsEmpty ? rest.Read(buffer) : Take(ref prefix, buffer);

        protected override void Dispose(bool disposing)
        {
            if (disposing && !leaveOpen)
                rest.Dispose();
            base.Dispose(disposing);
        }
    }
}
