using Waxseal.Client.Games;
using Waxseal.Client.Wagers;

namespace Waxseal.Cli.Demo;

/// <summary>A game of other rules, in three transactions, whose guest does not stay for the result.</summary>
internal sealed class WagerStep : IDemoStep
{
    public Task RunAsync(DemoStage stage) => stage.ShowAsync("wager", async () =>
    {
        var (alice, bob) = (new WagerClient(stage.Alice), new WagerClient(stage.Bob));
        var blotto = await alice.GetRulesAsync(WagerRules.Blotto, stage.Cancellation);
        var wager = new NewWager(DemoStage.Stake) { Opponent = stage.Bob.Player, Rules = blotto.Address };

        var terms = await alice.OpenAsync(wager, blotto.ParseMove("40-40-20"), stage.Cancellation);
        await bob.JoinAsync(terms, new(DemoStage.Stake), blotto.ParseMove("34-33-33"), stage.Cancellation);
        var result = await alice.PlayToEndAsync(terms.Id, progress: null, stage.Cancellation);

        DemoStage.Expect(result.Outcome == GameOutcome.Won, "Alice to win");
        return $"Colonel Blotto: Bob plays {blotto.FormatMove(result.State.GuestMove!.Value)} and leaves; "
            + $"Alice reveals {blotto.FormatMove(result.State.HostMove!.Value)} and wins.";
    });
}
