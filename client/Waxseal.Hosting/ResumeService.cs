using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Hosting;

/// <summary>
/// Looks in the vault, again and again, for games and transactions that nobody is seeing to. Each is a job of its own,
/// so a long game holds up nothing, and one that fails is tried again at the next look.
/// </summary>
internal sealed class ResumeService(WaxsealConnector connector, HostSettings settings, Strategy? fallback)
    : BackgroundService
{
    private const string Search = "the search for unfinished work";
    private const string Transactions = "the unfinished transactions";

    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);

    private readonly Dictionary<string, Task> _jobs = [];
    private readonly ConcurrentDictionary<string, string> _failures = [];
    private bool _toldOfOthers;

    /// <summary>What failed when it was last tried, and why.</summary>
    public IReadOnlyList<string> Failures => [.. _failures.Values.Order(StringComparer.Ordinal)];

    private ILogger Logger => connector.Options.Logger;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (!settings.Resume || !connector.CanWrite)
            return;

        while (!stoppingToken.IsCancellationRequested)
        {
            await RunAsync(Search, Search, () => LookAsync(stoppingToken), stoppingToken).ConfigureAwait(false);
            await Task.Delay(settings.ResumeInterval, connector.Options.TimeProvider, stoppingToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAll(_jobs.Values).ConfigureAwait(false);
    }

    private async Task<Exception?> LookAsync(CancellationToken stopping)
    {
        foreach (var done in _jobs.Where(job => job.Value.IsCompleted).ToList())
            _jobs.Remove(done.Key);

        var connection = await connector.GetConnectionAsync(stopping).ConfigureAwait(false);
        Start(Transactions, Transactions, () => FinishAsync(connection, stopping), stopping);
        var games = await connection.Games.ListAsync(stopping).ConfigureAwait(false);
        foreach (var game in games)
            Start(game.Ticket, $"{game}", () => PlayAsync(connection, game, stopping), stopping);

        var others = await connection.Games.ListOtherPlayersAsync(stopping).ConfigureAwait(false);
        if (!_toldOfOthers && others is [var other, ..])
        {
            _toldOfOthers = true;
            Logger.LogWarning(
                "The vault has unfinished games of other players, such as {Player}. This service does not resume them.",
                other);
        }

        // Another process may have finished a game that failed here.
        foreach (var gone in _failures.Keys.Except([Search, Transactions, .. games.Select(game => game.Ticket)]))
            _failures.TryRemove(gone, out _);
        return null;
    }

    private async Task<Exception?> PlayAsync(WaxsealConnection connection, OpenGame game, CancellationToken stopping)
    {
        var outcome = await new PlayerGames(connection)
            .ResumeGameAsync(game, fallback ?? Strategy.From(ChooseLateAsync), stopping)
            .ConfigureAwait(false);
        if (outcome is { Error: null })
            Logger.LogInformation("Resumed {Game}, and it is over.", outcome.Game);
        return outcome?.Error;
    }

    // The application may be playing this game call by call, so it gets half of each turn to make its own move.
    private async Task<Move> ChooseLateAsync(GameProgress game, CancellationToken turnOver)
    {
        var spare = game.TimeLeft - (game.State.Timeout / 2);
        var wait = TimeSpan.FromTicks(Math.Clamp(spare.Ticks, 0, LongestTimer.Ticks));
        await Task.Delay(wait, connector.Options.TimeProvider, turnOver).ConfigureAwait(false);
        return await Strategy.Random.ChooseAsync(game, turnOver).ConfigureAwait(false);
    }

    private async Task<Exception?> FinishAsync(WaxsealConnection connection, CancellationToken stopping)
    {
        var outcomes = await connection.Transactions.FinishAllAsync(stopping).ConfigureAwait(false);
        foreach (var outcome in outcomes.Where(each => each.Kind != TransactionOutcomeKind.Failed))
        {
            var hash = outcome.Hash ?? outcome.Transaction.Hash;
            Logger.LogInformation("Finished transaction {Hash}: {Outcome}.", hash, outcome.Kind);
        }

        return outcomes.FirstOrDefault(each => each.Kind == TransactionOutcomeKind.Failed)?.Error;
    }

    private void Start(string id, string subject, Func<Task<Exception?>> work, CancellationToken stopping)
    {
        if (!_jobs.ContainsKey(id))
            _jobs[id] = Task.Run(() => RunAsync(id, subject, work, stopping), CancellationToken.None);
    }

    private async Task RunAsync(string id, string subject, Func<Task<Exception?>> work, CancellationToken stopping)
    {
        Exception? failure;
        try
        {
            failure = await work().ConfigureAwait(false);
        }
        catch (Exception error)
        {
            failure = error;
        }

        if (failure is null || stopping.IsCancellationRequested)
        {
            _failures.TryRemove(id, out _);
            return;
        }

        // An outage would otherwise fill the log with one line.
        var cause = SafeMessage.Of(failure);
        var report = $"Cannot finish {subject}. {cause}";
        if (_failures.GetValueOrDefault(id) != report)
            Logger.LogWarning("Cannot finish {Work}, and will keep trying. {Cause}", subject, cause);
        _failures[id] = report;
    }
}
