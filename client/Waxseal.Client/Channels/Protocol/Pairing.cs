using System.Security.Cryptography;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>A joined channel from one seat: who plays, with which key, and for how many turns.</summary>
/// <param name="Domain">Its digests.</param>
/// <param name="IsHost">Whether this is player A's seat.</param>
/// <param name="Player">Who sits here.</param>
/// <param name="Opponent">Who sits across.</param>
/// <param name="Key">Signs for <paramref name="Player"/>.</param>
/// <param name="Keys">The contract's hash of both keys.</param>
/// <param name="Turns">The most turns that the match can last.</param>
internal sealed record Pairing(
    ChannelDomain Domain, bool IsHost, Address Player, Address Opponent, PrivateKey Key, byte[] Keys, int Turns)
{
    /// <summary>Puts a pair in the contract's order, or takes it back out.</summary>
    public (T A, T B) BySeat<T>(T own, T other) => IsHost ? (own, other) : (other, own);

    /// <summary>
    /// A move for a commitment on chain. Its salt comes from the key, so it can be made and opened without a write to
    /// the vault.
    /// </summary>
    public SealedMove SealOnChain(int turn, Move move)
    {
        var subject = Domain.Commit(turn, Player, Hash32.FromNumber((byte)move));
        return new SealedMove(move, new Salt(HMACSHA256.HashData(Key.ExportBytes(), subject.AsSpan())));
    }

    /// <summary>The move behind a commitment, if <see cref="SealOnChain"/> made it.</summary>
    public SealedMove? OpenOnChain(int turn, Hash32 commitment) => Enum.GetValues<Move>()
        .Select(move => SealOnChain(turn, move))
        .FirstOrDefault(move => Domain.Commitment(turn, Player, move) == commitment);

    /// <summary>Exactly the contract's test, so that whatever passes here will pass there.</summary>
    public bool IsOpponents(Signature signature, Hash32 digest)
    {
        try
        {
            var (host, guest) = BySeat(Key.Address, signature.Recover(digest));
            var pair = Keccak256.Hash([.. host.ToArray(), .. guest.ToArray()]);
            return signature.IsCanonical && pair.AsSpan()[..20].SequenceEqual(Keys);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
