using System.Collections.Concurrent;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>What sending a pool would do.</summary>
/// <param name="Results">For each key, whether its tuple would apply.</param>
/// <param name="Gas">The cost of those that would, on top of the transaction's own.</param>
public sealed record PoolEstimate(IReadOnlyList<AuthorizationResult> Results, AuthorizationGas Gas);

/// <summary>What became of one key's tuple.</summary>
/// <param name="Authority">The key.</param>
/// <param name="Status">Valid only if its code was afterwards seen to be what it asked for.</param>
/// <param name="TxHash">Null if it was seen to be stale, and was left out.</param>
public sealed record PoolResult(Address Authority, AuthorizationStatus Status, Hash32? TxHash);

/// <summary>
/// Gathers signed EIP-7702 tuples in memory, one for each key, and sends them together. Many tasks may share it.
/// </summary>
/// <param name="sponsor">Who pays.</param>
public sealed class AuthorizationPool(Sponsor sponsor)
{
    private readonly ConcurrentDictionary<Address, SignedAuthorization> _pending = new();
    private readonly DelegationClient _delegation = new(sponsor);

    /// <summary>The tuples that wait, by the key that signed.</summary>
    public IReadOnlyDictionary<Address, SignedAuthorization> Pending => _pending;

    /// <summary>Adds a tuple, in place of any earlier one from the same key.</summary>
    /// <returns>The key that signed it.</returns>
    /// <exception cref="ArgumentException">It is for another chain, or badly signed.</exception>
    /// <exception cref="SponsorRefusedException">It is outside the sponsor's policy.</exception>
    public async Task<Address> AddAsync(SignedAuthorization tuple, CancellationToken cancellationToken = default)
    {
        var verdict = tuple.Check(sponsor.Connection.Network.ChainId);
        if (verdict.Authority is not { } authority)
            throw new ArgumentException($"The authorization cannot be used: {verdict.Explain()}.");

        await sponsor.RequireDelegateAsync(tuple.Authorization.Address, cancellationToken).ConfigureAwait(false);
        _pending[authority] = tuple;
        return authority;
    }

    /// <summary>Drops a key's tuple; false if it had none.</summary>
    public bool Remove(Address authority) => _pending.TryRemove(authority, out _);

    /// <summary>Checks the tuples against the chain as it is now.</summary>
    public async Task<PoolEstimate> EstimateAsync(CancellationToken cancellationToken = default)
    {
        var tuples = Snapshot();
        if (tuples.Length == 0)
            return new([], default);

        var all = await _delegation.PredictAsync(tuples, cancellationToken).ConfigureAwait(false);
        var valid = all.Results.Count(result => result.Status == AuthorizationStatus.Valid);
        var schedule = await sponsor.Connection.GetGasScheduleAsync(cancellationToken).ConfigureAwait(false);
        if (!schedule.HasSeparateStateGas)
            return new(all.Results, all.Gas with { Upfront = AuthorizationList.GasCost(valid).Upfront });

        // EIP-7702's own prices no longer hold here, so each is counted as a new key, which is the dearest.
        var each = await _delegation.MeasureTupleAsync(cancellationToken).ConfigureAwait(false);
        return new(all.Results, new(valid * each, 0));
    }

    /// <summary>
    /// Sends the tuples that would apply, reads each key's code, and takes all of them out of the pool.
    /// </summary>
    public async Task<IReadOnlyList<PoolResult>> SendAsync(CancellationToken cancellationToken = default)
    {
        List<PoolResult> results = [];
        if (_pending.IsEmpty)
            return results;

        await _delegation.RequireSupportAsync(cancellationToken).ConfigureAwait(false);
        var gasEach = Math.Max(1, await _delegation.MeasureTupleAsync(cancellationToken).ConfigureAwait(false));
        var load = await GasBudget.GetLoadAsync(sponsor.Connection, cancellationToken).ConfigureAwait(false);
        var most = (int)Math.Max(1, Math.Min(load.MaxGas / gasEach, load.MaxBytes / GasBudget.TupleBytes));
        foreach (var tuples in Snapshot().Chunk(most))
        {
            var verdicts = (await _delegation.PredictAsync(tuples, cancellationToken).ConfigureAwait(false)).Results;
            SignedAuthorization[] valid =
            [
                .. tuples.Where((_, index) => verdicts[index].Status == AuthorizationStatus.Valid),
            ];

            // A type-4 transaction needs a destination, and this one runs no code.
            var call = new TransactionRequest(Address.Zero, []).Carrying(valid) with { Intent = Intents.Of(valid) };
            var receipt =
                valid.Length == 0
                    ? null
                    : await sponsor.Connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
            foreach (var (tuple, verdict) in tuples.Zip(verdicts))
            {
                var authority = verdict.Authority!.Value;
                results.Add(
                    verdict.Status == AuthorizationStatus.Valid
                        ? new(
                            authority,
                            await CheckAsync(authority, tuple, cancellationToken).ConfigureAwait(false),
                            receipt!.Hash())
                        : new(authority, verdict.Status, null));
                _pending.TryRemove(KeyValuePair.Create(authority, tuple));
            }
        }

        return results;
    }

    private SignedAuthorization[] Snapshot() =>
        [.. _pending.ToArray().OrderBy(each => each.Key).Select(each => each.Value)];

    // Between the prediction and the block, only the key's nonce can have changed.
    private async Task<AuthorizationStatus> CheckAsync(
        Address key, SignedAuthorization tuple, CancellationToken cancellationToken) =>
        (await _delegation.GetDelegateAsync(key, cancellationToken).ConfigureAwait(false) ?? Address.Zero)
        == tuple.Authorization.Address
            ? AuthorizationStatus.Valid
            : AuthorizationStatus.WrongNonce;
}
