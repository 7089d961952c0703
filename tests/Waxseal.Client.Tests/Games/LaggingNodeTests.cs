using Waxseal.Client.Games;
using Waxseal.Tests.Support;
using static Waxseal.Primitives.Move;
using Manager = Waxseal.Contracts.DuelManager.ContractDefinition;

namespace Waxseal.Client.Tests.Games;

/// <summary>A provider with several nodes can answer one read from an older block than the last.</summary>
internal sealed class LaggingNodeTests : GamesTest
{
    [TestCaseSource(nameof(Kinds))]
    public async Task Play_BeforeTheNodeShowsTheStake_WaitsForIt(string kind)
    {
        var (proxy, before) = (StartProxy(), await Node.GetBlockNumberAsync());
        var (alice, bob, id) = await SeatAsync(kind, proxy);
        var lagged = Lag(proxy, _ => true, before, times: 3);
        var opponent = bob.PlayToEndAsync(id, Rock);

        (await alice.PlayToEndAsync(id, Paper)).Outcome.ShouldBe(GameOutcome.Won);
        await Task.WhenAll(opponent, lagged);
    }

    [Test]
    public async Task Duel_AcceptedByOneAnswerAndNotByTheNext_ReadsAsStillOpen()
    {
        var proxy = StartProxy();
        var (alice, _, id) = await SeatAsync("duel", proxy);
        _ = Lag(proxy, IsNotTheDuelItself, await Node.GetBlockNumberAsync() - 1);

        var duel = await alice.GetAsync(id);

        (duel.Phase, duel.Creator.Player.ToString()).ShouldBe((GamePhase.Open, Alice.Address));
    }

    [TestCase(Paper, Verdict.CreatorWon)]
    [TestCase(Scissors, Verdict.OpponentWon)]
    [TestCase(Rock, Verdict.Draw)]
    public async Task Duel_PaidByOneAnswerAndNotByTheNext_HasItsTrueVerdict(Primitives.Move move, Verdict verdict)
    {
        var proxy = StartProxy();
        var (alice, bob, id) = await SeatAsync("duel", proxy);
        await alice.CommitAsync(id, move);
        await bob.CommitAsync(id, Rock);
        await alice.RevealAsync(id);
        await bob.RevealAsync(id);
        await bob.SettleAsync(id);
        _ = Lag(proxy, IsNotTheDuelItself, await Node.GetBlockNumberAsync() - 1);

        (await alice.GetAsync(id)).Verdict.ShouldBe(verdict);
    }

    private static bool IsNotTheDuelItself(ProxiedCall call) => !call.Carries<Manager.DuelsFunction>();

    private static Task Lag(FaultProxy proxy, Func<ProxiedCall, bool> match, ulong block, int times = int.MaxValue) =>
        proxy.On(
            call => call.Method == "eth_call" && match(call), async call => await call.ForwardAtAsync(block), times);
}
