using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>
/// Keeps each trail in a SQLite file that its owner alone can read, so that an import into one holds up no other. Many
/// processes on one machine may share the store.
/// </summary>
/// <param name="folder">It is created with the first trail, and must be on a local disk.</param>
public sealed class SqliteTrailStore(string folder) : ITrailStore, IDisposable
{
    private readonly Dictionary<TrailInfo, SqliteTrailStorage> _open = [];
    private bool _disposed;

    /// <summary>The folder's full path.</summary>
    public string Folder { get; } = Path.GetFullPath(folder);

    /// <summary>How long to wait while another process is writing to a trail, as it does for a whole import.</summary>
    public TimeSpan BusyTimeout { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>The default store of a <see cref="ChainOptions.Home"/>.</summary>
    public static SqliteTrailStore InHome(string home) => new(Path.Combine(home, "trails"));

    /// <inheritdoc/>
    public Task<IReadOnlyList<TrailInfo>> ListAsync(
        string? name = null, CancellationToken cancellationToken = default) =>
        Task.Run<IReadOnlyList<TrailInfo>>(
            () => Directory.Exists(Folder)
                ? [.. Directory.GetFiles(Folder, $"{(name is null ? "*" : Digest(name))}-*.db")
                    .Select(InfoOf).OfType<TrailInfo>().Where(trail => name is null || trail.Name == name).Distinct()]
                : [],
            cancellationToken);

    /// <inheritdoc/>
    public async Task<ITrailStorage> OpenAsync(TrailInfo trail, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(trail);
        SqliteTrailStorage? storage;
        lock (_open)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (!_open.TryGetValue(trail, out storage))
                _open[trail] = storage = new(PathOf(trail), trail, BusyTimeout);
        }

        await storage.CountAsync(cancellationToken).ConfigureAwait(false);
        return storage;
    }

    /// <summary>Closes the files.</summary>
    public void Dispose()
    {
        lock (_open)
        {
            _disposed = true;
            foreach (var storage in _open.Values)
                storage.Dispose();
        }
    }

    // A name may be any text, and a file system may ignore its case.
    private static string Digest(string text) =>
        Convert.ToHexStringLower(Sha256.Hash(Encoding.UTF8.GetBytes(text)).AsSpan()[..12]);

    private string PathOf(TrailInfo trail) => Path.Combine(
        Folder, $"{Digest(trail.Name)}-{Digest($"{trail.ChainKey}/{trail.Contract}/{trail.Creator}")}.db");

    private TrailInfo? InfoOf(string path)
    {
        try
        {
            using var file = new TrailFile(path, null, BusyTimeout);
            return file.Info;
        }
        catch (Exception error) when (TrailFile.IsFault(error))
        {
            throw TrailFile.Explain(path, error);
        }
    }
}
