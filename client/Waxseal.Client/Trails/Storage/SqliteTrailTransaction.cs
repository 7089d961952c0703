namespace Waxseal.Client.Trails;

/// <summary>An open write transaction, whose lock on the file is the lease.</summary>
internal sealed class SqliteTrailTransaction(TrailFile writer, string path, string? keyCheck, Action release)
    : SqliteTrailReader, ITrailTransaction
{
    private readonly string? _storedKeyCheck = keyCheck;
    private Action? _release = release;

    public string? KeyCheck { get; set; } = keyCheck;

    public Task AppendAsync(IReadOnlyList<StoredEntry> entries, CancellationToken cancellationToken) => UseAsync(
        file =>
        {
            Span<byte> leaf = stackalloc byte[TrailLeaf.Size];
            using var insert = file.Prepare("INSERT INTO entries VALUES (?1, ?2, ?3, ?4, ?5)");
            foreach (var entry in entries)
            {
                entry.Leaf.Write(leaf);
                insert.Bind(1, entry.Index).Bind(2, PrefixOf(entry.Leaf.IdHash)).Bind(3, leaf).Bind(4, entry.Nodes)
                    .Bind(5, entry.Content).Run();
            }

            return true;
        },
        cancellationToken);

    public Task ReplaceContentsAsync(
        IReadOnlyDictionary<long, byte[]?> contents, CancellationToken cancellationToken) =>
        UseAsync(
            file =>
            {
                // Zeros of the same length go over the old bytes. Any other change moves rows, and needs a vacuum.
                using var erase = file.Prepare(
                    "UPDATE entries SET content = zeroblob(length(content)) WHERE position = ?1 AND content NOT NULL");
                using var replace = file.Prepare("UPDATE entries SET content = ?2 WHERE position = ?1");
                foreach (var (index, content) in contents)
                    (content is null ? erase : replace.Bind(2, content)).Bind(1, index).Run();
                if (contents.Values.Any(content => content is not null))
                    file.Run("UPDATE trail SET needs_vacuum = 1");
                return true;
            },
            cancellationToken);

    public Task CommitAsync(CancellationToken cancellationToken) => UseAsync(
        file =>
        {
            if (KeyCheck != _storedKeyCheck)
            {
                using var update = file.Prepare("UPDATE trail SET key_check = ?1");
                update.BindText(1, KeyCheck).Run();
            }

            return file.Number("COMMIT");
        },
        cancellationToken);

    public ValueTask DisposeAsync()
    {
        Interlocked.Exchange(ref _release, null)?.Invoke();
        return ValueTask.CompletedTask;
    }

    protected override Task<T> UseAsync<T>(Func<TrailFile, T> work, CancellationToken cancellationToken)
    {
        // After some errors SQLite rolls back by itself, and would then commit each later statement alone.
        if (_release is null || !writer.IsInTransaction)
            throw new InvalidOperationException("The transaction is over.");

        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            return Task.FromResult(work(writer));
        }
        catch (Exception error) when (TrailFile.IsFault(error))
        {
            throw TrailFile.Explain(path, error);
        }
    }
}
