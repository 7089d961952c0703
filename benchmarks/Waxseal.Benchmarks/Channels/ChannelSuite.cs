using System.Diagnostics;
using System.Globalization;
using Waxseal.Client;
using Waxseal.Client.Channels;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Channels;

/// <summary>
/// The same match through a channel and on chain, on one Anvil that mines at once. Each player has a vault of their
/// own on disk, and each match is timed from the first stake to the payout.
/// </summary>
internal sealed class ChannelSuite : IBenchmarkSuite
{
    private const int Rounds = 3;

    // Against rock this wins every other turn, so the match goes to its last.
    private static readonly Strategy NarrowWin = Strategy.Repeat(Move.Paper, Move.Scissors);

    private long _gas;
    private int _transactions;

    public string Name => "channel";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var lengths = arguments.Select(turns => int.Parse(turns, CultureInfo.InvariantCulture)).ToList();
        var folder = Directory.CreateTempSubdirectory("waxseal-channel-");
        try
        {
            await using var node = await DevNode.StartAsync(new NodeOptions { Kind = NodeKind.Anvil });
            await using var alice = await ConnectAsync(node, folder, 1, deployment: null);
            var record = await new Deployer(alice).DeployAsync(
                new DeployOptions { Only = ["RockPaperScissors", "MatchChannel"] });
            await using var bob = await ConnectAsync(node, folder, 2, record);

            var warmUp = new MatchTerms(101, Ether.Parse("0.01"));
            await PlayOnChainAsync(alice, bob, warmUp);
            await PlayInChannelAsync(alice, bob, warmUp);
            foreach (var turns in lengths.Count > 0 ? lengths : [101, 513])
                await CompareAsync(alice, bob, warmUp with { Turns = turns });
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<GameResult[]> PlayOnChainAsync(
        WaxsealConnection alice, WaxsealConnection bob, MatchTerms terms)
    {
        var (host, guest) = (new MatchClient(alice), new MatchClient(bob));
        var id = await host.CreateAsync(terms);
        return await Task.WhenAll(host.PlayToEndAsync(id, NarrowWin), guest.JoinAndPlayAsync(id, Move.Rock));
    }

    private static async Task<GameResult[]> PlayInChannelAsync(
        WaxsealConnection alice, WaxsealConnection bob, MatchTerms terms)
    {
        using var listener = WebSocketTransport.Listen("127.0.0.1:0");
        using var dialler = WebSocketTransport.Dial(listener.Url.ToString());
        return await Task.WhenAll(
            new ChannelClient(alice).HostAsync(terms, listener, NarrowWin),
            new ChannelClient(bob).JoinAsync(dialler, Move.Rock));
    }

    private static void Print(FormattableString line) => Console.WriteLine(line.ToString(CultureInfo.InvariantCulture));

    private async Task CompareAsync(WaxsealConnection alice, WaxsealConnection bob, MatchTerms terms)
    {
        var ratios = new List<double>();
        for (var round = 0; round < Rounds; round++)
        {
            var onChain = await TimeAsync("on chain", () => PlayOnChainAsync(alice, bob, terms));
            ratios.Add(await TimeAsync("channel", () => PlayInChannelAsync(alice, bob, terms)) / onChain);
        }

        var median = ratios.Order().ElementAt(Rounds / 2);
        Print($"Over {terms.Turns} turns the channel is {median:F1} times as fast (median of {Rounds}).");
    }

    private async Task<double> TimeAsync(string name, Func<Task<GameResult[]>> play)
    {
        (_gas, _transactions) = (0, 0);
        var clock = Stopwatch.StartNew();
        var turns = (await play())[0].State.Turn;
        var rate = turns / clock.Elapsed.TotalSeconds;
        Print($"{name,-9} {turns,6} turns {rate,8:F1} a second {_transactions,6} transactions {_gas,12:N0} gas");
        return rate;
    }

    private Task<WaxsealConnection> ConnectAsync(
        DevNode node, DirectoryInfo folder, int account, DeploymentRecord? deployment) =>
        WaxsealConnection.OpenAsync(node.Url, PrivateKey.Parse(node.Accounts[account].PrivateKey), new ConnectionOptions
        {
            Home = Path.Combine(folder.FullName, $"{account}"),
            Deployment = deployment,
            OnTransaction = receipt =>
            {
                Interlocked.Add(ref _gas, (long)receipt.GasUsed.Value);
                Interlocked.Increment(ref _transactions);
            },
        });
}
