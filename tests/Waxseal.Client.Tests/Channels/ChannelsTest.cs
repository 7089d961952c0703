using System.Collections.Concurrent;
using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Channels;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Channels;

/// <summary>Channels over loopback. Clients are patient for an hour, so only a test's clock starts a dispute.</summary>
internal abstract class ChannelsTest : DeployedChainTest
{
    protected static readonly TimeSpan Patience = TimeSpan.FromHours(1);
    protected static readonly TimeSpan Window = TimeSpan.FromDays(10);

    /// <summary>Against rock, it wins turns 1 and 3, and so every match, but only in the last turn.</summary>
    protected static readonly Strategy NarrowWin = Strategy.Repeat(Move.Paper, Move.Scissors);

    protected static BigInteger Stake => Ether(1);

    protected ConcurrentQueue<TransactionReceipt> Transactions { get; } = [];

    protected WebSocketTransport Listener { get; private set; } = null!;

    protected WebSocketTransport Dialler { get; private set; } = null!;

    protected override DeployOptions Deployment => new() { Only = ["MatchChannel"] };

    [SetUp]
    public void OpenTransports()
    {
        Transactions.Clear();
        Listener = WebSocketTransport.Listen("127.0.0.1:0");
        Dialler = WebSocketTransport.Dial(Listener.Url.ToString());
    }

    [TearDown]
    public void CloseTransports()
    {
        Listener.Dispose();
        Dialler.Dispose();
    }

    protected static MatchTerms Terms(int turns) => new(turns, Stake) { Timeout = Window };

    protected async Task<ChannelClient> ClientAsync(
        TestAccount account, Func<ConnectionOptions, ConnectionOptions>? adjust = null, FaultProxy? via = null)
    {
        var connection = await ConnectAsync(
            account,
            options => (adjust?.Invoke(options) ?? options) with { OnTransaction = Transactions.Enqueue },
            via);
        return new ChannelClient(connection) { Patience = Patience };
    }

    /// <summary>Both players stake, and neither has begun to play.</summary>
    protected async Task<long> SeatAsync(ChannelClient host, ChannelClient guest, int turns, Strategy? hostMoves = null)
    {
        var id = await host.OpenAsync(Terms(turns), Listener, hostMoves ?? Strategy.Random, default);
        var offer = OfferMessage.Of(Node.ChainId, AddressOf("MatchChannel"), id);
        var joining = guest.AcceptAsync(Dialler, Move.Rock, Stake, default);
        using var link = await Listener.ConnectAsync(default);
        await offer.SendAsync(link, default);
        return await joining;
    }

    /// <summary>Waits for the chain to show a state, and meanwhile outlasts the patience if no clock runs.</summary>
    protected async Task<GameState> UntilOnChainAsync(
        ChannelClient reader, long id, Func<GameState, bool> matches, bool outlastPatience = true)
    {
        var backoff = reader.Table.Connection.Chain.NewBackoff();
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (true)
        {
            var game = await reader.Table.GetAsync(id, limit.Token);
            if (matches(game))
                return game;
            if (game.Deadline is null && outlastPatience)
                await Node.AdvanceTimeAsync(2 * Patience);
            await backoff.WaitAsync(limit.Token);
        }
    }

    /// <summary>Moves the clock whenever all that a player can do is wait for a silent opponent.</summary>
    protected async Task<GameResult> WaitOutAsync(ChannelClient player, long id, Task<GameResult> playing)
    {
        var backoff = player.Table.Connection.Chain.NewBackoff();
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (await Task.WhenAny(playing, backoff.WaitAsync(limit.Token)) != playing)
        {
            var game = await player.Table.GetAsync(id, limit.Token);
            if (game.Phase != GamePhase.Finished && game.Deadline is null)
                await Node.AdvanceTimeAsync(2 * Patience);
            else if (game.Phase != GamePhase.Finished && !game.Awaits(game.SeatOf(player.Table.Connection.Player)))
                await Node.AdvanceTimeAsync(2 * Window);
        }

        return await playing;
    }
}
