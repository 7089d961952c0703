using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Waxseal.Client.Indexing;

/// <summary>One connection to the SQLite file of game indexes, for one thread at a time.</summary>
internal sealed class IndexFile : IDisposable
{
    private const int FormatVersion = 1;

    // "WXSI"
    private const int ApplicationId = 0x57585349;
    private const int BusySeconds = 30;

    private const string Schema = """
        CREATE TABLE IF NOT EXISTS entries (
            name TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (name, key)) STRICT, WITHOUT ROWID
        """;

    private readonly SqliteStatementCache _statements = new();
    private readonly SqliteConnection _database;

    public IndexFile(string path)
    {
        AtomicFile.CreatePrivateFolder(Path.GetDirectoryName(path)!);
        _database = new(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = BusySeconds }
                .ToString());
        try
        {
            _database.Open();
            _ = raw.sqlite3_busy_timeout(Handle, BusySeconds * 1000);
            Prepare(path);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public sqlite3 Handle => _database.Handle!;

    public SqliteStatement this[string sql] => _statements.Prepare(Handle, sql);

    public void Dispose()
    {
        _statements.Dispose();
        _database.Dispose();
    }

    private void Prepare(string path)
    {
        long tables, application, version;
        using (var row = this["SELECT (SELECT count(*) FROM sqlite_schema), * "
            + "FROM pragma_application_id, pragma_user_version"])
        {
            row.Step();
            (tables, application, version) = (row.Number(0), row.Number(1), row.Number(2));
        }

        if (tables > 0 && application != ApplicationId)
            throw new GameIndexException($"{path} is not a game index. It was left untouched.");
        if (version > FormatVersion)
        {
            var newer = new NewerFormatException(path, version, FormatVersion);
            throw new GameIndexException(newer.Message, newer);
        }

        // The chain has whatever a power cut takes, so a commit need not wait for the disk.
        using var command = _database.CreateCommand();
        command.CommandText = "PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 67108864;" + (tables > 0
            ? ""
            : $"PRAGMA journal_mode = WAL; BEGIN IMMEDIATE; {Schema}; PRAGMA application_id = {ApplicationId}; "
                + $"PRAGMA user_version = {FormatVersion}; COMMIT");
        command.ExecuteNonQuery();
    }
}
