using Microsoft.Data.Sqlite;

namespace Waxseal.Chain;

/// <summary>
/// Reads a vault that SQLite cannot open in the usual way, which needs a shared-memory file and so a disk that can be
/// written. The write-ahead log is indexed in this process's memory instead, and no file is created or changed.
/// </summary>
internal static class VaultSnapshot
{
    private const int MaxAttempts = 5;
    private const int NoCheckpointOnClose = 1006;

    public static T Read<T>(string path, Func<SqliteConnection, T> read)
    {
        // No lock is taken, so a read counts only if no writer came while it ran.
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var before = Stamp.Of(path);
            try
            {
                using var database = Open(path, before);
                var result = read(database);
                if (Stamp.Of(path) == before)
                    return result;
            }
            catch (SqliteException) when (Stamp.Of(path) != before)
            {
            }
        }

        throw new IOException("it cannot be opened for writing, and another program keeps changing it.");
    }

    private static SqliteConnection Open(string path, Stamp stamp)
    {
        if (stamp.File.Length == 0)
            return Empty();

        var access = stamp.Log.Length == 0 ? "immutable=1"
            : OperatingSystem.IsWindows() ? "vfs=win32-none"
            : "vfs=unix-none";
        var database = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = $"file:{Uri.EscapeDataString(path)}?{access}",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        }.ToString());
        try
        {
            database.Open();
            // With no locks SQLite takes itself for the last user, who deletes the log.
            SqliteException.ThrowExceptionForRC(
                SQLitePCL.raw.sqlite3_db_config(database.Handle, NoCheckpointOnClose, 1, out _), database.Handle);
            VaultFile.Run(database, "PRAGMA locking_mode = EXCLUSIVE");
            if (!VaultFile.CheckFormat(database, path))
                return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }

        database.Dispose();
        return Empty();
    }

    private static SqliteConnection Empty()
    {
        var database = new SqliteConnection("Data Source=:memory:");
        database.Open();
        VaultFile.Run(database, VaultFile.Schema);
        return database;
    }

    private sealed record Stamp((long Length, DateTime Written) File, (long Length, DateTime Written) Log)
    {
        public static Stamp Of(string path)
        {
            // SQLite keeps the log beside the file that a link names.
            var file = new FileInfo(path);
            var target = file.LinkTarget is null ? path : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            return new Stamp(Measure(target), Measure($"{target}-wal"));
        }

        // Unlike Exists, these throw for a file that is there and out of reach.
        private static (long, DateTime) Measure(string path)
        {
            var file = new FileInfo(path);
            try
            {
                return (file.Length, file.LastWriteTimeUtc);
            }
            catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
            {
                return default;
            }
        }
    }
}
