using System.Runtime.InteropServices;
using System.Text;

namespace Waxseal;

/// <summary>
/// Writes a file that its owner alone can read, and that appears whole or not at all. Disposing without
/// <see cref="Commit"/> leaves the target as it was.
/// </summary>
internal sealed partial class AtomicFile : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly string _path;

    /// <param name="path">The target. Missing folders are created.</param>
    /// <param name="bufferSize">0 for a caller that writes large blocks itself.</param>
    public AtomicFile(string path, int bufferSize = 65536)
    {
        _path = Path.GetFullPath(path);
        if (Directory.Exists(_path))
            throw new IOException($"'{path}' is a folder; name a file.");

        // Renaming over a link would replace the link, and leave the file that it names unchanged.
        if (new FileInfo(_path).LinkTarget is not null)
            _path = File.ResolveLinkTarget(_path, returnFinalTarget: true)!.FullName;
        if (_path.StartsWith("/dev/", StringComparison.Ordinal)
            && !_path.StartsWith("/dev/shm/", StringComparison.Ordinal))
            throw new IOException($"'{path}' is a device; name a file.");

        var folder = Directory.CreateDirectory(Path.GetDirectoryName(_path)!).FullName;
        TemporaryPath = Path.Combine(folder, $".waxseal-{Guid.NewGuid():N}.tmp");
        Stream = OpenOwnerOnly(TemporaryPath, FileMode.CreateNew, FileShare.Read, bufferSize);
    }

    /// <summary>The new content. It can be read and sought as well as written.</summary>
    public FileStream Stream { get; }

    /// <summary>Where the content is until it is committed.</summary>
    public string TemporaryPath { get; }

    public static void WriteAllText(string path, string text, bool overwrite = true) =>
        WriteAllBytes(path, Encoding.UTF8.GetBytes(text), overwrite);

    public static void WriteAllBytes(string path, ReadOnlySpan<byte> content, bool overwrite = true)
    {
        using var file = new AtomicFile(path, bufferSize: 0);
        file.Stream.Write(content);
        file.Commit(overwrite);
    }

    /// <summary>Opens a file for reading and writing; if that creates it, its owner alone can read it.</summary>
    public static FileStream OpenOwnerOnly(
        string path, FileMode mode, FileShare share, int bufferSize = 0, FileOptions options = FileOptions.None)
    {
        var settings = new FileStreamOptions
        {
            Mode = mode,
            Access = FileAccess.ReadWrite,
            Share = share,
            BufferSize = bufferSize,
            Options = options,
        };
        if (!OperatingSystem.IsWindows())
            settings.UnixCreateMode = OwnerOnly;
        return new FileStream(path, settings);
    }

    /// <summary>Creates a folder, if it is missing, that its owner alone can enter.</summary>
    public static void CreatePrivateFolder(string path)
    {
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(path);
        else
            Directory.CreateDirectory(path, OwnerOnly | UnixFileMode.UserExecute);
    }

    /// <summary>Gives a file another name in its folder, durably, replacing any file of that name.</summary>
    public static void Rename(string from, string to)
    {
        File.Move(from, to, overwrite: true);
        SyncFolder(Path.GetDirectoryName(Path.GetFullPath(to))!);
    }

    /// <summary>Makes the content durable and puts it in place.</summary>
    /// <exception cref="IOException">The target exists and <paramref name="overwrite"/> is false.</exception>
    public void Commit(bool overwrite = true)
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(TemporaryPath, _path, overwrite);
        SyncFolder(Path.GetDirectoryName(_path)!);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(TemporaryPath);
        }
    }

    // A rename survives a power cut only once its folder is flushed, and .NET cannot open a folder.
    private static void SyncFolder(string folder)
    {
        if (OperatingSystem.IsWindows())
            return;

        var descriptor = Open(folder, flags: 0);
        if (descriptor < 0)
            return;

        using var handle = new Microsoft.Win32.SafeHandles.SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);
}
