using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>
/// Decides whether a game goes on after a step has failed. While a missed deadline could cost the stake, it goes on
/// whatever was thrown. At other times it goes on only after a failure that may pass, and for a limited time.
/// </summary>
/// <param name="connection">Gives the clock, the poll interval and the outage timeout.</param>
/// <param name="kind">Classifies the errors of its contract.</param>
/// <param name="id">The game, for warnings to name.</param>
public sealed class StepRetryPolicy(ChainConnection connection, IGameKind kind, long? id)
{
    private const int MaxReverts = 4;

    private static readonly TimeSpan WarningInterval = TimeSpan.FromMinutes(1);

    private readonly ChainSession _chain = connection.Chain;
    private readonly string _game = $"{kind.Name} {id}".TrimEnd();
    private readonly Backoff _backoff = connection.Chain.NewBackoff();
    private (long Since, TimeSpan For) _anyError;
    private long? _failingSince;
    private long? _warnedAt;
    private int _failures;
    private int _strikes;
    private int _paidReverts;

    /// <summary>How much longer any failure is retried.</summary>
    public TimeSpan RetryTimeLeft => _anyError.For - _chain.Clock.GetElapsedTime(_anyError.Since);

    /// <summary>
    /// Retries any failure for this long from now, in place of any earlier time. It is counted on this machine's
    /// clock, because the chain's cannot be read in an outage.
    /// </summary>
    public void RetryAnyErrorFor(TimeSpan time) => _anyError = (_chain.Clock.GetTimestamp(), time);

    /// <summary>To be called when the game changes, and after a round in which nothing failed.</summary>
    public void Reset()
    {
        (_failingSince, _failures, _strikes, _paidReverts) = (null, 0, 0, 0);
        _backoff.Reset();
    }

    /// <summary>Repeats a step until it succeeds, this policy gives up, or the game proves to be missing.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> step, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(step);
        while (true)
        {
            try
            {
                var result = await step().ConfigureAwait(false);
                Reset();
                return result;
            }
            catch (Exception error) when (!cancellationToken.IsCancellationRequested && !kind.IsMissing(error))
            {
                if (!ShouldRetry(error))
                    throw;
            }

            await PauseAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Counts a failure, and says whether to go on. The caller rules out its own cancellation first.</summary>
    public bool ShouldRetry(Exception error)
    {
        var failingFor = _chain.Clock.GetElapsedTime(_failingSince ??= _chain.Clock.GetTimestamp());
        var movedOn = error is ContractRefusedException { TransactionHash: null } revert
            && (kind.IsRace(revert) || kind.IsMissing(revert));
        _failures++;
        _paidReverts += error is ContractRefusedException { TransactionHash: not null } ? 1 : 0;

        var retries = error switch
        {
            ObjectDisposedException or MainnetGuardException => false,
            _ when RetryTimeLeft > TimeSpan.Zero => true,
            _ when movedOn => failingFor < _chain.OutageTimeout,
            NodeRefusedException or NodeUnreachableException or VaultException or SignerException =>
                failingFor < _chain.OutageTimeout,
            TransactionPendingException => false,
            // Counted apart, so that one odd answer after an outage is not taken for the last of several.
            _ => ++_strikes < MaxReverts,
        };
        if (retries)
            Tell(error, error is NodeUnreachableException or SignerException || (!movedOn && _failures >= MaxReverts));
        return retries;
    }

    /// <summary>The pause before the next try. It is not for a new block, as the cause may be off the chain.</summary>
    public Task PauseAsync(CancellationToken cancellationToken = default) =>
        // A step that keeps reverting once mined must not burn the gas money before the deadline.
        _paidReverts >= MaxReverts && RetryTimeLeft / 16 > _chain.PollInterval
            ? Task.Delay(RetryTimeLeft / 16, _chain.Clock, cancellationToken)
            : _backoff.WaitAsync(cancellationToken);

    private void Tell(Exception error, bool isWorthAWarning)
    {
        var cause = SafeMessage.Of(error);
        if (!isWorthAWarning || (_warnedAt is { } last && _chain.Clock.GetElapsedTime(last) < WarningInterval))
        {
            _chain.Logger.LogDebug("Looking at {Game} again after: {Cause}", _game, cause);
            return;
        }

        _warnedAt = _chain.Clock.GetTimestamp();
        _chain.Logger.LogWarning("{Cause} Still trying to play {Game}.", cause, _game);
    }
}
