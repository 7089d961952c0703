using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>
/// The locks of one key. A transaction's lease is held by whoever waits for it, so a transaction without one has been
/// abandoned. A second kind of lease marks one that is being finished for a caller who may yet come back.
/// </summary>
internal sealed class SendLocks(ChainSession chain, VaultFolder folder)
{
    // How long work that must go on waits for another process, which may be suspended.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly DeadlineGate _gate = new();
    private readonly ConcurrentDictionary<string, bool> _leased = new();
    private VaultLease? _turn;
    private volatile bool _isHeldForDeadline;

    /// <summary>The turn to sign, held from choosing a nonce or a fee until the transaction has been offered.</summary>
    public async Task<IDisposable> TakeTurnAsync(
        DateTimeOffset? deadline, bool bestEffort, CancellationToken cancellationToken)
    {
        // A send without a deadline waits for as long as another process or its signer takes, and must not hold this.
        var entered = deadline is null || _isHeldForDeadline
            ? await EnterAsync(cancellationToken).ConfigureAwait(false)
            : await TryWaitAsync(EnterAsync, cancellationToken).ConfigureAwait(false);
        if (entered is null)
            return new Held(null, () => { });

        try
        {
            var held = _turn = bestEffort
                ? await TryWaitAsync(folder.LockAsync, cancellationToken).ConfigureAwait(false)
                : await folder.LockAsync(cancellationToken).ConfigureAwait(false);
            return new Held(held, entered.Dispose);
        }
        catch
        {
            entered.Dispose();
            throw;
        }

        async Task<VaultLease> EnterAsync(CancellationToken token)
        {
            await _gate.EnterAsync(deadline ?? DateTimeOffset.MaxValue, token).ConfigureAwait(false);
            _isHeldForDeadline = deadline is not null;
            return VaultLease.Of(new Held(null, () =>
            {
                (_turn, _isHeldForDeadline) = (null, false);
                _gate.Leave();
            }));
        }
    }

    /// <summary>Throws <see cref="LeaseLostException"/> if the vault has taken the caller's turn away.</summary>
    /// <param name="isUrgent">Such a caller may have gone past a holder, whose loss is not its own.</param>
    public ValueTask EnsureTurnAsync(bool isUrgent) =>
        isUrgent && !_isHeldForDeadline ? default : _turn?.EnsureHeldAsync(CancellationToken.None) ?? default;

    /// <summary>Held while leases are tried, so that a passing look at one is never taken for a live caller.</summary>
    public Task<VaultLease?> GuardAsync(CancellationToken cancellationToken) =>
        TryWaitAsync(token => folder.LockAsync("leases", token), cancellationToken);

    /// <returns>Null if a live task or process has it.</returns>
    public async Task<VaultLease?> TryLeaseAsync(string id, CancellationToken cancellationToken)
    {
        if (!_leased.TryAdd(id, true))
            return null;

        VaultLease? lease = null;
        try
        {
            if (await folder.TryLockAsync(id, cancellationToken).ConfigureAwait(false) is { } held)
                lease = new VaultLease(new Held(held, Release), held.Lost);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            chain.Logger.LogDebug("A transaction cannot be locked: {Cause}", SafeMessage.Of(error));
            lease = VaultLease.Of(new Held(null, Release));
        }
        finally
        {
            if (lease is null)
                Release();
        }

        return lease;

        void Release() => _leased.TryRemove(id, out _);
    }

    /// <summary>The second kind of lease; null if the transaction has either kind.</summary>
    public async Task<VaultLease?> TryLeaseAbandonedAsync(string id, CancellationToken cancellationToken)
    {
        using var guard = await GuardAsync(cancellationToken).ConfigureAwait(false);
        using var caller = await TryLeaseAsync(id, cancellationToken).ConfigureAwait(false);
        return caller is null ? null : await TryLeaseAsync($"{id}-finishing", cancellationToken).ConfigureAwait(false);
    }

    public async Task<bool> IsInUseAsync(string id, CancellationToken cancellationToken)
    {
        if (_leased.ContainsKey(id))
            return true;

        using var lease = await TryLeaseAbandonedAsync(id, cancellationToken).ConfigureAwait(false);
        return lease is null;
    }

    private async Task<VaultLease?> TryWaitAsync(
        Func<CancellationToken, Task<VaultLease>> wait, CancellationToken cancellationToken)
    {
        using var patience = new CancellationTokenSource(Patience, chain.Clock);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, patience.Token);
        try
        {
            return await wait(limit.Token).ConfigureAwait(false);
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            chain.Logger.LogDebug("Going on without a lock: {Cause}", SafeMessage.Of(error));
            return null;
        }
    }

    private sealed class Held(IDisposable? inner, Action release) : IDisposable
    {
        private int _released;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref _released, 1) == 1)
                return;

            try
            {
                inner?.Dispose();
            }
            finally
            {
                release();
            }
        }
    }
}
