using System.CommandLine;
using System.Numerics;
using Waxseal.Cli.Batches;
using Waxseal.Cli.Common;
using Waxseal.Cli.Trails;
using Waxseal.Cli.Transactions;
using Waxseal.Cli.Wagers;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Games;

/// <summary>The commands that span everything that a player has outstanding.</summary>
internal sealed class PlayerCommands : ICommandModule
{
    private static readonly Option<Address?> To = Options.Address("--to", "Who receives it. [default: you]");

    private static readonly Option<Strategy?> Fallback = Options.Parsed<Strategy?>(
        "--moves",
        "For games whose moves are not in the vault. If absent, you are asked; with no terminal, they are random.",
        "list",
        Strategy.Parse).Alias("--move");

    public void Register(CommandTree commands)
    {
        commands.Add("status", "Show your balance, what is unfinished and what you are owed.", [], StatusAsync);
        commands.Add("resume", "Finish every open game, transaction, batcher and trail.", [Fallback], ResumeAsync);
        commands.Add("withdraw", "Collect what the contracts could not pay you.", [To], WithdrawAsync);
    }

    private static async Task StatusAsync(Invocation run)
    {
        var contract = run.ContractAddress;
        var connection = await run.ConnectAsPlayerAsync();
        var player = new PlayerGames(connection) { Contract = contract };
        var balance = await connection.Node.GetBalanceAsync(connection.Player, run.Cancellation);
        var now = await connection.GetTimeAsync(run.Cancellation);
        var (games, invitations) = await player.GetStatusAsync(run.Cancellation);
        var credits = await player.GetCreditsAsync(contract, run.Cancellation);
        var wagers = await PlayerWagers.OfAsync(run, connection, games.Select(game => game.Wager));
        var wagerCredits = await player.GetWagerCreditsAsync(run.Cancellation);
        var backlogs = await new BatcherRegistry(connection).ListBacklogsAsync(run.Cancellation);
        var trails = await TrailBacklogs.StatusAsync(run, connection);
        var transactions = await connection.Transactions.ListAsync(run.Cancellation);
        await WarnOfUnseenGamesAsync(run, connection);
        run.Output.Result(
            new
            {
                connection.Network.ChainId,
                connection.Player,
                balance,
                games = games.Select(game => JsonOf(game, wagers)),
                invitations = invitations.Select(GameText.Json),
                credits,
                owed = Total(credits),
                wagerCredits = wagerCredits.Select(WagerView.Json),
                batchers = backlogs.Select(BacklogText.Json),
                trails = trails.Json,
                transactions,
            },
            [
                $"{connection.Player} on {connection.Network} has {Ether.Format(balance)} ETH.",
                .. games.Select(game =>
                    game.State is { } state
                        ? GameText.Summary(state, now) + (game.IsInVault ? "" : " (not in this vault)")
                        : wagers.Summary(game, now)
                            ?? $"{GameText.Title(game.Kind, game.Id)}: {game.Error?.Message ?? "stake pending"}"),
                games.Count == 0 ? "No unfinished games." : "Run `waxseal resume` to finish.",
                .. invitations.Select(game => $"{GameText.Title(game)}: {GameText.Terms(game)}; {game.Creator.Player} "
                    + $"awaits you, {Wording.Clock(game.Deadline!.Value - now)} left"),
                .. backlogs.Select(BacklogText.Summary),
                backlogs.Count == 0 ? null : "If a batcher has stopped, `waxseal resume` anchors what it left.",
                .. trails.Lines,
                .. transactions.Select(TransactionText.Line),
                TransactionText.Hint(transactions),
                credits.Count == 0
                    ? null
                    : $"You are owed {Ether.Format(Total(credits))} ETH. Run `waxseal withdraw`.",
                .. wagerCredits.Select(credit => WagerView.OwedHint(credit.Asset, credit.Amount)),
            ]);
    }

    private static async Task ResumeAsync(Invocation run)
    {
        var connection = await run.ConnectAsPlayerAsync();
        var view = run.Own(new GameView(run));
        await WarnOfUnseenGamesAsync(run, connection);
        var fallback = run.Get(Fallback) ?? (run.Host.IsTerminal ? view.AskEachTurn : Strategy.Random);
        // Together, since a game has deadlines and may also wait a day for an opponent.
        var sending = connection.Transactions.FinishAllAsync(run.Cancellation);
        var playing = new PlayerGames(connection) { Contract = run.ContractAddress }
            .ResumeAsync(fallback, view, run.Cancellation);
        var anchoring = new BatcherRegistry(connection).ResumeAsync(run.Cancellation);
        var trails = TrailBacklogs.ResumeAsync(run, connection);
        try
        {
            await Task.WhenAll(sending, playing, anchoring, trails);
        }
        catch (OperationCanceledException)
        {
            foreach (var game in view.Forget())
                run.Output.Progress(Interruption.Advice(game));
            throw;
        }

        view.Forget();
        var (games, backlogs, transactions) = (await playing, await anchoring, await sending);
        foreach (var game in games)
            run.ReportFailure(GameText.Title(game.Kind, game.Id), game.Error);
        foreach (var (backlog, error) in backlogs)
            run.ReportFailure(BacklogText.Title(backlog), error);
        var failed = transactions.Where(each => each.Kind == TransactionOutcomeKind.Failed).ToList();
        foreach (var outcome in failed)
            run.ReportFailure($"Nonce {outcome.Transaction.Nonce}", outcome.Error);

        var wagers = await PlayerWagers.OfAsync(run, connection, games.Select(game => game.Wager?.State));
        var (trailsJson, trailLines) = await trails;
        var results = games.Select(game => game.Result).OfType<GameResult>();
        run.Output.Result(
            new
            {
                games = games.Select(game => JsonOf(game, wagers)),
                batchers = backlogs.Select(BacklogText.Json),
                trails = trailsJson,
                transactions = transactions.Select(TransactionText.Json),
                gasUsed = run.Gas.GasUsed,
                gasCost = run.Gas.Cost,
            },
            [
                .. transactions.Except(failed).Select(TransactionText.Line),
                .. results.SelectMany(result => GameText.Lines(result, connection.Player)),
                .. games.SelectMany(wagers.Ending),
                .. backlogs.Where(each => each.Error is null).Select(each => BacklogText.Ending(each.Backlog)),
                .. trailLines,
                games.Count + backlogs.Count + trailsJson.Count + transactions.Count == 0 ? "Nothing to resume." : null,
                run.Gas.Line,
            ]);
    }

    private static async Task WithdrawAsync(Invocation run)
    {
        var (contract, to) = (run.ContractAddress, run.Get(To));
        var connection = await run.ConnectAsync();
        var paid = await new PlayerGames(connection).WithdrawAsync(to, contract, run.Cancellation);
        var recipient = to ?? connection.Player;
        var inWagers = await new PlayerGames(connection) { Contract = contract }.GetWagerCreditsAsync(run.Cancellation);
        run.Output.Result(
            new { withdrawn = Total(paid), to = recipient, credits = paid },
            [
                paid.Count + inWagers.Count == 0 ? "Nothing is owed to you." : null,
                paid.Count == 0 ? null : $"Withdrew {Ether.Format(Total(paid))} ETH to {recipient}.",
                .. inWagers.Select(credit => WagerView.OwedHint(credit.Asset, credit.Amount)),
            ]);
    }

    // "Nothing to resume" would mislead someone who forgot --account or --deployment.
    private static async Task WarnOfUnseenGamesAsync(Invocation run, WaxsealConnection connection)
    {
        if (run.ContractAddress is null && HasNoRecord(connection))
        {
            run.Output.Warn(
                "No deployment is recorded for this chain, so only this vault's games are known. "
                + "Give --deployment FILE to look for others on the chain.");
        }

        foreach (var other in await connection.Games.ListOtherPlayersAsync(run.Cancellation))
            run.Output.Warn(
                $"The vault also has unfinished games of {other}. Run `waxseal resume` with that key or --account.");
    }

    private static bool HasNoRecord(WaxsealConnection connection)
    {
        try
        {
            return connection.ReadDeployment() is null;
        }
        catch (WaxsealException)
        {
            // A bad record must not stop the games that the vault knows.
            return false;
        }
    }

    private static object JsonOf(UnfinishedGame game, PlayerWagers wagers) => game.State is { } state
        ? new Dictionary<string, object?>(GameText.Json(state)) { ["inVault"] = game.IsInVault }
        : wagers.Json(game) ?? new { game.Kind, game.Id, game.Contract, error = game.Error?.Message };

    private static object JsonOf(ResumedGame game, PlayerWagers wagers) => game.Result is { } result
        ? GameText.Json(result)
        : wagers.Json(game) ?? new { game.Kind, game.Id, error = Failures.MessageOf(game.Error!) };

    private static BigInteger Total(IEnumerable<Credit> credits) =>
        credits.Aggregate(BigInteger.Zero, (sum, credit) => sum + credit.Amount);
}
