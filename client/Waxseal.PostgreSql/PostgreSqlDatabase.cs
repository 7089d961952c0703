using Waxseal.Client.Indexing;
using Waxseal.Client.Trails;

namespace Waxseal.PostgreSql;

/// <summary>
/// Waxseal's stores in one PostgreSQL database, which any number of machines may share. Keep one for the whole
/// process. It connects on first use, and creates or upgrades the schema <c>waxseal</c> then.
/// </summary>
public sealed class PostgreSqlDatabase : IDisposable, IAsyncDisposable
{
    private readonly Connections _connections;
    private readonly Leases _leases;

    /// <summary>Checks the settings, and does not connect yet.</summary>
    /// <param name="connectionString">Npgsql's <c>Host=…;Database=…</c>, or a <c>postgres://</c> URL.</param>
    /// <param name="leaseTimeout">
    /// How long a process that is frozen or cut off keeps its locks: from 1 second to 1 hour, and 15 seconds by
    /// default. Give every process the same.
    /// </param>
    /// <exception cref="ArgumentException">A setting is wrong. The message does not quote it.</exception>
    public PostgreSqlDatabase(string connectionString, TimeSpan? leaseTimeout = null)
    {
        var timeout = leaseTimeout ?? TimeSpan.FromSeconds(15);
        ArgumentOutOfRangeException.ThrowIfLessThan(timeout, TimeSpan.FromSeconds(1), nameof(leaseTimeout));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(timeout, TimeSpan.FromHours(1), nameof(leaseTimeout));
        _connections = new Connections(ConnectionSettings.Parse(connectionString), Migrations.All, timeout);
        _leases = new Leases(_connections);
        Vault = new PostgreSqlVault(_connections, _leases);
        Trails = new PostgreSqlTrailStore(_connections);
        GameIndexes = new PostgreSqlGameIndexStore(_connections);
    }

    /// <summary>For <c>ConnectionOptions.Vault</c>. Its locks can be lost, and say so.</summary>
    public IVault Vault { get; }

    /// <summary>For a <see cref="TrailClient"/>.</summary>
    public ITrailStore Trails { get; }

    /// <summary>For a <see cref="GameIndex"/>.</summary>
    public IGameIndexStore GameIndexes { get; }

    /// <summary>Connects and brings the schema up to date, so that a fault shows at start-up.</summary>
    /// <exception cref="VaultException">
    /// The database is out of reach, its schema is newer, or a move from SQLite into it is unfinished.
    /// </exception>
    public async Task MigrateAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            await _connections.UseAsync((_, _) => Task.FromResult(true), cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error) when (Faults.IsFault(error))
        {
            throw new VaultException(_connections.Describe(error), error);
        }

        // A trail that is not copied yet would begin again at index 0, and could then never be.
        if (await Vault.FindAsync(SqliteMove.Unfinished, cancellationToken).ConfigureAwait(false) is not null)
        {
            throw new VaultException(
                $"A move from SQLite into {this} has not finished, so trails may be missing. Wait for it, run it "
                + "again from the same home folder, or move into an empty database.");
        }
    }

    /// <summary>
    /// Copies the vault and the trails of a home into this database, and leaves the home as it is. Stop the programs
    /// that use the home first. After an interruption, call it again: it copies what is missing.
    /// </summary>
    /// <param name="home">The folder of <c>vault.db</c> and <c>trails</c>.</param>
    /// <param name="key">The vault's key, if it is encrypted. The copy then is too.</param>
    /// <param name="cancellationToken">Stops the move.</param>
    /// <exception cref="VaultException">The database has another vault. Nothing was changed.</exception>
    /// <exception cref="TrailException">The database has a trail of the home, without all of its entries.</exception>
    public Task<SqliteMoveResult> MoveFromSqliteAsync(
        string home, VaultKey? key = null, CancellationToken cancellationToken = default) =>
        new SqliteMove(this, Path.GetFullPath(home), key, cancellationToken).RunAsync();

    /// <summary>The database's name, host and port, without the password.</summary>
    public override string ToString() => _connections.Name;

    /// <summary>Releases every lock, and closes the connections.</summary>
    public async ValueTask DisposeAsync()
    {
        await _leases.DisposeAsync().ConfigureAwait(false);
        await _connections.DisposeAsync().ConfigureAwait(false);
    }

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();
}
