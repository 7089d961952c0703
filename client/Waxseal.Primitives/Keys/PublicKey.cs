using System.Diagnostics.CodeAnalysis;
using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives;

/// <summary>A point on secp256k1.</summary>
[JsonConverter(typeof(TextJsonConverter<PublicKey>))]
public sealed record PublicKey : IParsable<PublicKey>
{
    private const string EllipticCurveOid = "1.2.840.10045.2.1";
    private const string Secp256k1Oid = "1.3.132.0.10";

    private readonly Hash32 _x, _y;

    /// <summary>Reads a key of 33 (compressed), 64 (x and y) or 65 (uncompressed) bytes.</summary>
    /// <exception cref="ArgumentException">The bytes are not a point on the curve.</exception>
    public PublicKey(ReadOnlySpan<byte> bytes)
    {
        var uncompressed = bytes.Length switch
        {
            33 => Secp256k1Curve.Current.Decompress(bytes),
            64 => Secp256k1Curve.Current.Decompress([4, .. bytes]),
            65 => bytes[0] == 4 ? Secp256k1Curve.Current.Decompress(bytes) : null,
            _ => throw new ArgumentException($"A public key needs 33, 64 or 65 bytes, but has {bytes.Length}."),
        } ?? throw new ArgumentException("The public key is not a point on secp256k1.");
        _x = new Hash32(uncompressed.AsSpan(1, Hash32.Size));
        _y = new Hash32(uncompressed.AsSpan(1 + Hash32.Size));
    }

    /// <summary>The Ethereum address of this key.</summary>
    public Address Address => Address.FromHashOf(ToUncompressed().AsSpan(1));

    /// <summary>Reads the DER of an X.509 SubjectPublicKeyInfo, in which a KMS gives a public key.</summary>
    /// <exception cref="ArgumentException">The bytes are anything else, or name another curve.</exception>
    public static PublicKey FromSubjectPublicKeyInfo(ReadOnlySpan<byte> der)
    {
        try
        {
            var whole = new AsnReader(der.ToArray(), AsnEncodingRules.DER);
            var info = whole.ReadSequence();
            var algorithm = info.ReadSequence();
            if (algorithm.ReadObjectIdentifier() != EllipticCurveOid
                || algorithm.PeekTag() != Asn1Tag.ObjectIdentifier
                || algorithm.ReadObjectIdentifier() != Secp256k1Oid)
            {
                throw new ArgumentException("The public key does not name secp256k1, the curve that Ethereum needs.");
            }

            var point = info.ReadBitString(out var unusedBits);
            return unusedBits == 0 && !algorithm.HasData && !info.HasData && !whole.HasData
                ? new PublicKey(point)
                : throw new AsnContentException();
        }
        catch (AsnContentException)
        {
            throw new ArgumentException("The public key is not a SubjectPublicKeyInfo in DER.");
        }
    }

    /// <summary>Reads a PEM block that starts <c>-----BEGIN PUBLIC KEY-----</c>.</summary>
    /// <exception cref="FormatException">The text is anything else, or names another curve.</exception>
    public static PublicKey FromPem(string pem) =>
        PemEncoding.TryFind(pem, out var found) && pem[found.Label] == "PUBLIC KEY"
            ? Guard.AsFormat(() => FromSubjectPublicKeyInfo(Convert.FromBase64String(pem[found.Base64Data])))
            : throw new FormatException("The text is not a PEM block labelled PUBLIC KEY.");

    /// <summary>Reads a key from hex, in any of its three lengths.</summary>
    /// <exception cref="FormatException">The text is not a key.</exception>
    public static PublicKey Parse(string text) => Guard.AsFormat(() => new PublicKey(Hex.Decode(text, "A public key")));

    /// <summary>Reads a key, answering false for bad text.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out PublicKey? key) =>
        Guard.TryParse(text, Parse, out key);

    static PublicKey IParsable<PublicKey>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<PublicKey>.TryParse(
        string? s, IFormatProvider? provider, [NotNullWhen(true)] out PublicKey? result) => TryParse(s, out result);

    /// <summary>Whether this key made the signature. One with a high <c>s</c> is refused.</summary>
    public bool Verify(Hash32 hash, Signature signature) =>
        signature.Curve == Curve.Secp256k1
        && Secp256k1Curve.Current.Verify(ToUncompressed(), hash, signature.ToCompact());

    /// <summary>The 33-byte form: 2 or 3, then x.</summary>
    public byte[] ToCompressed() => [(byte)(2 + (_y.AsSpan()[^1] & 1)), .. _x.AsSpan()];

    /// <summary>The 65-byte form: 4, then x and y.</summary>
    public byte[] ToUncompressed() => [4, .. _x.AsSpan(), .. _y.AsSpan()];

    /// <summary>The 65-byte form in hex.</summary>
    public override string ToString() => Hex.Encode(ToUncompressed());
}
