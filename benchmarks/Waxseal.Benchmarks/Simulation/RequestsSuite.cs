using Microsoft.Extensions.Logging;
using Nethereum.Contracts;
using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Client.Games;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>
/// Counts the HTTP requests of idle games and of long lists, each from a fresh connection and vault, on the
/// simulation's node without faults. It fails if a count is over its target.
/// </summary>
internal sealed class RequestsSuite : IBenchmarkSuite
{
    private const string Owner = "alice";
    private const int Records = 1_000;
    private const int IdleGames = 500;
    private const int MaxIdleRatio = 3;
    private const int MaxListRequests = 30;

    public string Name => "requests";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        await using var world = await World.CreateAsync();
        var time = new VirtualTime(world.Reset());
        Populate(world, time.Now.AddHours(-1));
        var trace = new Trace(time, LogLevel.None);
        var node = new GethRpc(new Blockchain(world, time, trace, new Random(1)), searchesLogs: true);

        await VirtualTime.OnOneThreadAsync(async () =>
        {
            var one = await CountAsync((connection, process) => IdleAsync(connection, process, 1));
            var many = await CountAsync((connection, process) => IdleAsync(connection, process, IdleGames));
            Console.WriteLine($"1 idle match for ten minutes: {one} requests");
            Report($"{IdleGames} idle matches for ten minutes", many, MaxIdleRatio * one);

            var matches = await CountAsync((connection, _) => ReadAllAsync(new MatchClient(connection).ListAsync()));
            Report($"A list of {Records:N0} matches", matches, MaxListRequests);
            var decisions = await CountAsync((reader, _) => ReadAllAsync(new DecisionClient(reader).ListAsync()));
            Report($"A list of {Records:N0} decisions", decisions, MaxListRequests);
        });

        async Task<long> CountAsync(Func<WaxsealConnection, Process, Task> work)
        {
            var (endpoint, process) = (new Endpoint(node, time, new Random(1)), new Process(time));
            var working = WorkAsync();
            await time.RunUntilAsync(() => working.IsCompleted);
            await working;
            process.Kill();
            return endpoint.Requests;

            async Task WorkAsync()
            {
                var logger = trace.LoggerFor(Owner);
                await work(await world.ConnectAsync(Owner, process, new Disk(), endpoint, logger), process);
            }
        }
    }

    private static async Task IdleAsync(WaxsealConnection connection, Process process, int games)
    {
        var matches = new MatchClient(connection);
        var plays = Enumerable.Range(0, games).Select(id => matches.PlayToEndAsync(id, Move.Rock));
        // Nobody joins, so only a failure ends a play.
        await await Task.WhenAny([.. plays, process.SleepAsync(Fault.Phase.TotalSeconds)]);
    }

    private static async Task ReadAllAsync<T>(IAsyncEnumerable<T> list)
    {
        if (await list.CountAsync() is var count and not Records)
            throw new InvalidOperationException($"The list has {count} entries, and should have {Records}.");
    }

    private static void Populate(World world, DateTimeOffset time)
    {
        var from = world.AddressOf(Owner).ToString();
        var open = new CreateGameWithEthFunction { TotalTurns = 1, TimeoutInterval = 600 };
        world.Evm.Call("anvil_impersonateAccount", from);
        for (var number = 1; number <= Records; number++)
        {
            var commit = new CommitDecisionFunction { Hash = Keccak256.HashText($"{number}") };
            Send("RockPaperScissors", open.GetCallData(), Evm.Quantity(Ether.Parse("0.01")));
            Send("DecisionCommitment", commit.GetCallData(), "0x0");
            if (number % 50 == 0)
                world.Evm.Call("evm_mine", time.ToUnixTimeSeconds() + number);
        }

        void Send(string contract, byte[] data, string value)
        {
            var (to, gas) = (world.Record.Contracts[contract].Address.ToString(), Evm.Quantity(300_000));
            world.Evm.Call("eth_sendTransaction", new { from, to, value, gas, data = Hex.Encode(data) });
        }
    }

    private static void Report(string what, long requests, long target)
    {
        Console.WriteLine($"{what}: {requests} requests, against a target of {target}");
        if (requests > target)
            Environment.ExitCode = 1;
    }
}
