using Npgsql;

namespace Waxseal.PostgreSql;

/// <summary>Statements whose parameters are <c>$1</c>, <c>$2</c> and so on.</summary>
internal static class Sql
{
    public static NpgsqlCommand Command(NpgsqlConnection connection, string sql, params object?[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        Bind(command.Parameters, values);
        return command;
    }

    public static NpgsqlBatchCommand Statement(string sql, params object?[] values)
    {
        var statement = new NpgsqlBatchCommand(sql);
        Bind(statement.Parameters, values);
        return statement;
    }

    /// <summary>Takes one round trip, and is one transaction unless it is part of another.</summary>
    public static NpgsqlBatch Batch(NpgsqlConnection connection, params IEnumerable<NpgsqlBatchCommand> statements)
    {
        var batch = new NpgsqlBatch(connection);
        foreach (var statement in statements)
            batch.BatchCommands.Add(statement);
        return batch;
    }

    public static async Task<T> ScalarAsync<T>(
        this NpgsqlConnection connection, string sql, object?[] values, CancellationToken token = default)
    {
        using var command = Command(connection, sql, values);
        return (T)(await command.ExecuteScalarAsync(token).ConfigureAwait(false))!;
    }

    public static async Task<int> ExecuteAsync(
        this NpgsqlConnection connection, IEnumerable<NpgsqlBatchCommand> statements, CancellationToken token = default)
    {
        using var batch = Batch(connection, statements);
        return await batch.ExecuteNonQueryAsync(token).ConfigureAwait(false);
    }

    /// <summary>The rows of the first statement that is a query.</summary>
    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlConnection connection,
        IEnumerable<NpgsqlBatchCommand> statements,
        Func<NpgsqlDataReader, T> read,
        CancellationToken token = default)
    {
        using var batch = Batch(connection, statements);
        var reader = await batch.ExecuteReaderAsync(token).ConfigureAwait(false);
        await using var held = reader.ConfigureAwait(false);
        var rows = new List<T>();
        while (await reader.ReadAsync(token).ConfigureAwait(false))
            rows.Add(read(reader));
        return rows;
    }

    public static byte[] GetBytes(this NpgsqlDataReader row, int column) => row.GetFieldValue<byte[]>(column);

    private static void Bind(NpgsqlParameterCollection parameters, object?[] values)
    {
        foreach (var value in values)
            parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
    }
}
