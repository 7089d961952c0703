using System.Diagnostics;
using Waxseal.Cli.Common;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Games;

/// <summary>Games at the terminal: a line for each thing that happens, a countdown, and questions for moves.</summary>
internal sealed class GameView : IProgress<GameProgress>, IAsyncDisposable
{
    private readonly Invocation _run;
    private readonly MovePrompt _prompt;
    private readonly Timer _ticker;
    private readonly Lock _lock = new();
    private readonly Dictionary<(Address Contract, long Id), (GameProgress Game, long At)> _seen = [];

    public GameView(Invocation run)
    {
        (_run, _prompt) = (run, new MovePrompt(run));
        _ticker = new Timer(_ => DrawCountdown(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1));
    }

    /// <summary>Asks for each turn's move as it comes.</summary>
    public Strategy AskEachTurn => Strategy.From((game, cancellationToken) => _prompt.AskAsync(
        $"{GameText.Title(game.State)}, turn {game.State.Turn} of {game.State.Turns} "
        + $"({GameText.Score(game.State, game.Player)}, {Wording.Clock(game.TimeLeft)} left):",
        cancellationToken));

    /// <summary>
    /// The moves given, or else moves from stdin. All that can be is read before staking, so that a missing move costs
    /// nothing and the vault can keep it.
    /// </summary>
    public async Task<Strategy> ChooseStrategyAsync(Strategy? given, bool oneTurn)
    {
        if (given is not null)
            return given;
        if (!oneTurn && _run.Host.IsTerminal)
            return AskEachTurn;

        var first = await _prompt.AskAsync("Your move:", _run.Cancellation);
        return oneTurn
            ? first
            : Strategy.From((game, token) =>
                game.State.Turn == 1 ? Task.FromResult(first) : AskEachTurn.ChooseAsync(game, token));
    }

    /// <summary>Stakes, plays to the end and prints the result. If it is stopped, it says what is left to do.</summary>
    public async Task PlayAsync(TableClient client, Func<Task<long>> enter, Strategy strategy)
    {
        long? id = null;
        using var lease = GameLease.Begin();
        try
        {
            id = await enter();
            await using var hints = new OpenSeats(_run.Output, client, id.Value);
            ShowResult(
                await client.PlayToEndAsync(id.Value, strategy, this, _run.Cancellation),
                client.Connection.Player);
        }
        catch (OperationCanceledException error) when (_run.Cancellation.IsCancellationRequested)
        {
            // A reorganisation may have changed the id.
            id = Forget() is [.., var last] ? last.State.Id : id;
            if (await Interruption.WindUpAsync(_run, client, id, error) is not { } result)
                throw;
            ShowResult(result, client.Connection.Player);
            _run.ExitCode = ExitCodes.Interrupted;
        }
        catch (Exception) when (id is not null)
        {
            _run.Output.Progress(
                $"{GameText.Title(((IGameClient)client).Kind, id)} is not over. Run `waxseal resume` to finish it.");
            throw;
        }
    }

    public void ShowResult(GameResult result, Address player)
    {
        Forget();
        GameText.Show(_run, result, player);
    }

    public void Report(GameProgress value)
    {
        lock (_lock)
        {
            var key = (value.State.Contract, value.State.Id);
            foreach (var news in NewsBetween(_seen.GetValueOrDefault(key).Game, value))
                _run.Output.Progress($"{GameText.Title(value.State)}: {news}");
            _seen[key] = (value, Stopwatch.GetTimestamp());
            DrawCountdown();
        }
    }

    /// <summary>The games that were unfinished when they were last seen. The countdown stops.</summary>
    public IReadOnlyList<GameProgress> Forget()
    {
        lock (_lock)
        {
            var running = _seen.Values
                .Select(each => each.Game)
                .Where(game => game.State.Phase != GamePhase.Finished)
                .ToList();
            _seen.Clear();
            _run.Output.ClearStatus();
            return running;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _ticker.DisposeAsync();
        Forget();
        _prompt.Dispose();
    }

    private static IEnumerable<string> NewsBetween(GameProgress? old, GameProgress now)
    {
        var (before, game, player) = (old?.State, now.State, now.Player);
        if (before is null && game.Phase == GamePhase.Open)
            yield return $"{GameText.Terms(game)}; {GameText.Standing(game, now.Now)}.";
        if (before?.Opponent is null && game.Opponent is not null)
            yield return $"playing against {GameText.Name(game, game.SeatAgainst(player))}; {GameText.Terms(game)}.";
        // A move against the house is made in the open.
        if (ArcadeClient.IsAgainstHouse(game))
            yield break;

        if (game.Turns == 1)
        {
            var (was, own) = (before?.SeatOf(player), game.SeatOf(player));
            if (own is { HasCommitted: true } && was is not { HasCommitted: true })
                yield return "your move is sealed.";
            if (own?.Move is not null && was?.Move is null)
                yield return "your move is revealed.";
        }
        else if (now.LastTurn is { } turn && turn != old?.LastTurn)
        {
            yield return $"turn {turn.Number}, {GameText.Word(turn.Own)} against {GameText.Word(turn.Opponent)}; "
                + $"{GameText.Score(game, player)}.";
        }
    }

    private void DrawCountdown()
    {
        lock (_lock)
        {
            if (!_run.Host.CanRedraw || _prompt.IsAsking)
                return;

            var (soonest, at) = _seen.Values.Where(each => each.Game.State.Deadline is not null)
                .OrderBy(each => each.Game.State.Deadline)
                .FirstOrDefault();
            if (soonest is null)
            {
                _run.Output.ClearStatus();
                return;
            }

            var (game, player) = (soonest.State, soonest.Player);
            var doing = (game.Phase, game.Awaits(game.SeatOf(player))) switch
            {
                (GamePhase.Open, _) => "waiting for an opponent",
                (GamePhase.Committing, true) => "sealing your move",
                (GamePhase.Committing, false) => "waiting for your opponent to commit",
                (_, true) => "revealing your move",
                _ => "waiting for your opponent to reveal",
            };
            var score = game.Turns > 1 ? $" | turn {game.Turn} of {game.Turns} | {GameText.Score(game, player)}" : "";
            var left = Wording.Clock(soonest.TimeLeft - Stopwatch.GetElapsedTime(at));
            _run.Output.Status($"{GameText.Title(game)}{score} | {doing} | {left} left");
        }
    }
}
