using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Channels;

internal sealed class ChannelPlayTests : ChannelsTest
{
    // A player waits some multiple of this for the other to act on chain, which no test here should run out of.
    private static readonly Func<ConnectionOptions, ConnectionOptions> Unhurried =
        options => options with { PollInterval = TimeSpan.FromSeconds(2) };

    [Test]
    public async Task TheDocumentedExample_PlaysAMatch()
    {
        var (alice, bob, stake) = (await ConnectAsync(Alice), await ConnectAsync(Bob), Stake);

        #region docs:channel
        using var listener = WebSocketTransport.Listen("127.0.0.1:0");
        var terms = new MatchTerms(Turns: 101, Stake: stake);
        var hosting = new ChannelClient(alice).HostAsync(terms, listener, Move.Paper);

        using var dialler = WebSocketTransport.Dial(listener.Url.ToString());
        var result = await new ChannelClient(bob).JoinAsync(dialler, Move.Rock, stake);
        #endregion

        ((await hosting).Outcome, result.Outcome, result.State.Turn).ShouldBe((GameOutcome.Won, GameOutcome.Lost, 51));
        (await new PlayerGames(alice).ListAsync()).ShouldBeEmpty();
        (await alice.Folder("channels").ListAsync<object>(default)).ShouldBeEmpty();
    }

    [TestCase(Move.Rock, GameOutcome.Draw, 5)]
    [TestCase(Move.Scissors, GameOutcome.Lost, 3)]
    public async Task AMatch_TakesThreeTransactions_HoweverItEnds(Move againstRock, GameOutcome outcome, int lastTurn)
    {
        var (alice, bob) = (await ClientAsync(Alice, Unhurried), await ClientAsync(Bob, Unhurried));

        var results = await Task.WhenAll(
            alice.HostAsync(Terms(5), Listener, againstRock), bob.JoinAsync(Dialler, Move.Rock));

        (results[0].Outcome, results[0].State.Turn, Transactions.Count).ShouldBe((outcome, lastTurn, 3));
    }

    [Test]
    public async Task ALinkThatKeepsBreaking_CostsNoTransaction()
    {
        var (alice, bob) = (await ClientAsync(Alice, Unhurried), await ClientAsync(Bob, Unhurried));
        var id = await SeatAsync(alice, bob, 5);
        using var flaky = new FlakyTransport(Dialler);

        var results = await Task.WhenAll(
            alice.PlayToEndAsync(id, Listener, NarrowWin), bob.PlayToEndAsync(id, flaky, Move.Rock));

        (results[0].State.Creator.Score, results[0].State.Opponent!.Score, Transactions.Count).ShouldBe((3, 2, 3));
        flaky.Links.ShouldBeGreaterThan(1);
    }

    [Test]
    public async Task AHostWhoStops_IsShownAndResumedFromTheVault_OnTheSameAddress()
    {
        var (alice, bob) = (await ClientAsync(Alice, Unhurried), await ClientAsync(Bob, Unhurried));
        var id = await SeatAsync(alice, bob, 9, NarrowWin);
        var guest = bob.PlayToEndAsync(id, Dialler, Move.Rock);
        await PlayUntilTurnAsync(alice, id, Listener, turn: 5);
        Listener.Dispose();

        var games = new PlayerGames(alice.Table.Connection);
        (await games.ListAsync()).Single().State!.Turn.ShouldBe(4);
        var resumed = (await games.ResumeAsync()).Single();

        (resumed.Result!.State.Creator.Score, (await guest).Outcome, Transactions.Count)
            .ShouldBe((5, GameOutcome.Lost, 3));
    }

    [Test]
    public async Task AResumedChannel_KeepsThePatienceThatItBeganWith()
    {
        var (alice, seen) = (await ClientAsync(Alice), new Sightings());
        var id = await SeatAsync(alice, await ClientAsync(Bob), 3);
        var resumed = new ChannelClient(alice.Table.Connection).PlayToEndAsync(id, Listener, Move.Rock, seen);
        await seen.UntilAsync(_ => true, times: 5);

        await Node.AdvanceTimeAsync(Patience / 2);
        await seen.UntilAsync(_ => true, times: 10);

        Transactions.Count.ShouldBe(2, "the default patience has run out, and Alice's has not");
        (await WaitOutAsync(alice, id, resumed)).Outcome.ShouldBe(GameOutcome.Refunded);
    }

    [Test]
    public async Task APlayerWhoReturnsDuringADispute_FinishesTheMatchOffChain()
    {
        var (alice, bob) = (await ClientAsync(Alice, Unhurried), await ClientAsync(Bob, Unhurried));
        var id = await SeatAsync(alice, bob, 41, NarrowWin);
        var seen = new Sightings();
        var guest = bob.PlayToEndAsync(id, Dialler, Move.Rock, seen);
        await PlayUntilTurnAsync(alice, id, Listener, turn: 5);
        while ((await bob.Table.GetAsync(id)).Deadline is null)
        {
            await Node.AdvanceTimeAsync(2 * Patience);
            await seen.UntilAsync(_ => true);
        }

        var result = await alice.PlayToEndAsync(id, Listener, NarrowWin);

        (result.State.Creator.Score, (await guest).Outcome).ShouldBe((21, GameOutcome.Lost));
        Transactions.Count.ShouldBeInRange(4, 5, "open, join, the dispute, perhaps its reveal, and settle");
    }

    [Test]
    public async Task PlayersWhoCannotReachEachOther_FinishOnChain()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        var id = await SeatAsync(alice, bob, 3);
        using var nowhere = new FlakyTransport(Dialler) { IsDown = true };
        var impatient = new ChannelClient(bob.Table.Connection) { Patience = TimeSpan.FromMilliseconds(1) };

        var results = await Task.WhenAll(
            alice.PlayToEndAsync(id, Listener, NarrowWin), impatient.PlayToEndAsync(id, nowhere, Move.Rock));

        (results[0].Outcome, results[0].State.Creator.Score, results[0].State.Opponent!.Score)
            .ShouldBe((GameOutcome.Won, 2, 1));
    }

    [Test]
    public async Task TwoProcessesInOneSeat_PlayItOnce()
    {
        var (alice, again, bob) = (await ClientAsync(Alice), await ClientAsync(Alice), await ClientAsync(Bob));
        var id = await SeatAsync(alice, bob, 3);

        var results = await Task.WhenAll(
            alice.PlayToEndAsync(id, Listener, NarrowWin),
            again.PlayToEndAsync(id, Listener, NarrowWin),
            bob.PlayToEndAsync(id, Dialler, Move.Rock));

        results.Select(result => result.Outcome).ShouldBe([GameOutcome.Won, GameOutcome.Won, GameOutcome.Lost]);
    }

    [Test]
    public async Task AnotherVault_IsRefused_BecauseItCannotKnowWhatWasSigned()
    {
        var id = await SeatAsync(await ClientAsync(Alice), await ClientAsync(Bob), 3);
        using var home = new TempFolder();
        var elsewhere = await ClientAsync(Alice, options => options with { Home = home.Path });

        var error = await Should.ThrowAsync<VaultException>(() => elsewhere.PlayToEndAsync(id, Listener, Move.Rock));

        error.Message.ShouldContain("does not hold your key");
        await elsewhere.Table.Connection.DisposeAsync();
    }

    [Test]
    public async Task AHostWhomNobodyJoins_TakesTheStakeBack()
    {
        var alice = await ClientAsync(Alice);
        var id = await alice.OpenAsync(Terms(3), Listener, Move.Rock, default);
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));

        (await alice.PlayToEndAsync(id, Listener, Move.Rock)).Outcome.ShouldBe(GameOutcome.Refunded);
    }

    [TestCase(2, 31337, true, 1, "version 2 of the protocol")]
    [TestCase(1, 1, true, 1, "plays on chain 1")]
    [TestCase(1, 31337, false, 1, "plays in contract")]
    [TestCase(1, 31337, true, -1, "names no channel")]
    [TestCase(1, 31337, true, 2, "no game with id 2")]
    [TestCase(1, 31337, true, 1, "is 1 ETH, not 2 ETH")]
    public async Task AnOfferThatDoesNotSuit_CostsTheGuestNothing(
        int version, long chainId, bool ours, long id, string cause)
    {
        await (await ClientAsync(Alice)).OpenAsync(Terms(3), Listener, Move.Rock, default);
        var joining = (await ClientAsync(Bob)).JoinAsync(Dialler, Move.Rock, 2 * Stake);

        using var link = await Listener.ConnectAsync(default);
        var contract = ours ? AddressOf("MatchChannel") : Address.Parse(Carol.Address);
        await new OfferMessage(version, chainId, contract, id, default).SendAsync(link, default);

        (await Should.ThrowAsync<WaxsealException>(joining)).Message.ShouldContain(cause);
        Transactions.Count.ShouldBe(1);
    }

    /// <summary>Plays the narrow win, and stops as soon as a turn's move is asked for.</summary>
    private static async Task PlayUntilTurnAsync(ChannelClient player, long id, IChannelTransport transport, int turn)
    {
        var stopping = Strategy.From((game, token) =>
            game.State.Turn < turn ? NarrowWin.ChooseAsync(game, token) : throw new EndOfStreamException());
        await Should.ThrowAsync<EndOfStreamException>(() => player.PlayToEndAsync(id, transport, stopping));
    }

    /// <summary>Its nth link loses the message after the first n + 1, and breaks.</summary>
    private sealed class FlakyTransport(IChannelTransport inner) : IChannelTransport
    {
        public int Links { get; private set; }

        public bool IsDown { get; init; }

        public async Task<IChannelLink> ConnectAsync(CancellationToken cancellationToken) =>
            IsDown
                ? throw new IOException("Down.") : new Link(await inner.ConnectAsync(cancellationToken), ++Links + 1);

        public void Dispose()
        {
        }

        private sealed class Link(IChannelLink inner, int left) : IChannelLink
        {
            public Task SendAsync(ReadOnlyMemory<byte> message, CancellationToken cancellationToken) =>
                left-- > 0 ? inner.SendAsync(message, cancellationToken) : throw new IOException("Broken.");

            public Task<int> ReceiveAsync(Memory<byte> buffer, CancellationToken cancellationToken) =>
                inner.ReceiveAsync(buffer, cancellationToken);

            public void Dispose() => inner.Dispose();
        }
    }
}
