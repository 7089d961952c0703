using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

// Runs listed games through their kinds' play loops.
public sealed partial class GameLedger
{
    // Longer than a kind takes to make its minimum number of reads of a game that is missing.
    private static readonly TimeSpan LongestAttempt = TimeSpan.FromMinutes(2);

    // A service asks about each game every few seconds, and should not repeat itself.
    private readonly ConcurrentDictionary<string, bool> _leftAlone = [];

    /// <summary>
    /// Lists a game, stakes on it, and has its kind play it to the end, all under one lease. If an earlier run asked
    /// for the same (<see cref="TransactionRequest.Intent"/>) and did not finish, this goes on with that run's game.
    /// </summary>
    /// <returns>What the kind's <see cref="IGameKind.PlayAsync"/> returned.</returns>
    /// <exception cref="WaxsealException">The stake's own intent is that of a game that is being played.</exception>
    /// <exception cref="LeaseLostException">Another process may have taken the game up. It stays listed.</exception>
    public async Task<object> PlayAsync(
        OpenGame game, TransactionRequest stake, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        ArgumentNullException.ThrowIfNull(stake);
        _connection.Chain.RequireWritable();
        using var lease = GameLease.Begin();
        game = game with { Intent = IntentOf(stake) };
        var earlier = await TakeOverAsync(game, _ => Task.FromResult(true), cancellationToken).ConfigureAwait(false);
        if (earlier is null && stake.Intent is not null)
            await RefuseRepeatAsync(game, cancellationToken).ConfigureAwait(false);
        game = earlier ?? await EnterAsync(game, stake, cancellationToken).ConfigureAwait(false);
        return (await PlayListedAsync(game, PlayByKindAsync, lease, cancellationToken).ConfigureAwait(false)).Result
            ?? throw new WaxsealException($"The chain was rolled back to before {game}.");
    }

    /// <summary>
    /// Plays every listed game to its end, all at once. One that fails does not stop the others, and one that a live
    /// task or process is playing is left out.
    /// </summary>
    public async Task<IReadOnlyList<ResumeOutcome>> ResumeAllAsync(CancellationToken cancellationToken = default)
    {
        var listed = await ListAsync(cancellationToken).ConfigureAwait(false);
        var outcomes = await Task.WhenAll(listed.Select(game => ResumeAsync(game, cancellationToken)))
            .ConfigureAwait(false);
        return [.. outcomes.OfType<ResumeOutcome>()];
    }

    /// <summary>
    /// Takes a game's lease, sees its stake through, and has its kind play it to the end. It throws only if it is
    /// cancelled; any other failure is in the outcome.
    /// </summary>
    /// <returns>Null if a live task or process is playing it, or there proved to be nothing to do.</returns>
    public Task<ResumeOutcome?> ResumeAsync(OpenGame game, CancellationToken cancellationToken = default) =>
        ResumeAsync(game, PlayByKindAsync, cancellationToken);

    /// <summary>
    /// The same, played by a function in place of the kind. If that returns null, the game is left as it is.
    /// </summary>
    public async Task<ResumeOutcome?> ResumeAsync(
        OpenGame game,
        Func<OpenGame, CancellationToken, Task<object?>> play,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        ArgumentNullException.ThrowIfNull(play);
        using var lease = GameLease.Begin();
        try
        {
            if (!await lease.TryHoldAsync(_connection, game, cancellationToken).ConfigureAwait(false))
            {
                var level = _leftAlone.TryAdd(game.Ticket, true) ? LogLevel.Information : LogLevel.Debug;
                _connection.Logger.Log(level, "Leaving {Game} to the process that is playing it.", game);
                return null;
            }

            // The stake may be mined at any moment, and its game's clock then runs.
            if (await new StepRetryPolicy(_connection, KindOf(game), game.Id)
                    .RunAsync(() => ResolveAsync(game, cancellationToken), cancellationToken)
                    .ConfigureAwait(false) is not { } staked)
                return null;

            var outcome = await PlayListedAsync(staked, NoteAndPlayAsync, lease, cancellationToken)
                .ConfigureAwait(false);
            return outcome.Result is null ? null : outcome;
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            return new ResumeOutcome(game, null, error);
        }

        Task<object?> NoteAndPlayAsync(OpenGame numbered, CancellationToken token) => play(game = numbered, token);
    }

    // A service may have resumed the earlier run's game before the request came again.
    private async Task RefuseRepeatAsync(OpenGame wanted, CancellationToken cancellationToken)
    {
        foreach (var game in await ListRepeatsAsync(wanted, cancellationToken).ConfigureAwait(false))
        {
            if (game.Id is not null || await IsStakeSignedAsync(game, cancellationToken).ConfigureAwait(false))
            {
                throw new WaxsealException(
                    $"This was asked for before, and another task or process is playing it as {game}. "
                    + "Nothing more was staked.");
            }
        }
    }

    private async Task<object?> PlayByKindAsync(OpenGame game, CancellationToken cancellationToken)
    {
        _connection.Chain.RequireWritable();
        return await KindOf(game).PlayAsync(_connection, game, cancellationToken).ConfigureAwait(false)
            ?? throw new InvalidOperationException($"The kind '{game.Kind}' returned no result for {game}.");
    }

    private async Task<ResumeOutcome> PlayListedAsync(
        OpenGame game,
        Func<OpenGame, CancellationToken, Task<object?>> play,
        GameLease lease,
        CancellationToken cancellationToken)
    {
        var (chain, backoff) = (_connection.Chain, _connection.Chain.NewBackoff());

        // Each attempt is a whole run of the kind's play loop, which may itself have waited for the game to show.
        var wait = new SeatWait(_connection, minAttempts: 2);
        while (true)
        {
            var began = chain.Clock.GetTimestamp();
            try
            {
                return await PlayOnceAsync().ConfigureAwait(false);
            }
            catch (WaxsealException error) when (KindOf(game).IsMissing(error))
            {
                // An attempt that took longer than a kind waits for a missing game must have found it in between.
                if (chain.Clock.GetElapsedTime(began) > (2 * chain.OutageTimeout) + LongestAttempt)
                    wait.Seen();

                var found = await new StepRetryPolicy(_connection, KindOf(game), game.Id)
                    .RunAsync(() => RenumberAsync(game, cancellationToken), cancellationToken)
                    .ConfigureAwait(false);
                if (!wait.Missed(game, isStakeShown: found is not null))
                {
                    if (found is null && chain.IsLocal)
                        break;
                    throw;
                }

                game = found ?? game;
            }

            await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }

        _connection.Logger.LogWarning("The chain was rolled back to before {Game}, so it is dropped.", game);
        await RemoveAsync(game).ConfigureAwait(false);
        return new ResumeOutcome(game, null);

        async Task<ResumeOutcome> PlayOnceAsync()
        {
            var result = await lease.RunAsync(_connection, $"{game}", token => play(game, token), cancellationToken)
                .ConfigureAwait(false);
            if (result is not null)
                await RemoveIfListedAsync(game).ConfigureAwait(false);
            return new ResumeOutcome(game, result);
        }
    }

    // After a reorganisation, another of the player's games may be listed under this one's id.
    private async Task RemoveIfListedAsync(OpenGame game)
    {
        try
        {
            if ((await FindAsync(game, CancellationToken.None).ConfigureAwait(false))?.Ticket == game.Ticket)
                await RemoveAsync(game).ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            _connection.Logger.LogWarning("{Cause} {Game} is over, but is still listed.", error.Message, game);
        }
    }
}
