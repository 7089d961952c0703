using Waxseal.Client;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Demo;

/// <summary>Each of the three games, played to its end by two clients.</summary>
internal sealed class GamesStep : IDemoStep
{
    public async Task RunAsync(DemoStage stage)
    {
        var (alice, bob, stake, cancellation) = (stage.Alice, stage.Bob, DemoStage.Stake, stage.Cancellation);

        await stage.ShowAsync("game", async () =>
        {
            var id = await new GameClient(alice).RegisterAsync(stake, cancellation);
            await new GameClient(bob).RegisterAsync(stake, cancellation);
            return Describe(
                await PlayAsync(stage, new GameClient(alice), Move.Paper, new GameClient(bob), Move.Rock, id));
        });

        await stage.ShowAsync("duel", async () =>
        {
            var id = await new DuelClient(alice).CreateAsync(bob.Player, stake, cancellation);
            await new DuelClient(bob).AcceptAsync(id, stake, cancellation);
            return Describe(
                await PlayAsync(stage, new DuelClient(alice), Move.Scissors, new DuelClient(bob), Move.Rock, id));
        });

        await stage.ShowAsync("match", async () =>
        {
            var id = await new MatchClient(alice).CreateAsync(new MatchTerms(Turns: 5, stake), cancellation);
            await new MatchClient(bob).JoinAsync(id, stake, cancellation);
            var moves = Strategy.Repeat(Move.Paper, Move.Scissors, Move.Paper, Move.Paper);
            var match = await PlayAsync(stage, new MatchClient(alice), moves, new MatchClient(bob), Move.Rock, id);
            return $"Best of {match.Turns}: Alice leads {match.Creator.Score}-{match.Opponent!.Score} "
                + $"after turn {match.Turn}, cannot be caught, and is paid.";
        });
    }

    private static async Task<GameState> PlayAsync(
        DemoStage stage, TableClient alice, Strategy alicesMoves, TableClient bob, Strategy bobsMoves, long id)
    {
        var results = await DemoStage.TogetherAsync(
            alice.PlayToEndAsync(id, alicesMoves, cancellationToken: stage.Cancellation),
            bob.PlayToEndAsync(id, bobsMoves, cancellationToken: stage.Cancellation));
        DemoStage.Expect(results.Any(result => result.Outcome == GameOutcome.Won), "a winner");
        return results[0].State;
    }

    private static string Describe(GameState game) =>
        $"Alice seals {game.Creator.Move}, Bob seals {game.Opponent!.Move}. Both reveal, and "
        + $"{(game.OutcomeFor(game.Creator.Player) == GameOutcome.Won ? "Alice" : "Bob")} "
        + $"wins {Ether.Format(2 * game.Stake)} ETH.";
}
