using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Demo;

/// <summary>Two monsters play, and the winner's tickets buy the duck.</summary>
internal sealed class ArcadeStep : IDemoStep
{
    public Task RunAsync(DemoStage stage) => stage.ShowAsync("arcade", async () =>
    {
        var (alice, bob) = (new ArcadeClient(stage.Alice), new ArcadeClient(stage.Bob));
        var cancellation = stage.Cancellation;
        var monster = await alice.MintAsync(cancellationToken: cancellation);
        var id = await alice.ChallengeAsync(monster, stage.Bob.Player, cancellation);
        await bob.JoinAsync(id, await bob.MintAsync(cancellationToken: cancellation), cancellation);
        await DemoStage.TogetherAsync(
            alice.PlayToEndAsync(id, Move.Rock, cancellationToken: cancellation),
            bob.PlayToEndAsync(id, Move.Scissors, cancellationToken: cancellation));
        var record = await alice.GetRecordAsync(monster, cancellation);
        DemoStage.Expect(record.Wins == 1, "a win on the monster's record");

        var tickets = await alice.GetTicketsAsync(stage.Alice.Player, cancellation);
        var duck = await alice.RedeemAsync(tickets, cancellationToken: cancellation);
        return $"Alice's monster beats Bob's and keeps the win. Its {tickets} tickets buy rainbow duck {duck}.";
    });
}
