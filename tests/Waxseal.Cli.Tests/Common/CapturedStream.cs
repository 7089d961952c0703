using System.Text;

namespace Waxseal.Cli.Tests.Common;

/// <summary>Collects output that one thread writes while another reads.</summary>
internal sealed class CapturedStream : MemoryStream
{
    private readonly Lock _lock = new();
    private TaskCompletionSource _nextWrite = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task NextWrite => Volatile.Read(ref _nextWrite).Task;

    public string Text
    {
        get
        {
            lock (_lock)
                return Encoding.UTF8.GetString(ToArray());
        }
    }

    // In a subclass of MemoryStream, every other way of writing a block comes through here.
    public override void Write(byte[] buffer, int offset, int count)
    {
        lock (_lock)
            base.Write(buffer, offset, count);
        Interlocked.Exchange(ref _nextWrite, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    protected override void Dispose(bool disposing)
    {
        // Like a process's own stdout, it outlives any writer that a command wraps round it.
        if (!disposing)
            base.Dispose(disposing);
    }
}
