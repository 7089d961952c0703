using System.Security.Cryptography;
using System.Text.Json.Serialization;
using Org.BouncyCastle.Asn1.Nist;

namespace Waxseal.Primitives;

/// <summary>A NIST P-256 private key. It is wiped on dispose and never shown.</summary>
[JsonConverter(typeof(RedactingJsonConverter<P256Key>))]
public sealed class P256Key : IDisposable
{
    private readonly SecretBytes _secret;
    private readonly byte[] _publicKey;

    /// <summary>Copies a 32-byte key.</summary>
    /// <exception cref="ArgumentException">The length is wrong, or the number is outside 1 to n − 1.</exception>
    public P256Key(ReadOnlySpan<byte> bytes)
    {
        _secret = new SecretBytes(bytes, Curve.P256);
        if (OperatingSystem.IsBrowser())
        {
            _publicKey = ManagedP256.PublicKeyOf(_secret.Bytes);
            return;
        }

        using var key = Import();
        var point = key.ExportParameters(includePrivateParameters: false).Q;
        _publicKey = [4, .. point.X!, .. point.Y!];
    }

    /// <summary>The public key in its 65-byte uncompressed form.</summary>
    public ReadOnlyMemory<byte> PublicKey => _publicKey;

    /// <summary>Draws a key from the operating system's secure generator.</summary>
    public static P256Key Generate() => SecretBytes.Generate(Curve.P256, bytes => new P256Key(bytes));

    /// <summary>
    /// Whether a key of 33 or 65 bytes made the signature. Like RIP-7212, it accepts a high <c>s</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The public key is not a point on the curve.</exception>
    public static bool Verify(ReadOnlySpan<byte> publicKey, Hash32 hash, Signature signature)
    {
        var point = Point(publicKey);
        if (OperatingSystem.IsBrowser())
            return signature.Curve == Curve.P256 && ManagedP256.Verify(publicKey, hash, signature);

        using var key = ECDsa.Create(new ECParameters { Curve = ECCurve.NamedCurves.nistP256, Q = point });
        return signature.Curve == Curve.P256 && key.VerifyHash(hash.AsSpan(), signature.ToCompact());
    }

    /// <summary>Signs a hash as it is, with a low <c>s</c>. The signature differs each time.</summary>
    public Signature Sign(Hash32 hash)
    {
        if (OperatingSystem.IsBrowser())
            return ManagedP256.Sign(_secret.Bytes, hash).Normalize();

        using var key = Import();
        return Signature.FromCompact(key.SignHash(hash.AsSpan()), Curve.P256).Normalize();
    }

    /// <summary>A copy of the secret, which the caller must guard and wipe.</summary>
    public byte[] ExportBytes() => [.. _secret.Bytes];

    /// <summary>Wipes the secret.</summary>
    public void Dispose() => _secret.Dispose();

    // The BCL cannot decompress a point, and each platform fails differently on one that is off the curve.
    private static ECPoint Point(ReadOnlySpan<byte> publicKey)
    {
        if (publicKey is not (([2 or 3, ..] and { Length: 33 }) or ([4, ..] and { Length: 65 })))
            throw new ArgumentException("A P-256 public key is 33 bytes starting with 2 or 3, or 65 starting with 4.");

        try
        {
            var point = NistNamedCurves.GetByName("P-256").Curve.DecodePoint(publicKey).Normalize();
            return new ECPoint { X = point.AffineXCoord.GetEncoded(), Y = point.AffineYCoord.GetEncoded() };
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException("The public key is not a point on P-256.", error);
        }
    }

    private ECDsa Import() =>
        ECDsa.Create(new ECParameters { Curve = ECCurve.NamedCurves.nistP256, D = _secret.Bytes });
}
