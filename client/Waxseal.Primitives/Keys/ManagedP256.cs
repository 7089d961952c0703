using Org.BouncyCastle.Asn1.Nist;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Math.EC.Multiplier;
using Org.BouncyCastle.Utilities;

namespace Waxseal.Primitives;

/// <summary>P-256 for a browser, where the BCL has no ECDSA.</summary>
internal static class ManagedP256
{
    private static readonly ECDomainParameters Domain = new(NistNamedCurves.GetByName("P-256"));

    public static byte[] PublicKeyOf(byte[] secret) =>
        new FixedPointCombMultiplier()
            .Multiply(Domain.G, new BigInteger(1, secret)).GetEncoded(compressed: false);

    public static Signature Sign(byte[] secret, Hash32 hash)
    {
        var signer = new ECDsaSigner();
        signer.Init(forSigning: true, new ECPrivateKeyParameters(new BigInteger(1, secret), Domain));
        var parts = signer.GenerateSignature(hash.ToArray());
        return Signature.FromCompact(
            [.. parts.SelectMany(part => BigIntegers.AsUnsignedByteArray(Hash32.Size, part))], Curve.P256);
    }

    public static bool Verify(ReadOnlySpan<byte> publicKey, Hash32 hash, Signature signature)
    {
        var signer = new ECDsaSigner();
        signer.Init(forSigning: false, new ECPublicKeyParameters(Domain.Curve.DecodePoint(publicKey), Domain));
        return signer.VerifySignature(
            hash.ToArray(), new BigInteger(1, signature.R.ToArray()), new BigInteger(1, signature.S.ToArray()));
    }
}
