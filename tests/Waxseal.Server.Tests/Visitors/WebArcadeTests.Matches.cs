using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Visitors;
using CreateFunction = Waxseal.Contracts.PlayerAccountFactory.ContractDefinition.CreateFunction;

namespace Waxseal.Server.Tests.Visitors;

internal sealed partial class WebArcadeTests
{
    private static readonly TimeSpan PastAPhase = TimeSpan.FromMinutes(11);

    [Test]
    public async Task Match_BetweenVisitors_HidesEachMove_AndOutlastsARestartWithNoBudgetLeft()
    {
        // The countdown is by the server's clock, however far the chain's is from it.
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(400));
        var server = await ServeAsync();
        var (alice, bob) = await PairAsync(server);
        var id = await alice.ChallengeAsync();
        (await alice.Arcade.ListChallengesAsync(alice.Id)).ShouldBeEmpty();
        var challenge = (await bob.Arcade.ListChallengesAsync(bob.Id)).ShouldHaveSingleItem();
        challenge.Id.ShouldBe(id);
        (challenge.Deadline - _clock.GetUtcNow()).TotalMinutes.ShouldBeInRange(5, 10.5);
        (await bob.TryAsync((arcade, who, turn) => arcade.CancelAsync(who, turn)))!.Kind.ShouldBe(RefusalKind.NotNow);
        await bob.JoinAsync(id);
        await alice.AtAsync(MatchStep.YourMove);
        (await bob.Arcade.ListChallengesAsync(bob.Id)).ShouldBeEmpty();

        await alice.SealAsync(Move.Paper);
        var own = (await alice.AtAsync(MatchStep.WaitingForSeal)).You;
        var seen = (await bob.UntilAsync(view => view.Match?.Opponent!.HasSealed == true)).Match!;
        var onChain = await new ArcadeClient(await ConnectAsync(null)).GetAsync(id);
        (own.Move, own.HasRevealed, own.Commitment).ShouldBe((Move.Paper, false, onChain.Creator.Commitment));
        (seen.Opponent!.Move, seen.Opponent.Commitment, seen.You.Move).ShouldBe((null, own.Commitment, null));
        (await alice.TryAsync((arcade, who, turn) => arcade.SealAsync(who, turn, Move.Rock))).ShouldNotBeNull();
        (await alice.TryAsync((arcade, who, turn) => arcade.CancelAsync(who, turn))).ShouldNotBeNull();

        server.Variables["WAXSEAL_DAILY_GAS"] = "0";
        await server.RestartAsync();
        await bob.SealAsync(Move.Rock);

        var (won, lost) = (await alice.IdleAsync(), await bob.IdleAsync());
        (won.Match!.Result, won.Match.Opponent!.Move, won.Player!.Tickets).ShouldBe((MatchResult.Won, Move.Rock, 10));
        (lost.Match!.Result, lost.Match.Opponent!.Move, lost.Player!.Losses)
            .ShouldBe((MatchResult.Lost, Move.Paper, 1));
        (await alice.TryHouseAsync())!.Message.ShouldContain("WAXSEAL_DAILY_GAS");

        // Two accounts; a challenge and a join; two commits and two reveals; and only one settlement.
        _proxy.RawTransactions.Distinct().Count().ShouldBe(9);
    }

    [Test]
    public async Task Match_ThatIsLeft_ReturnsTheMonsters_AndNoMoveIsPicked()
    {
        var (alice, bob) = await PairAsync(await ServeAsync());
        var chain = new ArcadeClient(await ConnectAsync(null));

        await alice.ChallengeAsync(Move.Rock);
        await alice.DoAsync((arcade, id, turn) => arcade.CancelAsync(id, turn));
        (await alice.IdleAsync()).Match!.Result.ShouldBe(MatchResult.NoResult);

        await alice.ChallengeAsync(Move.Rock);
        await Node.AdvanceTimeAsync(PastAPhase);
        (await alice.IdleAsync()).Match!.Result.ShouldBe(MatchResult.NoResult);
        (await bob.Arcade.ListChallengesAsync(bob.Id)).ShouldBeEmpty();

        await bob.JoinAsync(await alice.ChallengeAsync(Move.Rock));
        await alice.AtAsync(MatchStep.WaitingForSeal);
        await Node.AdvanceTimeAsync(PastAPhase);
        foreach (var view in new[] { await alice.IdleAsync(), await bob.IdleAsync() })
        {
            view.Match!.Result.ShouldBe(MatchResult.NoResult);
            (await chain.GetOwnerAsync(view.Player!.Monster)).ShouldBe(view.Player.Account);
        }

        (await chain.GetAsync(3)).Opponent!.HasCommitted.ShouldBeFalse();
        (await alice.SpentAsync() + await bob.SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    [Test]
    public async Task Reveal_WaitsUntilTheOpponentsSealIsConfirmed_AndSilenceLoses()
    {
        _variables["WAXSEAL_CONFIRMATIONS"] = "2";
        _ = _proxy.On(call => call.IsSend, ThenMineAsync, int.MaxValue);
        var guest = await new Guest(await ServeAsync()).StartAsync();
        var outsider = new ArcadeClient(await ConnectAsync(Alice));
        var id = await guest.ChallengeAsync(Move.Rock);
        await outsider.JoinAsync(id, await outsider.MintAsync());
        await guest.AtAsync(MatchStep.WaitingForSeal);

        await outsider.CommitAsync(id, Move.Paper);
        await guest.AtAsync(MatchStep.Revealing);
        await Task.Delay(300);
        _proxy.Calls.ShouldNotContain(call => call.Carries<RevealFunction>());
        await Node.MineAsync();
        await guest.AtAsync(MatchStep.WaitingForReveal);
        await Node.AdvanceTimeAsync(PastAPhase);

        var view = await guest.IdleAsync();
        (view.Match!.Result, view.Match.Opponent!.Move, view.Player!.Tickets).ShouldBe((MatchResult.Won, null, 10));

        async Task<ProxyReply?> ThenMineAsync(ProxiedCall call)
        {
            var reply = await call.ForwardAsync();
            await Node.MineAsync();
            return reply;
        }
    }

    [Test]
    public async Task Reorganisation_ThatRenumbersAMatchOrUndoesIt_StrandsNobody()
    {
        var server = await ServeAsync();
        var guest = await new Guest(server).StartAsync();
        var outsider = new ArcadeClient(await ConnectAsync(Alice));
        var piece = await outsider.MintAsync();
        var fork = await Node.SnapshotAsync();
        await guest.ChallengeAsync(Move.Rock);

        await Node.ReorganizeAsync(fork, async () =>
        {
            await outsider.ChallengeAsync(piece);
            await Node.Web3.Eth.Transactions.SendRawTransaction.SendRequestAsync(_proxy.RawTransactions[^1]);
        });

        await guest.UntilAsync(view => view.Match!.Id == 2);
        (await guest.Arcade.ListChallengesAsync(new Guest(server).Id)).ShouldHaveSingleItem().Id.ShouldBe(2);

        await Node.ReorganizeAsync(fork);
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));

        (await guest.IdleAsync()).Match!.Result.ShouldBe(MatchResult.NoResult);
    }

    [Test]
    public async Task Stop_WhileATransactionIsInFlight_NeitherLosesNorRepeatsIt()
    {
        var server = await ServeAsync();
        var guest = new Guest(server);
        var creating = HoldAsync<CreateFunction>(isDelivered: true);
        var playing = HoldAsync<PlayHouseFunction>(isDelivered: false);
        var settling = HoldAsync<SettleFunction>(isDelivered: true);

        await guest.TryStartAsync();
        await creating;
        await server.RestartAsync();
        await guest.IdleAsync();
        await guest.TryHouseAsync();
        await playing;
        await server.RestartAsync();
        await settling;
        await server.RestartAsync();

        var view = await guest.IdleAsync();
        (view.Error, view.Match!.Id, view.Player!.Wins + view.Player.Losses + view.Player.Ties).ShouldBe((null, 1, 1));
        view.Match.Opponent!.Move.ShouldNotBeNull();
        _proxy.RawTransactions.Distinct().Count().ShouldBe(3);
        (await guest.SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    [Test]
    public async Task Sponsor_OutOfFunds_FailsAnActionAtNoCost_ButNeverGivesUpAMatch()
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        _ = _proxy.On(call => call.IsSend, Faults.Error(-32000, "insufficient funds for gas * price + value"));
        (await guest.PlayHouseAsync()).Error.ShouldBe("The server could not pay for that. Try again later.");
        (await guest.SpentAsync()).ShouldBe(await GasPaidAsync());

        _ = _proxy.On(
            call => call.IsSend && call.Carries<SettleFunction>(),
            Faults.Error(-32000, "insufficient funds for gas * price + value"),
            int.MaxValue);
        await guest.TryHouseAsync();
        await guest.UntilAsync(view =>
        {
            _clock.Skip(TimeSpan.FromSeconds(1));
            return view is { Error: not null, Match.Step: MatchStep.Settling };
        });
        _proxy.Heal();
        _clock.Skip(TimeSpan.FromSeconds(10));

        (await guest.IdleAsync()).Error.ShouldBeNull();
        (await guest.SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    [Test]
    [Category("Services")]
    public async Task Outage_IsShown_AndAnActionTakenDuringItIsCarriedOutAfterIt()
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        _ = _proxy.On(_ => true, Faults.Status(503), int.MaxValue);

        (await guest.TryHouseAsync()).ShouldBeNull();
        (await guest.UntilAsync(view => view.Error is not null)).Pending.ShouldBe(ActionKind.PlayHouse);
        _proxy.Heal();

        var view = await guest.IdleAsync();
        (view.Error, view.Match!.Id).ShouldBe((null, 1));
        (await guest.SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    [Test]
    [Category("Services")]
    public async Task Kill_OfTheInstanceThatIsRevealing_LeavesAnotherToFinishTheMatch()
    {
        var server = await ServeAsync();
        var guest = await new Guest(server).StartAsync();
        var outsider = new ArcadeClient(await ConnectAsync(Alice));
        var id = await guest.ChallengeAsync(Move.Scissors);
        await server.StopAsync();
        var doomed = new ServerProcess();
        await Configure(doomed, beside: server).StartAsync();
        var revealing = HoldAsync<RevealFunction>(isDelivered: false);
        await outsider.JoinAsync(id, await outsider.MintAsync());
        await outsider.CommitAsync(id, Move.Paper);
        await revealing;

        await server.StartAsync();
        await doomed.KillAsync();
        await guest.AtAsync(MatchStep.WaitingForReveal);
        await outsider.RevealAsync(id);

        (await guest.IdleAsync()).Match!.Result.ShouldBe(MatchResult.Won);
        (await outsider.GetAsync(id)).Phase.ShouldBe(GamePhase.Finished);
        (await guest.SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    /// <summary>Never answers the first send of a function. Completes once that send has come.</summary>
    private Task HoldAsync<TFunction>(bool isDelivered)
        where TFunction : Nethereum.Contracts.FunctionMessage
    {
        var came = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = _proxy.On(call => call.IsSend && call.Carries<TFunction>(), async call =>
        {
            if (isDelivered)
                await call.ForwardAsync();
            came.SetResult();
            await Task.Delay(Timeout.Infinite, call.Stopping);
            return null;
        });
        return came.Task.WaitAsync(TimeSpan.FromMinutes(3));
    }
}
