using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Games;

/// <summary>
/// Plays games, duels and three-turn matches, many at a time through one vault, and fails unless every wei is where
/// the moves say that it should be. Arguments: the number of games (500), and how many run at once (50).
/// </summary>
internal sealed class LoadSuite : IBenchmarkSuite
{
    private const int FeePercent = 2;
    private const int BaselineGames = 18;

    private static readonly BigInteger Funds = Ether.Parse("100");

    private readonly ConcurrentDictionary<Address, BigInteger> _expected = new();
    private readonly ConcurrentBag<TransactionReceipt> _receipts = [];

    public string Name => "load";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        int Argument(int index, int usual) =>
            index < arguments.Count ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : usual;

        var home = Directory.CreateTempSubdirectory("waxseal-load-");
        try
        {
            await RunAsync(home.FullName, games: Argument(0, 500), atOnce: Argument(1, 50));
        }
        finally
        {
            home.Delete(recursive: true);
        }
    }

    private async Task RunAsync(string home, int games, int atOnce)
    {
        await using var node = await DevNode.StartAsync(new NodeOptions());
        var options = new ConnectionOptions { Home = home, OnTransaction = _receipts.Add };
        await using var root = await WaxsealConnection.OpenAsync(
            node.Url, PrivateKey.Parse(node.Accounts[0].PrivateKey), options);
        var record = await new Deployer(root).DeployAsync(
            new DeployOptions { Only = ["Game", "DuelManager", "RockPaperScissors"], FeePercent = FeePercent });

        var players = Enumerable.Range(0, 2 * atOnce).Select(_ => root.WithSigner(PrivateKey.Generate())).ToArray();
        foreach (var player in players)
            await node.SetBalanceAsync(player.Player, _expected[player.Player] = Funds);
        foreach (var contract in record.Contracts.Values)
            _expected[contract.Address] = 0;
        var matchContract = record.Contracts["RockPaperScissors"].Address;
        _receipts.Clear();

        var alone = await PlayAsync(players[..2], BaselineGames, matchContract);
        var sentAlone = _receipts.Count;
        var together = await PlayAsync(players, games, matchContract);

        await AuditAsync(node, players);
        var (rate, baseline) = (games / together.TotalSeconds, BaselineGames / alone.TotalSeconds);
        Console.WriteLine($"{games} games, {atOnce} at a time, one vault: {together.TotalSeconds:F1} s");
        Console.WriteLine($"  {rate:F1} games/s, {rate / baseline:F1}x the {baseline:F1} games/s of one at a time");
        Console.WriteLine(
            $"  {_receipts.Count - sentAlone} transactions, "
            + $"{_receipts.Count(each => each.Status.Value == 0)} reverted");
        Console.WriteLine($"  every wei accounted for in {_expected.Count} balances; no game left open");
    }

    // Each pair of players takes the next game as soon as it is free.
    private async Task<TimeSpan> PlayAsync(WaxsealConnection[] players, int games, Address matchContract)
    {
        var (clock, taken) = (Stopwatch.StartNew(), -1);
        await AllOrFirstFailureAsync(players.Chunk(2).Select(async pair =>
        {
            while (Interlocked.Increment(ref taken) is var number && number < games)
                await PlayOneAsync(pair[0], pair[1], number, matchContract);
        }));
        return clock.Elapsed;
    }

    private async Task PlayOneAsync(
        WaxsealConnection first,
        WaxsealConnection second,
        int number,
        Address matchContract)
    {
        // No two stakes are equal, so that a game's seat is not taken by another pair's player.
        var stake = Ether.Parse("0.01") + (100 * number);
        var (kind, firstMove, secondMove) = (number % 3, (Move)(1 + (number / 3 % 3)), (Move)(1 + (number / 9 % 3)));
        Task<GameResult>[] plays;
        if (kind == 0)
        {
            plays =
            [
                new GameClient(first).PlayAsync(stake, firstMove),
                new GameClient(second).PlayAsync(stake, secondMove),
            ];
        }
        else if (kind == 1)
        {
            var duels = new DuelClient(first);
            var id = await duels.CreateAsync(second.Player, stake);
            plays = [duels.PlayToEndAsync(id, firstMove), new DuelClient(second).AcceptAndPlayAsync(id, secondMove)];
        }
        else
        {
            var matches = new MatchClient(first);
            var id = await matches.CreateAsync(new MatchTerms(3, stake));
            plays = [matches.PlayToEndAsync(id, firstMove), new MatchClient(second).JoinAndPlayAsync(id, secondMove)];
        }

        await AllOrFirstFailureAsync(plays);

        var fee = kind == 2 ? 2 * stake * FeePercent / 100 : 0;
        var pot = (2 * stake) - fee;
        var firstWins = (firstMove, secondMove)
            is (Move.Rock, Move.Scissors) or (Move.Paper, Move.Rock) or (Move.Scissors, Move.Paper);
        var firstShare = firstMove == secondMove ? pot / 2 : firstWins ? pot : 0;
        Book(first.Player, firstShare - stake);
        Book(second.Player, pot - firstShare - stake);
        Book(matchContract, fee);
    }

    private async Task AuditAsync(DevNode node, WaxsealConnection[] players)
    {
        foreach (var receipt in _receipts)
            Book(Address.Parse(receipt.From), -receipt.GasUsed.Value * receipt.EffectiveGasPrice.Value);

        foreach (var (address, expected) in _expected)
        {
            if (await node.GetBalanceAsync(address) is var actual && actual != expected)
                throw new InvalidOperationException($"{address} holds {actual} wei, and should hold {expected}.");
        }

        foreach (var player in players)
        {
            if (await new PlayerGames(player).ListAsync() is not [])
                throw new InvalidOperationException($"The vault still has a game of {player.Player} open.");
        }
    }

    // Otherwise a failure stays hidden until the abandoned opponent's deadline.
    private static async Task AllOrFirstFailureAsync(IEnumerable<Task> tasks)
    {
        await foreach (var task in Task.WhenEach(tasks))
            await task;
    }

    private void Book(Address account, BigInteger wei) => _expected.AddOrUpdate(account, wei, (_, held) => held + wei);
}
