using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Games;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Channels;

internal sealed class ChannelRecoveryTests : ChannelsTest
{
    [Test]
    public async Task AHostStoppedWhileStaking_DoesNotStakeAgainWhenRunAgain()
    {
        var proxy = StartProxy();
        using var stop = new CancellationTokenSource();
        var sent = proxy.On(call => call.IsSend, async call =>
        {
            await call.ForwardAsync();
            await stop.CancelAsync();
            return null;
        });
        var first = (await ClientAsync(Alice, via: proxy)).HostAsync(Terms(3), Listener, Move.Paper, null, stop.Token);
        await sent;
        await Should.ThrowAsync<OperationCanceledException>(first);

        var results = await Task.WhenAll(
            (await ClientAsync(Alice)).HostAsync(Terms(3), Listener, Move.Paper),
            (await ClientAsync(Bob)).JoinAsync(Dialler, Move.Rock));

        (results[0].Id, results[0].Outcome).ShouldBe((1, GameOutcome.Won));
        (await Node.GetBalanceAsync(AddressOf("MatchChannel"))).ShouldBe(0);
    }

    [Test]
    public async Task AGuestStoppedInMidPlay_TakesItsSeatAgainWhenRunAgain()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        var hosting = alice.HostAsync(Terms(5), Listener, Move.Paper);
        var stopping = Strategy.From((game, _) =>
            game.State.Turn < 2 ? Task.FromResult(Move.Rock) : throw new EndOfStreamException());
        await Should.ThrowAsync<EndOfStreamException>(() => bob.JoinAsync(Dialler, stopping));

        await bob.JoinAsync(Dialler, Strategy.From((_, _) => Task.FromResult(Move.Rock)));

        ((await hosting).Outcome, Transactions.Count).ShouldBe((GameOutcome.Won, 3));
    }

    [Test]
    public async Task AGuestRunAgain_TakesItsSeat_ThoughTheHostIsSilent()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        var stopping = Strategy.From((_, _) => throw new EndOfStreamException());
        await Task.WhenAll(
            Should.ThrowAsync<EndOfStreamException>(() => alice.HostAsync(Terms(3), Listener, stopping)),
            Should.ThrowAsync<EndOfStreamException>(() => bob.JoinAsync(Dialler, stopping)));
        var seen = new Sightings();
        using var stop = new CancellationTokenSource();

        var again = bob.JoinAsync(Dialler, Strategy.From((_, _) => Task.FromResult(Move.Rock)), null, seen, stop.Token);

        await seen.UntilAsync(game => game.Id == 1);
        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(again);
        (await Node.GetBalanceAsync(AddressOf("MatchChannel"))).ShouldBe(2 * Stake);
    }

    [Test]
    public async Task AGuestRunAgain_OnItsOwnTransport_TakesItsSeat_ThoughTheHostMakesNoOffer()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        var stopping = Strategy.From((_, _) => throw new EndOfStreamException());
        using var own = new OwnTransport(Dialler);
        await Task.WhenAll(
            Should.ThrowAsync<EndOfStreamException>(() => alice.HostAsync(Terms(3), Listener, stopping)),
            Should.ThrowAsync<EndOfStreamException>(() => bob.JoinAsync(own, stopping)));
        var hasty = new ChannelClient(bob.Connection) { Patience = TimeSpan.FromMilliseconds(50) };

        // With other moves it is another request, which must not be told that there is no stake.
        (await Should.ThrowAsync<WaxsealException>(hasty.JoinAsync(own, Move.Rock)))
            .Message.ShouldContain("you have a stake in channel 1");

        // Only a guest who has the seat is asked for a move.
        await Should.ThrowAsync<EndOfStreamException>(() => hasty.JoinAsync(own, stopping));
        (await Node.GetBalanceAsync(AddressOf("MatchChannel"))).ShouldBe(2 * Stake);
    }

    [Test]
    public async Task Resume_LeavesALiveChannelAlone()
    {
        var seen = new Sightings();
        var hosting = (await ClientAsync(Alice)).HostAsync(Terms(3), Listener, Move.Paper, seen);
        await seen.UntilAsync(_ => true);

        (await new PlayerGames(await ConnectAsync(Alice)).ResumeAsync()).ShouldBeEmpty();

        await (await ClientAsync(Bob)).JoinAsync(Dialler, Move.Rock);
        (await hosting).Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task AHostWhoseIdChanges_OffersAndPlaysTheChannelUnderItsNewId()
    {
        var (proxy, seen) = (StartProxy(), new Sightings());
        var before = await Node.SnapshotAsync();
        var hosting = (await ClientAsync(Alice, via: proxy)).HostAsync(Terms(3), Listener, Move.Paper, seen);
        await seen.UntilAsync(_ => true);

        var reorganised = new TaskCompletionSource();
        _ = proxy.On(_ => !reorganised.Task.IsCompleted, HoldAsync, times: int.MaxValue);
        await before.RestoreAsync();
        var open = new OpenFunction { TotalTurns = 1, PhaseSeconds = 300, Key = Carol.Address, AmountToSend = Stake };
        await (await ConnectAsync(Carol)).SendAsync(TransactionRequest.Of(AddressOf("MatchChannel"), open), default);
        await Node.Web3.Eth.Transactions.SendRawTransaction.SendRequestAsync(proxy.RawTransactions[0]);
        reorganised.SetResult();
        await seen.UntilAsync(game => game.Id == 2);
        await (await ClientAsync(Bob)).JoinAsync(Dialler, Move.Rock);

        ((await hosting).Id, (await hosting).Outcome).ShouldBe((2, GameOutcome.Won));

        async Task<ProxyReply?> HoldAsync(ProxiedCall call)
        {
            await reorganised.Task;
            return await call.ForwardAsync();
        }
    }

    [Test]
    public async Task WithoutItsVault_AChannelIsShown_NeverPlayed_AndItsTimeoutClaimed()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        var id = await SeatAsync(alice, bob, 3);
        using var home = new TempFolder();
        var elsewhere = await ConnectAsync(Alice, options => options with { Home = home.Path });
        var games = new PlayerGames(elsewhere);

        (await games.ListAsync()).Single().Id.ShouldBe(id);
        await games.ResumeAsync();
        (await bob.Table.GetAsync(id)).Deadline.ShouldBeNull();

        await bob.Table.CommitAsync(await bob.Table.GetAsync(id), Move.Rock, default);
        await Node.AdvanceTimeAsync(2 * Window);
        (await games.ResumeAsync()).Single().Result!.Outcome.ShouldBe(GameOutcome.Refunded);
        await elsewhere.DisposeAsync();
    }

    [Test]
    public async Task ADamagedListing_DoesNotHideTheChannelsKeyAndTurns()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        var id = await SeatAsync(alice, bob, 5);
        var guest = bob.PlayToEndAsync(id, Dialler, Move.Rock);
        var stopping = Strategy.From((game, _) =>
            game.State.Turn < 2 ? Task.FromResult(Move.Paper) : throw new EndOfStreamException());
        await Should.ThrowAsync<EndOfStreamException>(() => alice.PlayToEndAsync(id, Listener, stopping));
        var connection = alice.Table.Connection;
        var key = connection.Folder("open", connection.Player).KeyOf($"channel/{AddressOf("MatchChannel")}/{id}");
        await connection.Vault.TryWriteAsync([new(key, "{")], [key]);

        var result = await alice.PlayToEndAsync(id, Listener, Move.Paper);

        (result.Outcome, (await guest).Outcome, Transactions.Count).ShouldBe((GameOutcome.Won, GameOutcome.Lost, 3));
    }

    private sealed class OwnTransport(IChannelTransport inner) : IChannelTransport
    {
        public Task<IChannelLink> ConnectAsync(CancellationToken cancellationToken) =>
            inner.ConnectAsync(cancellationToken);

        public void Dispose()
        {
        }
    }
}
