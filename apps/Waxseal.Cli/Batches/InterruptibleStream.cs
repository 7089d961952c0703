namespace Waxseal.Cli.Batches;

/// <summary>
/// Lets Ctrl-C end a read from a pipe or keyboard that has gone quiet, which would otherwise block for ever.
/// </summary>
internal sealed class InterruptibleStream(Stream source, CancellationToken interrupt) : ReadOnlyStream
{
    // The read itself cannot be stopped, so it must not be left writing into the caller's memory.
    private readonly byte[] _buffer = new byte[128 * 1024];

    public override int Read(Span<byte> buffer)
    {
        var wanted = Math.Min(buffer.Length, _buffer.Length);
        var count = Task.Run(() => source.Read(_buffer, 0, wanted), interrupt)
            .WaitAsync(interrupt).GetAwaiter().GetResult();
        _buffer.AsSpan(0, count).CopyTo(buffer);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            source.Dispose();
        base.Dispose(disposing);
    }
}
