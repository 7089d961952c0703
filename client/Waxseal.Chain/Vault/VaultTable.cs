using Microsoft.Data.Sqlite;

namespace Waxseal.Chain;

/// <summary>The statements that read and write a SQLite vault's entries.</summary>
internal static class VaultTable
{
    public static bool Write(
        SqliteConnection database, string table, IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals)
    {
        using var transaction = database.BeginTransaction();
        if (!Apply(database, table, additions, removals))
            return false;
        transaction.Commit();
        return true;
    }

    /// <summary>The same within the caller's transaction, which must be rolled back if this fails.</summary>
    public static bool Apply(
        SqliteConnection database, string table, IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals)
    {
        using var delete = Command(database, $"DELETE FROM {table} WHERE key = $0", "");
        foreach (var key in removals)
        {
            delete.Parameters[0].Value = key;
            delete.ExecuteNonQuery();
        }

        using var insert = Command(database, $"INSERT INTO {table} VALUES ($0, $1) ON CONFLICT DO NOTHING", "", "");
        foreach (var entry in additions)
        {
            (insert.Parameters[0].Value, insert.Parameters[1].Value) = entry;
            if (insert.ExecuteNonQuery() == 0)
                return false;
        }

        return true;
    }

    public static string? Find(SqliteConnection database, string table, string key)
    {
        using var select = Command(database, $"SELECT value FROM {table} WHERE key = $0", key);
        return (string?)select.ExecuteScalar();
    }

    public static IReadOnlyList<VaultEntry> List(SqliteConnection database, string table, VaultRange range)
    {
        // One lower bound lets the index seek straight to it; the upper bound is the last code point of all.
        var (comparison, start) = string.CompareOrdinal(range.After, range.Prefix) >= 0
            ? (">", range.After!)
            : (">=", range.Prefix);
        var order = range.Descending ? "DESC" : "ASC";
        using var select = Command(
            database,
            $"SELECT key, value FROM {table} WHERE key {comparison} $0 AND key < $1 ORDER BY key {order} LIMIT $2",
            start,
            range.Prefix + "\U0010FFFF",
            range.Limit);
        using var rows = select.ExecuteReader();
        var entries = new List<VaultEntry>();
        while (rows.Read())
            entries.Add(new VaultEntry(rows.GetString(0), rows.GetString(1)));
        return entries;
    }

    private static SqliteCommand Command(SqliteConnection database, string sql, params object[] values)
    {
        var command = database.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < values.Length; i++)
            command.Parameters.AddWithValue($"${i}", values[i]);
        return command;
    }
}
