using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;

namespace Waxseal.Cli.Games;

/// <summary>
/// What Ctrl-C does to a game: one that nobody has joined is cancelled, and any other is left to resume.
/// </summary>
internal static class Interruption
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <returns>The result, if the game is now over.</returns>
    public static async Task<GameResult?> WindUpAsync(
        Invocation run, IGameClient client, long? id, OperationCanceledException cause)
    {
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            if (cause is StakeInterruptedException entering)
            {
                run.Output.Progress("Your stake has been sent; waiting for it. Ctrl-C again leaves at once.");
                id = (await client.Connection.Games.ResolveAsync(entering.Game, patience.Token))?.Id;
            }

            if (id is null)
                return null;

            var game = await CancelIfOpenAsync(run, client, id.Value, patience.Token);
            var player = client.Connection.Player;
            if (game.Phase == GamePhase.Finished)
                return await client.CollectAsync(game, patience.Token);
            run.Output.Progress(
                Advice(new GameProgress(game, player, await client.Connection.GetTimeAsync(patience.Token))));
        }
        catch (Exception error) when (error is WaxsealException or OperationCanceledException)
        {
            run.Output.Progress($"{Failures.MessageOf(error)} Your game may still be open: run `waxseal resume` soon.");
        }

        return null;
    }

    public static string Advice(GameProgress game) =>
        game.TimeLeft > TimeSpan.Zero
            ? $"{GameText.Title(game.State)} goes on without you. "
                + $"Run `waxseal resume` within {Wording.Clock(game.TimeLeft)}, "
                + "or you may lose it by default."
            : $"{GameText.Title(game.State)} has yet to be paid out. Run `waxseal resume` to finish it.";

    private static async Task<GameState> CancelIfOpenAsync(
        Invocation run, IGameClient client, long id, CancellationToken cancellationToken)
    {
        var game = await client.GetAsync(id, cancellationToken);
        if (game.Phase != GamePhase.Open)
            return game;

        try
        {
            run.Output.Progress($"{GameText.Title(game)}: nobody has joined, so it is being cancelled.");
            return await client.CancelAsync(id, cancellationToken);
        }
        catch (ContractRefusedException)
        {
            // Somebody joined just in time.
            return await client.GetAsync(id, cancellationToken);
        }
    }
}
