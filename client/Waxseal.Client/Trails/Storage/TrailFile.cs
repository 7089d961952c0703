using System.Text.Json;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Waxseal.Client.Trails;

/// <summary>One connection to a trail's SQLite file, for one thread at a time.</summary>
internal sealed class TrailFile : IDisposable
{
    private const int FormatVersion = 1;

    // "WXST"
    private const int ApplicationId = 0x57585354;

    // Rows are only appended, and are erased in place, so SQLite never moves one and leaves a copy behind.
    private const string Schema = """
        CREATE TABLE trail (info TEXT NOT NULL, key_check TEXT, needs_vacuum INTEGER NOT NULL DEFAULT 0) STRICT;
        CREATE TABLE entries (
            position INTEGER PRIMARY KEY, id_prefix INTEGER NOT NULL, leaf BLOB NOT NULL, nodes BLOB NOT NULL,
            content BLOB) STRICT;
        CREATE INDEX entries_by_id ON entries (id_prefix);
        CREATE TABLE anchors (
            size INTEGER PRIMARY KEY, previous_size INTEGER NOT NULL, root BLOB NOT NULL, time INTEGER NOT NULL,
            owner BLOB NOT NULL) STRICT
        """;

    private readonly SqliteStatementCache _statements = new();
    private readonly SqliteConnection _database;
    private readonly string _path;

    /// <param name="path">The file.</param>
    /// <param name="create">What to make it the file of, if it is missing or empty.</param>
    /// <param name="busyTimeout">How long to wait for another connection.</param>
    public TrailFile(string path, TrailInfo? create, TimeSpan busyTimeout)
    {
        _path = path;
        _database = SqliteFile.NewConnection(path, create is not null, busyTimeout);
        try
        {
            _database.Open();
            SetBusyTimeout(busyTimeout);
            Info = ReadInfo();
            Run(SqliteFile.DurablePragmas);
            Run("PRAGMA cache_size = -49152; PRAGMA journal_size_limit = 67108864");
            if (Info is null && create is not null)
                Info = Create(create);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Null while the file is empty.</summary>
    public TrailInfo? Info { get; }

    public bool IsInTransaction => raw.sqlite3_get_autocommit(_database.Handle) == 0;

    public static bool IsFault(Exception error) =>
        error is SqliteException or IOException or UnauthorizedAccessException or FormatException or JsonException;

    public static TrailException Explain(string path, Exception error)
    {
        var cause = (error as SqliteException)?.SqliteErrorCode switch
        {
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED => "is locked by another program. Try again when that has finished.",
            raw.SQLITE_FULL => "cannot be written, as the disk is full. Free some space and try again.",
            raw.SQLITE_READONLY => "cannot be written, as it or its disk is read-only.",
            raw.SQLITE_NOTADB or raw.SQLITE_CORRUPT => "is damaged. Move it aside, keep it, and restore a backup.",
            _ => $"cannot be used: {error.Message}",
        };
        return new(TrailProblem.Storage, $"The trail's file {path} {cause}", error);
    }

    public void SetBusyTimeout(TimeSpan timeout) =>
        _ = raw.sqlite3_busy_timeout(_database.Handle, (int)Math.Min(int.MaxValue, timeout.TotalMilliseconds));

    public SqliteStatement Prepare(string sql) => _statements.Prepare(_database.Handle!, sql);

    public long Number(string sql)
    {
        using var row = Prepare(sql);
        return row.Step() ? row.Number(0) : 0;
    }

    public string? Text(string sql)
    {
        using var row = Prepare(sql);
        return row.Step() ? row.Text(0) : null;
    }

    public void Run(string sql)
    {
        using var command = _database.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    public void Dispose()
    {
        _statements.Dispose();
        _database.Dispose();
    }

    private TrailInfo? ReadInfo()
    {
        if (Number("SELECT count(*) FROM sqlite_schema") == 0)
            return null;
        if (Number("PRAGMA application_id") != ApplicationId)
            throw new TrailException(TrailProblem.Storage, $"{_path} is not a trail. It was left untouched.");
        if (Number("PRAGMA user_version") is > FormatVersion and var version)
        {
            var newer = new NewerFormatException(_path, version, FormatVersion);
            throw new TrailException(TrailProblem.Storage, newer.Message, newer);
        }

        return JsonSerializer.Deserialize<TrailInfo>(Text("SELECT info FROM trail") ?? "", WaxsealJson.Strict);
    }

    private TrailInfo Create(TrailInfo trail)
    {
        // Another process may have created it since the first look.
        Run("PRAGMA journal_mode = WAL");
        Run("BEGIN IMMEDIATE");
        var existing = ReadInfo();
        if (existing is null)
        {
            Run($"{Schema}; PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {FormatVersion}");
            Prepare("INSERT INTO trail (info) VALUES (?1)")
                .BindText(1, JsonSerializer.Serialize(trail, WaxsealJson.Stored))
                .Run();
        }

        Run("COMMIT");
        return existing ?? trail;
    }
}
