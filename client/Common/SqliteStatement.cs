using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Waxseal.Chain;

/// <summary>
/// A prepared statement, below ADO.NET, whose cost for each row would be most of an import. Disposing resets it for
/// its next use.
/// </summary>
internal readonly struct SqliteStatement(sqlite3 database, sqlite3_stmt statement) : IDisposable
{
    public SqliteStatement Bind(int parameter, long value) =>
        Check(raw.sqlite3_bind_int64(statement, parameter, value));

    /// <summary>Binds bytes, or null if there are none.</summary>
    public SqliteStatement Bind(int parameter, ReadOnlySpan<byte> value) => Check(value.IsEmpty
        ? raw.sqlite3_bind_null(statement, parameter)
        : raw.sqlite3_bind_blob(statement, parameter, value));

    public SqliteStatement BindText(int parameter, string? value) => Check(value is null
        ? raw.sqlite3_bind_null(statement, parameter)
        : raw.sqlite3_bind_text(statement, parameter, value));

    /// <returns>Whether there is a row.</returns>
    public bool Step()
    {
        var result = raw.sqlite3_step(statement);
        if (result != raw.SQLITE_ROW)
            Check(result);
        return result == raw.SQLITE_ROW;
    }

    /// <summary>Runs a statement that has no rows, and resets it.</summary>
    public void Run()
    {
        Step();
        Dispose();
    }

    public long Number(int column) => raw.sqlite3_column_int64(statement, column);

    /// <summary>Valid until the next step.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(statement, column);

    public string? Text(int column) => raw.sqlite3_column_text(statement, column).utf8_to_string();

    public void Dispose() => _ = raw.sqlite3_reset(statement);

    private SqliteStatement Check(int result)
    {
        if (result is not (raw.SQLITE_OK or raw.SQLITE_DONE))
            SqliteException.ThrowExceptionForRC(result, database);
        return this;
    }
}
