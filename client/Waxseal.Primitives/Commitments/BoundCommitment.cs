using System.Numerics;

namespace Waxseal.Primitives;

/// <summary>
/// The commitment of the Solidity kit's <c>Commitments</c>. It opens only on one chain, in one contract, for one round
/// and one sender, so a copy is worthless.
/// </summary>
public static class BoundCommitment
{
    /// <summary>Keccak-256 of the six arguments, each as one ABI word.</summary>
    /// <param name="chainId">The chain on which it will be opened.</param>
    /// <param name="contract">The contract that will check it.</param>
    /// <param name="round">Tells one of the sender's commitments there from another, such as a game's id.</param>
    /// <param name="sender">Who commits, as the contract sees them.</param>
    /// <param name="value">What is sealed: a number from <see cref="Hash32.FromNumber"/>, or a hash.</param>
    /// <param name="salt">From <see cref="Salt.Generate"/>, used once.</param>
    public static Hash32 Compute(
        BigInteger chainId, Address contract, BigInteger round, Address sender, Hash32 value, Salt salt)
    {
        ArgumentNullException.ThrowIfNull(salt);
        ReadOnlySpan<byte> padding = new byte[Hash32.Size - Address.Size];
        return Keccak256.Hash(
        [
            .. Hash32.FromNumber(chainId).AsSpan(),
            .. padding,
            .. contract.AsSpan(),
            .. Hash32.FromNumber(round).AsSpan(),
            .. padding,
            .. sender.AsSpan(),
            .. value.AsSpan(),
            .. salt.AsSpan(),
        ]);
    }
}
