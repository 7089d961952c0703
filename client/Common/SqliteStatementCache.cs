using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Waxseal.Chain;

/// <summary>One connection's prepared statements. Dispose it before the connection.</summary>
internal sealed class SqliteStatementCache : IDisposable
{
    private readonly Dictionary<string, sqlite3_stmt> _statements = [];

    public SqliteStatement Prepare(sqlite3 database, string sql)
    {
        if (!_statements.TryGetValue(sql, out var statement))
        {
            SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(database, sql, out statement), database);
            _statements[sql] = statement;
        }

        return new(database, statement);
    }

    public void Dispose()
    {
        foreach (var statement in _statements.Values)
            statement.Dispose();
    }
}
