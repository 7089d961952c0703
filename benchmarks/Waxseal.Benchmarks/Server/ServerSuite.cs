using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Npgsql;
using Waxseal.Tests.Support;

namespace Waxseal.Benchmarks.Server;

/// <summary>
/// Durable entries over HTTP, beside one connection that commits one row at a time to the same database. The plain
/// commits are measured before, between and after the runs. The arguments, which are optional, are the short run's
/// seconds, and <c>sqlite</c> or <c>postgresql</c>.
/// </summary>
internal sealed class ServerSuite : IBenchmarkSuite
{
    private const int Connections = 256;
    private const double Target = 3;

    private static readonly string Prompt = new('p', 200);

    private long _rows;

    public string Name => "server";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var length = TimeSpan.FromSeconds(
            arguments is [var seconds, ..] ? double.Parse(seconds, CultureInfo.InvariantCulture) : 5);
        var folder = Directory.CreateTempSubdirectory("waxseal-server-").FullName;
        try
        {
            if (arguments is not [_, "postgresql"])
            {
                await using var plain = new SqliteConnection($"Data Source={folder}/plain.db;Pooling=false");
                await plain.OpenAsync();
                await ExecuteAsync(
                    plain, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
                using var server = await ServerUnderLoad.StartAsync(Path.Combine(folder, "sqlite"), null);
                await CompareAsync("SQLite", server, plain, length);
            }

            if (arguments is not [_, "sqlite"])
            {
                await using var cluster = await PostgresCluster.StartAsync();
                var database = await cluster.CreateDatabaseAsync();
                await using var plain = new NpgsqlConnection($"{database};Pooling=false;GSS Encryption Mode=Disable");
                await plain.OpenAsync();
                using var server = await ServerUnderLoad.StartAsync(Path.Combine(folder, "postgresql"), database);
                await CompareAsync($"PostgreSQL {plain.PostgreSqlVersion}", server, plain, length);
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void Print(FormattableString line) => Console.WriteLine(FormattableString.Invariant(line));

    private static async Task ExecuteAsync(DbConnection database, string sql)
    {
        await using var command = database.CreateCommand();
        command.CommandText = sql;
        await command.ExecuteNonQueryAsync();
    }

    private async Task CompareAsync(string name, ServerUnderLoad server, DbConnection plain, TimeSpan length)
    {
        await ExecuteAsync(plain, "CREATE TABLE log (id TEXT PRIMARY KEY, prompt TEXT, output TEXT, model TEXT)");
        var trail = new Uri(server.Url, "/v1/trails/load");
        using var api = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        api.DefaultRequestHeaders.Authorization = new("Bearer", ServerUnderLoad.Token);
        (await api.PutAsync(trail, null)).EnsureSuccessStatusCode();
        var load = new HttpLoad(
            new($"{trail}/entries"),
            ServerUnderLoad.Token,
            $$"""{"prompt":"{{Prompt}}","output":"APPROVE","model":"m1"}""");

        // Both sides are first given time to be compiled.
        CommitRows(plain, length / 5);
        load.Run(Connections, length * 2);
        var commits = new List<double> { CommitRows(plain, length / 2) };
        var runs = new List<(TimeSpan Length, List<float> Times, double Rate, double Memory, TimeSpan Busy)>();
        foreach (var each in new[] { length, length * 10 })
        {
            var busy = server.ProcessorTime;
            var running = Task.Run(() => load.Run(Connections, each));
            var memory = await server.PeakMemoryAsync(running);
            var (times, rate) = await running;
            runs.Add((each, times, rate, memory, server.ProcessorTime - busy));
            commits.Add(CommitRows(plain, length / 2));
        }

        var size = (long)(await api.GetFromJsonAsync<JsonNode>(trail))!["size"]!;
        if (size != load.Sent)
            throw new InvalidOperationException($"{load.Sent} entries were acknowledged, and {size} stored.");

        commits.Sort();
        Print($"{name}, one row a commit: {commits[1]:N0} a second (from {commits[0]:N0} to {commits[2]:N0})");
        foreach (var (time, times, rate, memory, busy) in runs)
        {
            var (median, slow) = (times[times.Count / 2], times[(int)(times.Count * 0.99)]);
            Print($"  Entries from {Connections} connections for {time.TotalSeconds} s: {rate:N0} a second");
            Print($"    Ratio {rate / commits[1]:N1} (target {Target})");
            Print($"    Latency {median:N1} ms, and {slow:N1} ms at the 99th percentile");
            Print($"    The server: {memory:N0} MiB at most, {busy.TotalMicroseconds / times.Count:N0} µs of CPU each");
        }

        Print($"  Memory, long run to short: {runs[1].Memory / runs[0].Memory:N2}, ending at {size:N0} entries");
    }

    // Prepared, and with no await, so that the baseline is as quick as one connection can be.
    private double CommitRows(DbConnection database, TimeSpan length)
    {
        using var insert = database.CreateCommand();
        insert.CommandText = $"INSERT INTO log VALUES (@id, '{Prompt}', 'APPROVE', 'm1')";
        var id = insert.CreateParameter();
        (id.ParameterName, id.Value) = ("@id", "");
        insert.Parameters.Add(id);
        insert.Prepare();

        var (started, count) = (Stopwatch.GetTimestamp(), 0);
        for (; Stopwatch.GetElapsedTime(started) < length; count++)
        {
            id.Value = $"order-{++_rows:D12}";
            insert.ExecuteNonQuery();
        }

        return count / Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
