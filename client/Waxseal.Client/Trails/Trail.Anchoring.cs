using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

public sealed partial class Trail
{
    /// <summary>How often to look for entries that another process, or a bulk add, has stored.</summary>
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);

    /// <summary>Has the chain cover every entry that is stored, and waits for the confirmations.</summary>
    /// <exception cref="ContractRefusedException">The signer is neither the owner nor a writer.</exception>
    /// <exception cref="TrailException">The chain has entries that the store lacks.</exception>
    public async Task<TrailAnchorResult> AnchorAsync(CancellationToken cancellationToken = default)
    {
        var wanted = await _storage.CountAsync(cancellationToken).ConfigureAwait(false);

        // The lease only saves gas: if it is lost, the contract takes one of two rival anchors, and either will do.
        using var lease = await _chain.Folder("trails", Info.Contract)
            .LockAsync(Info.Id.ToString(), cancellationToken).ConfigureAwait(false);
        var (txHash, block, sentFrom) = ((Hash32?)null, 0L, -1L);
        while (true)
        {
            var seen = await _chain.GetHeadAsync(cancellationToken).ConfigureAwait(false);
            var confirmed = await _anchors.SyncAsync(block, cancellationToken).ConfigureAwait(false);
            var from = confirmed?.Size ?? 0;
            if (from >= wanted)
                return new(confirmed, txHash);
            if (from == sentFrom)
                throw new WaxsealException($"Transaction {txHash} succeeded, yet the trail did not grow. Try again.");

            if (await IsAnchoredPastAsync(from, cancellationToken).ConfigureAwait(false))
            {
                await _chain.WaitForHeadAsync(seen, _chain.OutageTimeout, cancellationToken).ConfigureAwait(false);
                continue;
            }

            var size = await _storage.CountAsync(cancellationToken).ConfigureAwait(false);
            var root = await _storage.RootAsync(size, cancellationToken).ConfigureAwait(false);
            var proof = await _storage.HashesAsync(MerkleLog.ConsistencyPath(from, size), cancellationToken)
                .ConfigureAwait(false);
            try
            {
                var receipt = await _contract.AnchorAsync(from, size, root, proof, cancellationToken)
                    .ConfigureAwait(false);
                (txHash, block, sentFrom) = (receipt.Hash(), (long)receipt.BlockNumber.Value, from);
            }
            catch (ContractRefusedException)
            {
                if (!await IsAnchoredPastAsync(from, cancellationToken).ConfigureAwait(false))
                    throw;
            }
        }
    }

    /// <summary>
    /// Anchors whatever is waiting, and from then on whenever enough entries wait or one has waited long enough, until
    /// it is cancelled. A failure that may pass is logged and tried again.
    /// </summary>
    /// <param name="count">How many entries make an anchor.</param>
    /// <param name="age">How long an entry may wait for others.</param>
    /// <param name="cancellationToken">Ends it, with no exception and no last anchor.</param>
    /// <exception cref="WaxsealException">The signer may not anchor, or the store lacks anchored entries.</exception>
    public async Task KeepAnchoredAsync(int count, TimeSpan age, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfLessThan(age, TimeSpan.Zero);
        _chain.RequireWritable();
        var retries = new Backoff(_chain.PollInterval, TimeSpan.FromMinutes(1), _chain.TimeProvider);
        while (!cancellationToken.IsCancellationRequested)
        {
            try
            {
                var anchored = (await AnchorAsync(cancellationToken).ConfigureAwait(false)).Anchor?.Size ?? 0;
                retries.Reset();
                await WaitUntilDueAsync(anchored, count, age, cancellationToken).ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
            {
            }
            catch (WaxsealException error) when (error is not (VaultKeyException
                or TrailException { Problem: TrailProblem.Diverged }
                or ContractRefusedException { ErrorName: "NotTrailWriter" }))
            {
                _chain.Logger.LogWarning(
                    "Cannot anchor the trail {Name}, and will keep trying. {Cause}", Info.Name, error.Message);
                await retries.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task<bool> IsAnchoredPastAsync(long size, CancellationToken cancellationToken) =>
        (await _contract.GetHeadAsync(null, cancellationToken).ConfigureAwait(false)).Size > size;

    // An entry's own time is the caller's, so its wait counts from when it is first seen here.
    private async Task WaitUntilDueAsync(long anchored, int count, TimeSpan age, CancellationToken cancellationToken)
    {
        var (clock, since) = (_chain.TimeProvider, (long?)null);
        while (true)
        {
            var committed = _commits.NextCommit;
            var waiting = await _storage.CountAsync(cancellationToken).ConfigureAwait(false) - anchored;
            var left = waiting > 0 ? age - clock.GetElapsedTime(since ??= clock.GetTimestamp()) : LookInterval;
            if (waiting >= count || left <= TimeSpan.Zero)
                return;
            await committed.WaitAsync(left < LookInterval ? left : LookInterval, clock, cancellationToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
