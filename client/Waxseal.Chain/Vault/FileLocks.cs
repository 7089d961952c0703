using System.Buffers.Binary;
using System.ComponentModel;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Named locks between the tasks and processes of one machine, which the system releases if the holder dies. They are
/// locks on byte ranges on Linux, and otherwise empty files held open. Release 1.0.0 knows only the files, so one that
/// is there is always taken too.
/// </summary>
/// <param name="folder">Where the files go. The ranges are those of its parent.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FileLocks(string folder)
{
    private readonly string _home = Path.GetDirectoryName(Path.GetFullPath(folder))!;
    private readonly Lock _gate = new();
    private readonly Dictionary<string, Held> _held = [];
    private RangeLocks? _ranges;

    /// <summary>Waits for a lock, which disposing releases. Each name leaves an empty file behind.</summary>
    public Task<IDisposable> AcquireAsync(string name, CancellationToken cancellationToken = default) =>
        AcquireAsync(name, keepFile: true, cancellationToken);

    /// <param name="name">Any text.</param>
    /// <param name="keepFile">Whether to leave a file behind, by which release 1.0.0 is excluded too.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    internal async Task<IDisposable> AcquireAsync(string name, bool keepFile, CancellationToken cancellationToken)
    {
        for (var pause = 2; ; pause = Math.Min(2 * pause, 50))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (TryAcquire(name, keepFile, out var released) is { } held)
                return held;

            // Another process cannot signal its release, so poll, on the system's clock as that process runs on it.
            await (released?.WaitAsync(cancellationToken) ?? Task.Delay(pause, cancellationToken))
                .ConfigureAwait(false);
        }
    }

    internal IDisposable? TryAcquire(string name) => TryAcquire(name, keepFile: false, out _);

    private Held? TryAcquire(string name, bool keepFile, out Task? released)
    {
        lock (_gate)
        {
            released = _held.GetValueOrDefault(name)?.Released.Task;
            if (released is not null)
                return null;

            try
            {
                _ranges ??= TryCreateFolder(_home) ? RangeLocks.TryOpen(_home) : null;
                var number = BinaryPrimitives.ReadUInt64BigEndian(
                    Keccak256.HashText($"{Path.GetFileName(folder)}/{name}").AsSpan());
                if (_ranges?.TryAcquire(number) == false)
                    return null;
                if (TryTakeFile(name, keepFile, out var file))
                    return _held[name] = new Held(this, name, number, file);
                _ranges?.Release(number);
                return null;
            }
            finally
            {
                CloseIfIdle();
            }
        }
    }

    /// <returns>False if another holds the file. One that cannot be made is held by nobody.</returns>
    private bool TryTakeFile(string name, bool keepFile, out FileStream? file)
    {
        file = null;
        var path = Path.Combine(folder, Keccak256.HashText(name).ToString()[2..34]);
        try
        {
            if (File.Exists(path) && (keepFile || _ranges is not null))
            {
                file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.None, bufferSize: 0);
            }
            else if ((keepFile || _ranges is null) && TryCreateFolder(folder))
            {
                var options = keepFile ? FileOptions.None : FileOptions.DeleteOnClose;
                file = AtomicFile.OpenOwnerOnly(path, FileMode.OpenOrCreate, FileShare.None, options: options);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return !IsHeldElsewhere(error);
        }
    }

    private static bool TryCreateFolder(string folder)
    {
        try
        {
            AtomicFile.CreatePrivateFolder(folder);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // There is no exception type for this: it is a sharing violation on Windows, and EWOULDBLOCK elsewhere.
    private static bool IsHeldElsewhere(Exception error) =>
        OperatingSystem.IsWindows()
            ? error.HResult == unchecked((int)0x80070020)
            : error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);

    private void CloseIfIdle()
    {
        if (_held.Count > 0)
            return;
        _ranges?.Dispose();
        _ranges = null;
    }

    private sealed class Held(FileLocks locks, string name, ulong number, FileStream? file) : IDisposable
    {
        public TaskCompletionSource Released { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose()
        {
            lock (locks._gate)
            {
                if (!Released.TrySetResult())
                    return;
                locks._held.Remove(name);
                file?.Dispose();
                locks._ranges?.Release(number);
                locks.CloseIfIdle();
            }
        }
    }
}
