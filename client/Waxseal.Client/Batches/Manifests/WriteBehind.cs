namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Sends a large file to disk while it is still being written, so that the final flush has little to do.
/// </summary>
internal sealed class WriteBehind(FileStream file) : IDisposable
{
    private const long FlushInterval = 16 << 20;

    private Task _flush = Task.CompletedTask;
    private long _unflushed;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        file.Write(bytes);
        _unflushed += bytes.Length;
        if (_unflushed < FlushInterval || !_flush.IsCompleted)
            return;

        Complete();
        _unflushed = 0;
        var handle = file.SafeFileHandle;
        _flush = Task.Run(() => RandomAccess.FlushToDisk(handle));
    }

    /// <summary>Throws if a flush failed. The system reports a lost write once, so a later flush would not.</summary>
    public void Complete() => _flush.GetAwaiter().GetResult();

    public void Dispose() => _flush.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}
