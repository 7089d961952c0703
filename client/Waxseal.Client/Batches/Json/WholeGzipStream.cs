using System.IO.Compression;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Decompresses gzip and refuses a file that was cut short. <see cref="GZipStream"/> alone just ends early, which would
/// drop rows without a word, and its strict mode is a switch for the whole process.
/// </summary>
internal sealed class WholeGzipStream : ReadOnlyStream
{
    private readonly ProbedSource _source;
    private readonly GZipStream _gzip;
    private bool _ended;

    public WholeGzipStream(Stream compressed)
    {
        _source = new ProbedSource(compressed);
        _gzip = new GZipStream(_source, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Probe => "the last member ended"u8;

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
            return 0;

        var count = _gzip.Read(buffer);
        if (count == 0)
        {
            _ended = true;
            RequireCleanEnd();
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _gzip.Dispose();
        base.Dispose(disposing);
    }

    // Gzip members may be joined, so one more decodes correctly only if the last one ended and passed its checksum.
    private void RequireCleanEnd()
    {
        using var member = new MemoryStream();
        using (var compressor = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            compressor.Write(Probe);
        _source.Continue(member.ToArray());

        Span<byte> decoded = stackalloc byte[Probe.Length + 1];
        var count = _gzip.ReadAtLeast(decoded, decoded.Length, throwOnEndOfStream: false);
        if (!decoded[..count].SequenceEqual(Probe))
            throw new InvalidDataException("The gzip data does not end where it should.");
    }

    private sealed class ProbedSource(Stream compressed) : ReadOnlyStream
    {
        private ReadOnlyMemory<byte> _probe;

        public void Continue(byte[] probe) => _probe = probe;

        public override int Read(Span<byte> buffer) =>
            compressed.Read(buffer) is > 0 and var count ? count : Take(ref _probe, buffer);
    }
}
