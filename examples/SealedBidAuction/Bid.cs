using System.Numerics;
using Nethereum.ABI;
using Waxseal.Chain;
using Waxseal.Primitives;

namespace SealedBidAuction;

#region docs:own-secret
/// <summary>All that a reveal needs.</summary>
internal sealed record Bid(Address Bidder, BigInteger Amount, Salt Salt)
{
    public static SecretStore<Bid> StoreOf(ChainConnection chain, Address contract) => new(chain, "bids", contract);

    public static Hash32 CommitmentOf(Bid bid) => Keccak256.Hash(
        new ABIEncode().GetABIEncoded(
            new ABIValue("address", bid.Bidder.ToString()),
            new ABIValue("uint256", bid.Amount),
            new ABIValue("bytes32", bid.Salt.ToArray())));
}
#endregion
