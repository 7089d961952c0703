using System.Text;

namespace Waxseal;

/// <summary>Reads a small text exactly: only a byte-order mark is dropped, and nothing is replaced.</summary>
internal static class StrictText
{
    private const int MaxMebibytes = 4;

    // UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    public static async Task<string> ReadAsync(Stream input, string name, CancellationToken cancellationToken)
    {
        var buffer = new byte[(MaxMebibytes << 20) + 1];

        // A read from a console cannot be cancelled, only abandoned.
        var length = await input.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancellationToken)
            .AsTask().WaitAsync(cancellationToken).ConfigureAwait(false);
        return length < buffer.Length
            ? Decode(buffer[..length], name)
            : throw new InvalidDataException($"{name} is over {MaxMebibytes} MiB, the limit for this kind of input.");
    }

    private static string Decode(byte[] bytes, string name)
    {
        var marked = Encodings.FirstOrDefault(each => bytes.AsSpan().StartsWith(each.Preamble));
        var encoding = marked ?? Encodings[0];
        try
        {
            return encoding.GetString(bytes.AsSpan(marked?.Preamble.Length ?? 0));
        }
        catch (DecoderFallbackException error)
        {
            throw new InvalidDataException(
                $"{name} is not valid {encoding.WebName.ToUpperInvariant()} near byte {error.Index}. "
                + "Save it as UTF-8.");
        }
    }
}
