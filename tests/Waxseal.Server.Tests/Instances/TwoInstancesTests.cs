using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using Nethereum.Hex.HexTypes;
using Waxseal.Client;
using Waxseal.Client.Games;
using Waxseal.Client.Trails;
using Waxseal.PostgreSql;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Instances;

/// <summary>
/// Two server processes with one database and one key take entries, anchor them and play staked matches, while each
/// of the three is killed in turn. WAXSEAL_SEED chooses other moments and another order. With an even
/// one the servers are frozen instead, which takes a lease timeout each.
/// </summary>
[Category("Services")]
internal sealed class TwoInstancesTests : DeployedChainTest
{
    private const int Matches = 4;
    private const int Turns = 5;

    private static readonly string[] TrailNames = ["loans", "claims"];
    private static readonly string VaultKeyText = new('5', 64);

    private readonly Stopwatch _clock = new();
    private readonly TaskCompletionSource[] _turns = [.. Enumerable.Range(0, Turns).Select(_ => Gate())];
    private readonly List<Task> _background = [];

    [SuppressMessage("Structure", "NUnit1032", Justification = "The base class disposes it.")]
    private PostgresCluster _postgres = null!;

    private string _database = "";
    private ServerProcess[] _servers = [];
    private CancellationToken _limit;
    private bool _freezes;

    [Test]
    public async Task Kills_AndADatabaseRestart_LoseNoEntry_MissNoDeadline_AndLeaveNoNonce()
    {
        var seed = int.Parse(Environment.GetEnvironmentVariable("WAXSEAL_SEED") ?? "1", CultureInfo.InvariantCulture);
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        (_limit, _freezes) = (limit.Token, seed % 2 == 0);
        try
        {
            await RunAsync(new Random(seed));
        }
        catch
        {
            foreach (var (n, server) in _servers.Index())
                Note($"Seed {seed}, instance {n}:\n{server.Log}");
            throw;
        }
        finally
        {
            await limit.CancelAsync();
            await Task.WhenAll(_background).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static TaskCompletionSource Gate() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static async Task SignalAsync(ServerProcess server, string signal)
    {
        using var shell = Process.Start("/bin/sh", ["-c", $"kill -{signal} {server.Id}"]);
        await shell.WaitForExitAsync();
    }

    private async Task RunAsync(Random random)
    {
        _clock.Start();
        _postgres = Own(await PostgresCluster.StartAsync());
        _database = await _postgres.CreateDatabaseAsync();
        var shared = Own(new PostgreSqlDatabase(_database));
        var house = await ConnectAsync(
            Deployer, options => options with { Vault = shared.Vault, VaultKey = VaultKey.Parse(VaultKeyText) });
        var (own, rival) = (new MatchClient(house), new MatchClient(await ConnectAsync(Bob)));
        var terms = new MatchTerms(Turns, Ether(0.01m)) { Timeout = TimeSpan.FromMinutes(5) };
        var ids = new List<long>();
        for (var n = 0; n < Matches; n++)
        {
            ids.Add(await own.CreateAsync(terms, Move.Rock, _limit));
            await rival.JoinAsync(ids[^1], cancellationToken: _limit);
        }

        _servers = [NewServer(0), NewServer(1)];
        await Task.WhenAll(_servers.Select(server => server.StartAsync()));
        foreach (var (server, name) in _servers.Zip(TrailNames))
            (await server.Api.PutAsync($"/v1/trails/{name}", null, _limit)).EnsureSuccessStatusCode();

        var firstBlock = await Node.GetBlockNumberAsync() + 1;
        await Node.SetAutomineAsync(false);
        var load = new EntryLoad([.. _servers.Select(server => server.Api)], TrailNames, _limit);
        var writing = load.RunAsync(writers: 16, random);
        var strategy = Strategy.From(ChooseAsync);
        var playing = Task.WhenAll(ids.Select(id => rival.PlayToEndAsync(id, strategy, null, _limit)));
        _background.AddRange([MineAsync(), writing, playing]);
        await InjectFaultsAsync(random, load, ids, rival);
        Array.ForEach(_turns, turn => turn.TrySetResult());
        await UntilAsync(() => Task.FromResult(playing.IsCompleted));
        load.Stop();
        await writing;
        Note($"{load.Count} entries, with {load.Retries} retries.");

        // A missed deadline would have ended a match before its fifth turn.
        (await playing).Select(result => (result.State.Creator.Score, result.State.Opponent!.Score, result.Outcome))
            .ShouldAllBe(end => end.Item1 == 3 && end.Item2 == 2 && end.Outcome == GameOutcome.Lost);
        await UntilAsync(async () => await house.Games.ListAsync(_limit) is []);
        await CheckTrailsAsync(Own(new TrailClient(house, shared.Trails)), load);
        await CheckNoncesAsync(house, firstBlock);
        await Task.WhenAll(_servers.Select(server => server.StopAsync()));
        CheckLogs(ids);
    }

    // Each fault strikes in the middle of a turn, which must then be finished without what was killed.
    private async Task InjectFaultsAsync(Random random, EntryLoad load, List<long> ids, MatchClient rival)
    {
        var (databaseTurn, victim) = (random.Next(1, 4), (ServerProcess?)null);
        for (var turn = 1; turn <= 3; turn++)
        {
            _turns[turn - 1].SetResult();
            await Task.Delay(random.Next(100, 900), _limit);
            if (turn == databaseTurn)
            {
                await _postgres.KillAsync();
                await Task.Delay(random.Next(2000), _limit);
                await _postgres.RestartAsync();
            }
            else
            {
                victim = victim is null ? await BusierAsync() : _servers.Single(server => server != victim);
                await (_freezes ? SignalAsync(victim, "STOP") : victim.KillAsync());
            }

            Note($"Turn {turn}: struck {(turn == databaseTurn ? "the database" : victim!.Url)}.");
            var before = load.Count;
            await UntilAsync(async () => load.Count > before + 100
                && (await Task.WhenAll(ids.Select(id => rival.GetAsync(id, _limit))))
                    .All(match => match.Turn > turn && match.Creator.HasCommitted));
            if (turn != databaseTurn)
                await (_freezes ? SignalAsync(victim!, "CONT") : victim!.StartAsync());
        }
    }

    private async Task CheckTrailsAsync(TrailClient trails, EntryLoad load)
    {
        foreach (var name in TrailNames)
        {
            var (trail, acknowledged) = (await trails.OpenAsync(name, null, _limit), load.Of(name).ToList());
            await UntilAsync(async () => (await trail.GetStatusAsync(_limit)).Waiting == 0);
            (await trail.GetStatusAsync(_limit)).AnchoredSize.ShouldBe(acknowledged.Count);
            acknowledged.Select(entry => (int)entry.Index).ShouldBe(Enumerable.Range(0, acknowledged.Count));
            await Parallel.ForEachAsync(acknowledged, _limit, async (entry, token) =>
            {
                var stored = (await trail.GetHistoryAsync(entry.Id, token)).ShouldHaveSingleItem();
                (stored.Index, stored.Fields!["output"]).ShouldBe((entry.Index, EntryLoad.OutputOf(entry.Id)));
            });
        }
    }

    private async Task CheckNoncesAsync(WaxsealConnection house, ulong firstBlock)
    {
        await UntilAsync(async () => await house.Transactions.ListAsync(_limit) is []);
        await house.SendAsync(new TransactionRequest(Address.Parse(Bob.Address), [], 1), _limit);

        // Two holders of a game or a trail would both have sent its next step, and one of those would have reverted.
        var (eth, last) = (Node.Web3.Eth, await Node.GetBlockNumberAsync());
        for (var number = firstBlock; number <= last; number++)
        {
            var block = await eth.Blocks.GetBlockWithTransactionsByNumber.SendRequestAsync(new HexBigInteger(number));
            foreach (var sent in block.Transactions.Where(each => Address.Parse(each.From) == house.Player))
            {
                var receipt = await eth.Transactions.GetTransactionReceipt.SendRequestAsync(sent.TransactionHash);
                ((int)receipt.Status.Value).ShouldBe(1, $"The call {sent.Input} reverted.");
            }
        }
    }

    private void CheckLogs(List<long> ids)
    {
        var log = string.Concat(_servers.Select(server => server.Log));
        foreach (var id in ids)
            Regex.Count(log, $@"Resumed match {id}\b").ShouldBe(1);
        log.ShouldNotContain(_postgres.Password);
        log.ShouldNotContain("The answer to");
        _servers.ShouldAllBe(server => server.ExitCode == 0);
    }

    private ServerProcess NewServer(int number)
    {
        var server = Own(new ServerProcess
        {
            Arguments = { "--rpc-url", $"{Node.Url}" },
            Variables =
            {
                ["WAXSEAL_POSTGRES"] = $"{_database};Application Name={number}",
                ["WAXSEAL_VAULT_KEY"] = VaultKeyText,
                ["WAXSEAL_PRIVATE_KEY"] = Deployer.PrivateKey,
                ["WAXSEAL_ANCHOR_SECONDS"] = "1",
            },
        });
        CopyRecordTo(server.Home);
        return server;
    }

    private async Task<ServerProcess> BusierAsync()
    {
        var name = await _postgres.QueryAsync(_database, """
            SELECT application_name FROM pg_locks JOIN pg_stat_activity USING (pid) WHERE locktype = 'advisory'
            GROUP BY 1 ORDER BY count(*) DESC LIMIT 1
            """);
        return _servers[name == "waxseal:1" ? 1 : 0];
    }

    // The servers play rock, so the rival takes the even turns, and a match goes to its last.
    private async Task<Move> ChooseAsync(GameProgress game, CancellationToken cancellation)
    {
        await _turns[game.State.Turn - 1].Task.WaitAsync(cancellation);
        return game.State.Turn % 2 == 0 ? Move.Paper : Move.Scissors;
    }

    // Transactions wait for a block, so a kill leaves some pending. Five minutes of the chain pass in 75 seconds.
    private async Task MineAsync()
    {
        while (true)
        {
            await Task.Delay(250, _limit);
            await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(1));
        }
    }

    private async Task UntilAsync(Func<Task<bool>> condition)
    {
        while (!await condition())
        {
            if (_background.Find(task => task.IsFaulted) is { } failed)
                await failed;
            await Task.Delay(200, _limit);
        }
    }

    private void Note(string text) => TestContext.Out.WriteLine($"{_clock.Elapsed.TotalSeconds:F1} s: {text}");
}
