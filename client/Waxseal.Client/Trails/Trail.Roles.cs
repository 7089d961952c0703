using Waxseal.Client.Chain;
using Waxseal.Contracts.DecisionTrail.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

public sealed partial class Trail
{
    /// <summary>Its size, how much of that is anchored, and who may anchor.</summary>
    public async Task<TrailStatus> GetStatusAsync(CancellationToken cancellationToken = default)
    {
        var head = await _contract.GetHeadAsync(null, cancellationToken).ConfigureAwait(false);
        return new(
            await _storage.CountAsync(cancellationToken).ConfigureAwait(false),
            head.Size,
            head.Anchors,
            head.Owner,
            head.PendingOwner.IsZero ? null : head.PendingOwner,
            await _contract.GetWritersAsync(cancellationToken).ConfigureAwait(false));
    }

    /// <summary>Gives or takes an account's right to anchor. A writer must use the same store.</summary>
    /// <returns>The transaction's hash.</returns>
    /// <exception cref="ContractRefusedException">The signer is not the owner.</exception>
    public Task<Hash32> SetWriterAsync(Address writer, bool allowed, CancellationToken cancellationToken = default) =>
        _contract.SetAsync(
            new SetWriterFunction { TrailId = Info.Id, Writer = writer, Allowed = allowed },
            isIdempotent: true,
            cancellationToken);

    /// <summary>Offers the trail to a new owner, who must accept it. Null withdraws the offer.</summary>
    /// <returns>The transaction's hash.</returns>
    /// <exception cref="ContractRefusedException">The signer is not the owner.</exception>
    public Task<Hash32> OfferAsync(Address? newOwner, CancellationToken cancellationToken = default) =>
        _contract.SetAsync(
            new OfferTrailFunction { TrailId = Info.Id, NewOwner = newOwner ?? Address.Zero },
            isIdempotent: true,
            cancellationToken);

    /// <summary>Makes the signer the owner. The writers stay, and so do ids and receipts.</summary>
    /// <returns>The transaction's hash.</returns>
    /// <exception cref="ContractRefusedException">The trail was not offered to the signer.</exception>
    public Task<Hash32> AcceptAsync(CancellationToken cancellationToken = default) =>
        _contract.SetAsync(new AcceptTrailFunction { TrailId = Info.Id }, isIdempotent: false, cancellationToken);
}
