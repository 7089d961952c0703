using Microsoft.Data.Sqlite;

namespace Waxseal;

/// <summary>The SQLite set-up that the vault and the trails share, as both hold secrets.</summary>
internal static class SqliteFile
{
    /// <summary>Makes a commit survive a power cut, and overwrites what is deleted.</summary>
    public const string DurablePragmas = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON";

    /// <summary>
    /// Held while a handle that SQLite's locking does not know of is open, and before a connection is made: closing
    /// any handle to a file drops every POSIX lock that the process has on it.
    /// </summary>
    public static Lock ForeignHandles { get; } = new();

    /// <summary>A connection that has yet to be opened.</summary>
    /// <param name="path">The file.</param>
    /// <param name="create">Whether to create it, readable by its owner alone, if it is missing.</param>
    /// <param name="busyTimeout">How long a command waits for another connection.</param>
    public static SqliteConnection NewConnection(string path, bool create, TimeSpan busyTimeout)
    {
        lock (ForeignHandles)
        {
            // SQLite would create the file readable by all. Its journal files take the permissions of this one.
            if (create && !File.Exists(path))
            {
                AtomicFile.CreatePrivateFolder(Path.GetDirectoryName(path)!);
                AtomicFile.OpenOwnerOnly(path, FileMode.OpenOrCreate, FileShare.ReadWrite).Dispose();
            }
        }

        return new(new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
            DefaultTimeout = Math.Max(1, (int)busyTimeout.TotalSeconds),
        }.ToString());
    }
}
