using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>
/// Decides whether a game goes on after a step has failed. While a missed deadline could cost the stake, it goes on
/// whatever was thrown. At other times it goes on only after a failure that may pass, and for a limited time.
/// </summary>
/// <param name="chain">Gives the clock, the pace and the patience.</param>
/// <param name="game">The game, as a warning names it.</param>
/// <param name="isRace">Whether a revert in simulation only means that the game has moved on.</param>
internal sealed class StepRetryPolicy(ChainConnection chain, string game, Func<ContractRefusedException, bool> isRace)
{
    private const int MaxReverts = 4;

    private static readonly TimeSpan WarningInterval = TimeSpan.FromMinutes(1);

    private readonly Backoff _backoff = chain.Chain.NewBackoff();
    private (long Since, TimeSpan For) _persisting;
    private long? _failingSince;
    private long? _warnedAt;
    private int _failures;
    private int _reverts;
    private int _paidReverts;

    /// <summary>How much longer any failure is retried.</summary>
    public TimeSpan TimeToPersist => _persisting.For - chain.TimeProvider.GetElapsedTime(_persisting.Since);

    /// <summary>
    /// Retries any failure for this long from now, in place of any earlier time. It is counted on this machine's
    /// clock, because the chain's cannot be read in an outage.
    /// </summary>
    public void PersistFor(TimeSpan time) => _persisting = (chain.TimeProvider.GetTimestamp(), time);

    /// <summary>To be called when the game changes, and after a round in which nothing failed.</summary>
    public void Reset()
    {
        (_failingSince, _failures, _reverts, _paidReverts) = (null, 0, 0, 0);
        _backoff.Reset();
    }

    /// <summary>The caller rules out its own cancellation first.</summary>
    public bool ShouldRetry(Exception error)
    {
        var failingFor = chain.TimeProvider.GetElapsedTime(_failingSince ??= chain.TimeProvider.GetTimestamp());
        var movedOn = error is ContractRefusedException { TransactionHash: null } refusal && isRace(refusal);
        _failures++;
        _reverts += error is ContractRefusedException && !movedOn ? 1 : 0;
        _paidReverts += error is ContractRefusedException { TransactionHash: not null } ? 1 : 0;

        var retries = error switch
        {
            ObjectDisposedException or MainnetGuardException => false,
            _ when TimeToPersist > TimeSpan.Zero => true,
            ContractRefusedException when !movedOn => _reverts < MaxReverts,
            ContractRefusedException or NodeRefusedException or NodeUnreachableException or VaultException =>
                failingFor < chain.OutageTimeout,
            TransactionPendingException => false,
            _ => _failures < MaxReverts,
        };
        if (retries)
            Tell(error, isWorthAWarning: error is NodeUnreachableException || (!movedOn && _failures >= MaxReverts));
        return retries;
    }

    /// <summary>The pause before the next try. It is not for a new block, as the cause may be off the chain.</summary>
    public Task PauseAsync(CancellationToken cancellationToken) =>
        // A step that keeps reverting once mined must not burn the gas money before the deadline.
        _paidReverts >= MaxReverts && TimeToPersist / 16 > chain.PollInterval
            ? Task.Delay(TimeToPersist / 16, chain.TimeProvider, cancellationToken)
            : _backoff.WaitAsync(cancellationToken);

    private void Tell(Exception error, bool isWorthAWarning)
    {
        // A message that Waxseal did not write may quote a secret.
        var cause = error is WaxsealException ? error.Message : $"A step failed with {error.GetType().Name}.";
        if (!isWorthAWarning || (_warnedAt is { } last && chain.TimeProvider.GetElapsedTime(last) < WarningInterval))
        {
            chain.Logger.LogDebug("Looking at {Game} again after: {Cause}", game, cause);
            return;
        }

        _warnedAt = chain.TimeProvider.GetTimestamp();
        chain.Logger.LogWarning("{Cause} Still trying to play {Game}.", cause, game);
    }
}
