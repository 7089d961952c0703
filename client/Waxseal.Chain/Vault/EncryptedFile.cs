using Microsoft.Data.Sqlite;

namespace Waxseal.Chain;

/// <summary>
/// A SQLite vault as <see cref="EncryptedVault"/> sees it: the stored text, encrypted or not. Writing the marker
/// renames the table, so that a program without the key, of any release and even one that is running, can neither
/// read nor write.
/// </summary>
internal sealed class EncryptedFile(SqliteVault file) : IVault
{
    // An empty table, there from the conversion until the file has been rewritten.
    private const string ScrubFlag = "unscrubbed";

    public string Path => file.Path;

    /// <summary>Whether the file was encrypted when it was last used.</summary>
    public bool IsEncrypted { get; private set; }

    public Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken) =>
        file.UseAsync(
            database => additions.Any(each => each.Key == EncryptedVault.Marker)
                && TableOf(database) == VaultFile.PlainTable
                ? Convert(database, additions, removals)
                : VaultTable.Write(database, TableOf(database), additions, removals),
            cancellationToken);

    public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
        file.ReadAsync(database => Read(database, table => VaultTable.Find(database, table, key)), cancellationToken);

    public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
        file.ReadAsync(database => Read(database, table => VaultTable.List(database, table, range)), cancellationToken);

    public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
        file.LockAsync(name, cancellationToken);

    public Task<VaultLease> LeaseAsync(string name, CancellationToken cancellationToken) =>
        file.LeaseAsync(name, cancellationToken);

    public Task<VaultLease?> TryLeaseAsync(string name, CancellationToken cancellationToken) =>
        file.TryLeaseAsync(name, cancellationToken);

    /// <summary>Rewrites the file and empties its log, unless that has been done since the conversion.</summary>
    public Task ScrubAsync(CancellationToken cancellationToken) => file.UseAsync(Scrub, cancellationToken);

    /// <summary>Finishes a conversion that was interrupted, if the disk allows.</summary>
    public async Task TryScrubAsync(CancellationToken cancellationToken)
    {
        try
        {
            await ScrubAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (VaultException)
        {
        }
    }

    private bool Scrub(SqliteConnection database)
    {
        if (!VaultFile.HasTable(database, ScrubFlag))
            return false;

        // Deleting zeroes a row, but not the copies that were left when pages were split.
        VaultFile.Run(database, "VACUUM");
        if (VaultFile.Count(database, "PRAGMA wal_checkpoint(TRUNCATE)") != 0)
            throw new VaultException($"The vault {Path} is encrypted, but a reader keeps plaintext in it. Try again.");
        VaultFile.Run(database, $"DROP TABLE IF EXISTS {ScrubFlag}");
        return true;
    }

    private bool Convert(SqliteConnection database, IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals)
    {
        // A running game that lost its vault could not reveal, so one with entries is converted only when it is idle.
        VaultFile.Run(database, $"PRAGMA locking_mode = {(removals.Count > 0 ? "EXCLUSIVE" : "NORMAL")}");
        try
        {
            using var transaction = database.BeginTransaction();
            if (TableOf(database) != VaultFile.PlainTable
                || !VaultTable.Apply(database, VaultFile.PlainTable, additions, removals)
                || VaultFile.Count(database, $"SELECT count(*) FROM {VaultFile.PlainTable}") != additions.Count)
                return false;

            VaultFile.MarkEncrypted(database);
            VaultFile.Run(database, $"CREATE TABLE {ScrubFlag} (unused ANY) STRICT");
            transaction.Commit();
            return true;
        }
        finally
        {
            // The lock is let go at the next read.
            VaultFile.Run(database, "PRAGMA locking_mode = NORMAL; SELECT count(*) FROM sqlite_schema");
        }
    }

    private T Read<T>(SqliteConnection database, Func<string, T> read)
    {
        var table = TableOf(database);
        try
        {
            return read(table);
        }
        catch (SqliteException error)
            when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_ERROR && TableOf(database) != table)
        {
            // Another process with the key made the first write just now.
            return read(VaultFile.EncryptedTable);
        }
    }

    private string TableOf(SqliteConnection database) =>
        (IsEncrypted = IsEncrypted || VaultFile.HasTable(database, VaultFile.EncryptedTable))
            ? VaultFile.EncryptedTable
            : VaultFile.PlainTable;
}
