using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using static Waxseal.Primitives.Move;

namespace Waxseal.Client.Tests.Games;

/// <summary>One stake is one game, with one player, whatever becomes of the process or the id.</summary>
internal sealed class LedgerTests : GamesTest
{
    private static readonly MatchTerms Terms = new(1, Stake);

    [Test]
    public async Task Resume_FromTheStakeOn_LeavesALivePlayerAlone_AndTakesOverOnceTheyStop()
    {
        var (proxy, seen) = (StartProxy(), new Sightings());
        var alice = (MatchClient)await ClientAsync("match", Alice, proxy);
        var (bob, twin) = (await ClientAsync("match", Bob), new PlayerGames(await ConnectAsync(Alice)));
        IReadOnlyList<ResumedGame>? whileStaking = null;
        _ = proxy.On("eth_getTransactionReceipt", async call =>
        {
            whileStaking = await twin.ResumeAsync();
            return await call.ForwardAsync();
        });
        using var stop = new CancellationTokenSource();
        var thinking = Strategy.From((_, _) => new TaskCompletionSource<Move>().Task);
        var playing = alice.CreateAndPlayAsync(Terms, thinking, seen, stop.Token);
        await seen.UntilAsync(game => game.Phase == GamePhase.Open);
        await JoinAsync(bob, 0);

        whileStaking.ShouldBeEmpty();
        (await twin.ResumeAsync()).ShouldBeEmpty();
        (await bob.GetAsync(0)).Creator.HasCommitted.ShouldBeFalse();

        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(playing);
        var resuming = twin.ResumeAsync(Paper);
        await bob.PlayToEndAsync(0, Rock);
        (await resuming).Single().Result!.Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task Create_AgainAfterAStakeOfUnknownFate_FinishesThatStake([Values] bool received)
    {
        var proxy = StartProxy();
        var first = (MatchClient)await ClientAsync(
            "match", Alice, proxy, options => options with { OutageTimeout = TimeSpan.Zero });
        _ = proxy.On(call => call.IsSend && received, Faults.LoseReply);
        _ = proxy.On(_ => proxy.RawTransactions.Count > 0, Faults.Status(503), int.MaxValue);
        await Should.ThrowAsync<WaxsealException>(first.CreateAsync(Terms));
        var second = (MatchClient)await ClientAsync("match", Alice);

        (await second.CreateAsync(Terms)).ShouldBe(0);
        (await Node.GetBalanceAsync(AddressOf("RockPaperScissors"))).ShouldBe(Stake);
        (await second.CreateAsync(Terms)).ShouldBe(1);
    }

    [Test]
    public async Task CreateAndPlay_AgainAfterAnInterruption_GoesOnWithTheSameMatch_ButNotWithALiveOne()
    {
        var alice = (MatchClient)await ClientAsync("match", Alice);
        using CancellationTokenSource interruption = new(), stop = new();
        var (interrupted, firstId) = await StartAsync(interruption.Token);
        await interruption.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(interrupted);

        var (again, againId) = await StartAsync(stop.Token);
        var (beside, besideId) = await StartAsync(stop.Token);

        (firstId, againId, besideId).ShouldBe((0, 0, 1));
        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(Task.WhenAll(again, beside));

        async Task<(Task Playing, long Id)> StartAsync(CancellationToken token)
        {
            var (seen, id) = (new Sightings(), -1L);
            var playing = alice.CreateAndPlayAsync(Terms, Paper, seen, token);
            await seen.UntilAsync(game => (id = game.Id) >= 0);
            return (playing, id);
        }
    }

    [Test]
    public async Task Play_WhenAReorganisationShiftsTwoIds_FollowsEachGameWithItsOwnMove([Values] bool resumed)
    {
        var (proxy, before) = (StartProxy(), await Node.SnapshotAsync());
        var alice = (MatchClient)await ClientAsync("match", Alice, proxy);
        await alice.CreateAsync(Terms, Paper, default);
        await alice.CreateAsync(Terms, Scissors, default);
        await before.RestoreAsync();
        await OpenMatchesAsync(Carol, 1);
        foreach (var raw in proxy.RawTransactions)
            await Node.WaitForReceiptAsync(await alice.Connection.Node.RequestAsync<string>(
                "eth_sendRawTransaction", [raw], default));
        var (bob, player) = ((MatchClient)await ClientAsync("match", Bob), new PlayerGames(alice.Connection));

        var playing = resumed
            ? ResumeAsync()
            : Task.WhenAll(alice.PlayToEndAsync(1, Scissors), alice.PlayToEndAsync(0, Paper));
        while ((await alice.Ledger.ListAsync(default)).Any(game => game.Id == 0))
            await await Task.WhenAny(playing, Task.Delay(20));
        await Task.WhenAll(bob.JoinAndPlayAsync(1, Rock), bob.JoinAndPlayAsync(2, Rock));

        (await playing).Select(result => (result.Id, result.Outcome))
            .ShouldBe([(1, GameOutcome.Won), (2, GameOutcome.Lost)], ignoreOrder: true);
        (await player.ListAsync()).ShouldBeEmpty();

        async Task<GameResult[]> ResumeAsync() => [.. (await player.ResumeAsync()).Select(game => game.Result!)];
    }

    [Test]
    public async Task Resume_WhenEveryOtherEntryIsDamaged_StillReveals()
    {
        var (alice, bob, id) = await SeatAsync("duel");
        await Task.WhenAll(alice.CommitAsync(id, Paper), bob.CommitAsync(id, Rock));
        await bob.RevealAsync(id);
        var connection = alice.Connection;
        var (open, duels) = (connection.Folder("open", Alice.Address), AddressOf("DuelManager"));
        string[] keys =
        [
            open.KeyOf($"duel/{duels}/{id}"),
            open.KeyOf($"duel/{duels}/7"),
            open.KeyOf("entering/x"),
            connection.Folder("played", Alice.Address).KeyOf(duels),
            connection.Folder("scanned", Alice.Address).KeyOf(duels),
            connection.Folder("moves", duels, id, Alice.Address, 1).KeyOf("0x00"),
        ];
        await connection.Vault.TryWriteAsync([.. keys.Select(key => new VaultEntry(key, "{\"kind\":"))], keys);
        var player = new PlayerGames(connection);

        (await player.ListAsync()).ShouldContain(game => game.Id == id && game.State!.Phase == GamePhase.Revealing);
        (await player.ResumeAsync()).Single().Result!.Outcome.ShouldBe(GameOutcome.Won);
    }
}
