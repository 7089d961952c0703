using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>Decisions in memory as NDJSON, so that they meet the same rules and limits as a file.</summary>
internal sealed class EntryStream(IEnumerator<BatchEntry> entries) : ReadOnlyStream
{
    private ReadOnlyMemory<byte> _line;

    /// <exception cref="ArgumentException">A text is null or has a lone surrogate.</exception>
    public static byte[] LineOf(BatchEntry entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        var line = new ByteBuffer();
        line.Append("{\"prompt\":\""u8);
        Utf8Escaping.Append(StrictUtf8.GetBytes(entry.Prompt, "prompt"), line);
        line.Append("\",\"output\":\""u8);
        Utf8Escaping.Append(StrictUtf8.GetBytes(entry.Output, "output"), line);
        line.Append("\",\"nonce\":\""u8);
        Utf8Escaping.Append(StrictUtf8.GetBytes(entry.Nonce ?? "", "nonce"), line);
        line.Append("\"}\n"u8);
        return line.Written.ToArray();
    }

    public override int Read(Span<byte> buffer)
    {
        if (_line.IsEmpty && entries.MoveNext())
            _line = LineOf(entries.Current);
        return Take(ref _line, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            entries.Dispose();
        base.Dispose(disposing);
    }
}
