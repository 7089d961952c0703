using System.Collections.Concurrent;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Vault;

/// <summary>
/// Named locks between processes: empty files held open, which the system releases if the holder dies.
/// </summary>
internal sealed class FileLocks(string folder)
{
    // Tasks of one process queue here, so that only the first of them polls the file.
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _queues = new();

    public async Task<IDisposable> AcquireAsync(string name, CancellationToken cancellationToken)
    {
        var queue = _queues.GetOrAdd(name, _ => new SemaphoreSlim(1));
        await queue.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            var path = Path.Combine(folder, Keccak256.HashText(name).ToString()[2..34]);
            var backoff = new Backoff(TimeSpan.FromMilliseconds(2), TimeSpan.FromMilliseconds(50));
            while (true)
            {
                if (TryOpen(path) is { } file)
                    return new Held(file, queue);
                await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
            }
        }
        catch
        {
            queue.Release();
            throw;
        }
    }

    private FileStream? TryOpen(string path)
    {
        try
        {
            if (!Directory.Exists(folder))
            {
                AtomicFile.CreatePrivateFolder(Path.GetDirectoryName(folder)!);
                AtomicFile.CreatePrivateFolder(folder);
            }

            return AtomicFile.OpenOwnerOnly(path, FileMode.OpenOrCreate, FileShare.None);
        }
        catch (IOException error) when (IsHeldElsewhere(error))
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new VaultException($"The vault's folder cannot be written: {error.Message}", error);
        }
    }

    // There is no exception type for this: it is a sharing violation on Windows, and EWOULDBLOCK elsewhere.
    private static bool IsHeldElsewhere(IOException error) =>
        OperatingSystem.IsWindows()
            ? error.HResult == unchecked((int)0x80070020)
            : error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);

    private sealed class Held(FileStream file, SemaphoreSlim queue) : IDisposable
    {
        private int _released;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref _released, 1) == 1)
                return;
            file.Dispose();
            queue.Release();
        }
    }
}
