using Microsoft.Data.Sqlite;

namespace Waxseal.Chain;

/// <summary>Creates and opens the vault's SQLite file, and refuses any other.</summary>
internal static class VaultFile
{
    public const int FormatVersion = 1;

    public const string PlainTable = "entries";
    public const string EncryptedTable = "encrypted_entries";

    public const string Schema =
        "CREATE TABLE IF NOT EXISTS entries (key TEXT PRIMARY KEY NOT NULL, value TEXT NOT NULL) STRICT";

    // "WXSL" and "WXSE"
    private const int ApplicationId = 0x5758534C;
    private const int EncryptedApplicationId = 0x57585345;

    // Above what release 1.0.0 knows, so that it asks for a newer program.
    private const int EncryptedFormatVersion = 2;

    public static SqliteConnection Open(string path, TimeSpan busyTimeout)
    {
        var database = SqliteFile.NewConnection(path, create: true, busyTimeout);
        try
        {
            database.Open();
            Run(database, $"PRAGMA busy_timeout = {(int)busyTimeout.TotalMilliseconds}");
            var isNew = CheckFormat(database, path);
            Run(database, "PRAGMA journal_mode = WAL");
            Run(database, SqliteFile.DurablePragmas);
            if (isNew)
            {
                // Another process may have created it, and even encrypted it, since the first look.
                using var transaction = database.BeginTransaction();
                if (CheckFormat(database, path))
                    Run(database, $"{Schema}; {Identity(ApplicationId, FormatVersion)}");
                transaction.Commit();
            }

            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Whether the disk is at fault, and not the file's content or another program.</summary>
    public static bool IsDiskFault(Exception error) => error
        is IOException
        or UnauthorizedAccessException
        or SqliteException
        {
            SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_READONLY
                or SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_CANTOPEN,
        };

    public static VaultException Explain(string path, Exception error)
    {
        var cause = (error as SqliteException)?.SqliteErrorCode switch
        {
            SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED =>
                "is locked by another program. Close that program and try again.",
            SQLitePCL.raw.SQLITE_FULL => "cannot be written, as the disk is full. Free some space and try again.",
            SQLitePCL.raw.SQLITE_READONLY => "cannot be written, as it or its disk is read-only.",
            SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_CANTOPEN =>
                $"cannot be used, as its disk is full, read-only or failing: {error.Message}",
            SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_CORRUPT =>
                "is damaged, or is not a vault. Move it aside, keep it, and import your latest export.",
            _ => $"cannot be used: {error.Message}",
        };
        return new VaultException($"The vault {path} {cause}", error);
    }

    /// <returns>Whether the file is still empty.</returns>
    public static bool CheckFormat(SqliteConnection database, string path)
    {
        using var command = database.CreateCommand();
        command.CommandText = """
            SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
            FROM pragma_application_id, pragma_user_version
            """;
        using var row = command.ExecuteReader();
        row.Read();
        var (application, version, tables) = (row.GetInt64(0), row.GetInt64(1), row.GetInt64(2));
        var known = application == EncryptedApplicationId ? EncryptedFormatVersion : FormatVersion;
        if (version > known)
            throw new VaultException(new NewerFormatException($"The vault {path}", version, known).Message);
        if (application is not (ApplicationId or EncryptedApplicationId) && tables > 0)
            throw new VaultException($"{path} is another program's database, not a vault. It was left untouched.");
        return tables == 0;
    }

    public static void Run(SqliteConnection database, string sql)
    {
        using var command = database.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    public static long Count(SqliteConnection database, string sql)
    {
        using var command = database.CreateCommand();
        command.CommandText = sql;
        return (long)command.ExecuteScalar()!;
    }

    public static bool HasTable(SqliteConnection database, string table) =>
        Count(database, $"SELECT count(*) FROM sqlite_schema WHERE name = '{table}'") > 0;

    public static void MarkEncrypted(SqliteConnection database) => Run(
        database,
        $"ALTER TABLE {PlainTable} RENAME TO {EncryptedTable}; "
        + Identity(EncryptedApplicationId, EncryptedFormatVersion));

    private static string Identity(int application, int version) =>
        $"PRAGMA application_id = {application}; PRAGMA user_version = {version}";
}
