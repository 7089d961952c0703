using System.Buffers.Binary;

namespace Waxseal.Primitives.Clarity;

/// <summary>The commitment that a Clarity contract checks by hashing <c>{ secret: secret, nonce: nonce }</c>.</summary>
public static class ClarityCommitment
{
    /// <summary>Draws a nonce from the whole range of a <c>uint</c>; a small one lets the secret be guessed.</summary>
    public static UInt128 GenerateNonce() => BinaryPrimitives.ReadUInt128BigEndian(Salt.Generate().AsSpan());

    /// <summary>The commitment to a <c>string-utf8</c> secret with a <c>uint</c> nonce.</summary>
    public static Hash32 Compute(string secret, UInt128 nonce) => Compute(secret, new ClarityUInt(nonce));

    /// <summary>The commitment to a <c>string-utf8</c> secret with a <c>(buff 32)</c> nonce.</summary>
    public static Hash32 Compute(string secret, Salt nonce) => Compute(secret, new ClarityBuffer(nonce.AsSpan()));

    /// <summary>
    /// The commitment that <c>commit-reveal.clar</c> opens. It is good for one sender in one round of one contract, so
    /// a copy is of no use to anyone else.
    /// </summary>
    public static Hash32 ComputeForRound(
        uint chainId, ClarityPrincipal contract, UInt128 round, ClarityPrincipal sender, string secret, Salt salt) =>
        new ClarityTuple(
            ("chain-id", new ClarityUInt(chainId)),
            ("contract", contract),
            ("round", new ClarityUInt(round)),
            ("sender", sender),
            ("secret", new ClarityUtf8(secret)),
            ("salt", new ClarityBuffer(salt.AsSpan()))).Hash();

    private static Hash32 Compute(string secret, ClarityValue nonce) =>
        new ClarityTuple(("secret", new ClarityUtf8(secret)), ("nonce", nonce)).Hash();
}
