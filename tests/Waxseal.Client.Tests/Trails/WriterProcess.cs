using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Trails;

/// <summary>Adds and anchors until it is killed, and prints each id and index as soon as it is acknowledged.</summary>
internal static class WriterProcess
{
    public const int BulkSize = 700;

    private const int Tasks = 16;

    /// <param name="args">The node, the home, the key, and a name for this run.</param>
    public static async Task Main(string[] args)
    {
        // Nothing is left running if the test itself dies.
        _ = Task.Run(() => Environment.Exit(Console.In.Read()));
        var options = new ConnectionOptions { Home = args[1], PollInterval = TimeSpan.FromMilliseconds(20) };
        await using var connection =
            await WaxsealConnection.OpenAsync(new(args[0]), PrivateKey.Parse(args[2]), options);
        await using var trails = new TrailClient(connection);
        var trail = await trails.OpenAsync("loans");
        await await Task.WhenAny(
        [
            trail.KeepAnchoredAsync(20, TimeSpan.Zero, CancellationToken.None),
            .. Enumerable.Range(0, Tasks).Select(AddAsync),
            ImportAsync(),
        ]);

        // Every run starts with the same ids, as a program does that repeats whatever it is unsure of.
        async Task AddAsync(int task)
        {
            for (var id = task; ; id += Tasks)
                Console.WriteLine($"{id} {(await trail.AddAsync(EntryOf($"{id}"))).Index} ;");
        }

        async Task ImportAsync()
        {
            for (var bulk = 0; ; bulk++)
            {
                var ids = Enumerable.Range(0, BulkSize).Select(row => $"{args[3]}-{bulk}/{row}");
                var result = await trail.AddAllAsync(ids.Select(EntryOf).ToAsyncEnumerable());
                Console.WriteLine($"{args[3]}-{bulk}/{BulkSize - 1} {result.Size - 1} ;");
            }
        }
    }

    private static TrailEntry EntryOf(string id) => new(id, new Dictionary<string, string> { ["output"] = id });
}
