using System.Text.Json.Nodes;
using Npgsql;
using Waxseal.Client.Deployment;
using Waxseal.Client.Indexing;

namespace Waxseal.PostgreSql.Tests;

/// <summary>The game index's store, in a database whose collation is not ordinal.</summary>
public sealed class GameIndexTests : DeployedChainTest
{
    private string _connectionString = null!;

    protected override DeployOptions Deployment => new() { Only = ["Game"] };

    [OneTimeSetUp]
    public async Task CreateAsync() => _connectionString = await SharedCluster.Server.CreateDatabaseAsync(
        "TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'en-US'");

    [TestCaseSource(typeof(GameIndexStoreConformance), nameof(GameIndexStoreConformance.Checks))]
    public Task Store_Conforms(string check) =>
        new GameIndexStoreConformance(() => Task.FromResult(Own(new PostgreSqlDatabase(_connectionString)).GameIndexes))
            .RunAsync(check);

    [Test]
    public async Task EveryList_VisitsAsManyRowsAt10000GamesAsAt100()
    {
        var store = new Explaining(Own(new PostgreSqlDatabase(_connectionString)).GameIndexes);
        var index = new GameIndex(await ConnectAsync(null), store);
        await using var connection = new NpgsqlConnection(_connectionString);
        await connection.OpenAsync();

        await IndexLoad.FillAsync(index, store, 0, 100);
        await SharedCluster.Server.QueryAsync(_connectionString, "ANALYZE waxseal.game_index");
        var few = await MeasureAsync();

        // The statistics are now out of date, as they are after a rebuild.
        await IndexLoad.FillAsync(index, store, 100, 10_000);
        var many = await MeasureAsync();

        // A link and its game for each row, and nothing else. Pages grow as a B-tree does, not a hundredfold.
        few.Concat(many).ShouldAllBe(read => read.Visited == 2 * read.Rows);
        many.Max(read => read.Rows).ShouldBe(4);
        many.Max(read => read.Pages).ShouldBeLessThanOrEqualTo(3 * few.Max(read => read.Pages));
        TestContext.Out.WriteLine($"Most pages: {few.Max(read => read.Pages)}, then {many.Max(read => read.Pages)}");

        async Task<List<(string Name, int Rows, double Visited, int Pages)>> MeasureAsync()
        {
            var reads = new List<(string, int, double, int)>();
            foreach (var (name, read) in IndexLoad.Reads(index))
            {
                var rows = await read();
                var plans = await connection.QueryAsync(
                    PostgreSqlGameIndexStore.ByKeyOrder(store.Last!), row => JsonNode.Parse(row.GetString(0))!);
                var plan = plans[0][0]!["Plan"]!;
                var pages = (int)plan["Shared Hit Blocks"]! + (int)plan["Shared Read Blocks"]!;
                reads.Add((name, rows, Visited(plan), pages));
            }

            return reads;
        }
    }

    private static double Visited(JsonNode plan)
    {
        var own = (string)plan["Node Type"]! == "Limit"
            ? 0
            : ((double)plan["Actual Rows"]! + ((double?)plan["Rows Removed by Filter"] ?? 0))
                * (double)plan["Actual Loops"]!;
        return own + (plan["Plans"]?.AsArray().Sum(child => Visited(child!)) ?? 0);
    }

    /// <summary>Keeps the last range that was read, as a statement that explains it.</summary>
    private sealed class Explaining(IGameIndexStore store) : IGameIndexStore
    {
        public NpgsqlBatchCommand? Last { get; private set; }

        public Task<IReadOnlyList<IndexEntry>> FindAsync(
            string index, IReadOnlyList<string> keys, CancellationToken cancellationToken) =>
            store.FindAsync(index, keys, cancellationToken);

        public Task<IReadOnlyList<IndexEntry>> ListAsync(
            string index, IndexRange range, CancellationToken cancellationToken)
        {
            Last = Sql.Statement(
                $"EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) {PostgreSqlGameIndexStore.ListSql(range)}",
                [index, range.After, range.Before, range.Limit]);
            return store.ListAsync(index, range, cancellationToken);
        }

        public Task<bool> TryWriteAsync(string index, IndexWrite write, CancellationToken cancellationToken) =>
            store.TryWriteAsync(index, write, cancellationToken);
    }
}
