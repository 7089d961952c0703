using System.Diagnostics;
using System.Globalization;
using Microsoft.Data.Sqlite;
using Waxseal.Client;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Trails;

/// <summary>
/// Durable adds beside one SQLite commit a row, and receipts from a large trail beside those from a small one. The
/// sides take turns, so that a busy machine slows both. The argument, which is optional, is the large trail's size.
/// </summary>
internal sealed class TrailSuite : IBenchmarkSuite
{
    private const int Tasks = 256;
    private const int Small = 10_000;
    private const int Rounds = 5;

    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(1);
    private static readonly string Prompt = new('p', 200);

    private long _nextId;

    public string Name => "trails";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var large = arguments is [var size] ? int.Parse(size, CultureInfo.InvariantCulture) : 10_000_000;
        var folder = Directory.CreateTempSubdirectory("waxseal-trails-").FullName;
        try
        {
            await using var node = await DevNode.StartAsync(new NodeOptions { Kind = NodeKind.Anvil });
            using var key = PrivateKey.Parse(node.Accounts[0].PrivateKey);
            await using var connection = await WaxsealConnection.OpenAsync(node.Url, key, new() { Home = folder });
            await new Deployer(connection).DeployAsync(new DeployOptions { Only = ["DecisionTrail"] });
            await using var trails = new TrailClient(connection);
            await CompareAddsAsync(await trails.CreateAsync("adds"), Path.Combine(folder, "plain.db"));
            await CompareReceiptsAsync(trails, large, Path.Combine(folder, "receipt.json"));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    private static void Print(FormattableString line) => Console.WriteLine(FormattableString.Invariant(line));

    private static async Task CompareReceiptsAsync(TrailClient trails, int large, string path)
    {
        (Trail Trail, int Size)[] sides = [await FillAsync(trails, Small), await FillAsync(trails, large)];
        var (random, times) = (new Random(1), new List<(int Side, double Made, double Written)>());
        for (var turn = -400; turn < 2000; turn++)
        {
            var ((trail, size), started) = (sides[turn & 1], Stopwatch.GetTimestamp());
            var receipt = await trail.GetReceiptAsync($"order-{random.Next(size)}");
            var made = Stopwatch.GetElapsedTime(started).TotalMicroseconds;
            receipt.Save(path);
            if (turn >= 0)
                times.Add((turn & 1, made, Stopwatch.GetElapsedTime(started).TotalMicroseconds));
            if (!ReceiptVerifier.VerifyOffline(receipt).Verified)
                throw new InvalidOperationException("A receipt does not verify.");
        }

        Report("Finding an entry and writing its receipt", each => each.Written);
        Report("The same, less the writing", each => each.Made);

        void Report(string what, Func<(int Side, double Made, double Written), double> measure)
        {
            var medians = times.GroupBy(each => each.Side, measure).Select(Median).ToList();
            Print($"{what}: {medians[1]:N0} µs at {large:N0} entries, {medians[0]:N0} µs at {Small:N0}");
            Print($"  Ratio {medians[1] / medians[0]:N2}");
        }
    }

    // One anchor covers it all, which gives the longest proofs.
    private static async Task<(Trail, int)> FillAsync(TrailClient trails, int size)
    {
        var (trail, started) = (await trails.CreateAsync($"lookup-{size}"), Stopwatch.GetTimestamp());
        var fields = new Dictionary<string, string> { ["output"] = "APPROVE" };
        await trail.AddAllAsync(
            Enumerable.Range(0, size).Select(id => new TrailEntry($"order-{id}", fields)).ToAsyncEnumerable());
        Print($"Added {size:N0} entries in bulk in {Stopwatch.GetElapsedTime(started).TotalSeconds:N1} s");
        await trail.AnchorAsync();
        return (trail, size);
    }

    private static async Task<double> RateAsync(int tasks, Func<Task> work)
    {
        var (started, done) = (Stopwatch.GetTimestamp(), 0);
        await Task.WhenAll(Enumerable.Range(0, tasks).Select(_ => Task.Run(async () =>
        {
            for (; Stopwatch.GetElapsedTime(started) < Turn; Interlocked.Increment(ref done))
                await work();
        })));
        return done / Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private async Task CompareAddsAsync(Trail trail, string plainFile)
    {
        using var database = new SqliteConnection($"Data Source={plainFile};Pooling=false");
        database.Open();
        using var insert = database.CreateCommand();
        insert.CommandText = """
            PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
            CREATE TABLE log (id TEXT PRIMARY KEY, prompt TEXT, output TEXT, model TEXT)
            """;
        insert.ExecuteNonQuery();
        insert.CommandText = $"INSERT INTO log VALUES ($id, '{Prompt}', 'APPROVE', 'm1')";
        var id = insert.Parameters.Add("$id", SqliteType.Text);
        var fields = new Dictionary<string, string> { ["prompt"] = Prompt, ["output"] = "APPROVE", ["model"] = "m1" };

        var rounds = new List<(double Ours, double Plain)>();
        for (var round = 0; round <= Rounds; round++)
        {
            var ours = await RateAsync(Tasks, () => trail.AddAsync(new(NextId(), fields)));
            rounds.Add((ours, await RateAsync(1, () =>
            {
                id.Value = NextId();
                return insert.ExecuteNonQueryAsync();
            })));
        }

        rounds.RemoveAt(0);
        Print($"Durable adds from {Tasks} tasks: {Median(rounds.Select(each => each.Ours)):N0} a second");
        Print($"One SQLite commit a row: {Median(rounds.Select(each => each.Plain)):N0} a second");
        Print($"  Ratio {Median(rounds.Select(each => each.Ours / each.Plain)):N1}");
    }

    private string NextId() => $"order-{Interlocked.Increment(ref _nextId)}";
}
