using System.Numerics;
using Waxseal.Chain;
using Waxseal.Primitives;

namespace SealedBidAuction;

#region docs:own-secret
/// <summary>All that a reveal needs.</summary>
internal sealed record Bid(BigInteger Amount, Salt Salt)
{
    public static SecretStore<Bid> StoreOf(ChainConnection chain, Address contract) => new(chain, "bids", contract);

    public Hash32 CommitmentIn(ChainConnection chain, Address contract, long id) =>
        BoundCommitment.Compute(chain.Network.ChainId, contract, id, chain.Player, Hash32.FromNumber(Amount), Salt);
}
#endregion
