using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives;

/// <summary>A signature, on secp256k1 unless its <see cref="Curve"/> says otherwise.</summary>
[JsonConverter(typeof(TextJsonConverter<Signature>))]
public sealed record Signature : IParsable<Signature>
{
    internal const int CompactSize = 64;

    /// <summary>Makes a secp256k1 signature from its parts.</summary>
    /// <exception cref="ArgumentException">A part is out of range.</exception>
    public Signature(Hash32 r, Hash32 s, int yParity)
        : this(Curve.Secp256k1, r, s, yParity)
    {
    }

    private Signature(Curve curve, Hash32 r, Hash32 s, int? yParity)
    {
        if (!Enum.IsDefined(curve))
            throw new ArgumentException($"There is no curve {curve}.");
        if (yParity is not (null or 0 or 1))
            throw new ArgumentException($"A signature's y parity must be 0 or 1, but is {yParity}.");
        if (yParity is not null && curve != Curve.Secp256k1)
            throw new ArgumentException("Only a secp256k1 signature has a y parity.");
        if (curve != Curve.Ed25519 && !IsInRange(curve, r, s))
            throw new ArgumentException("A signature's r and s must be above zero and below the order of the curve.");

        (Curve, R, S, YParity) = (curve, r, s, yParity);
    }

    /// <summary>The curve it was made on.</summary>
    public Curve Curve { get; }

    /// <summary>The first half.</summary>
    public Hash32 R { get; }

    /// <summary>The second half.</summary>
    public Hash32 S { get; }

    /// <summary>The 0 or 1 that recovery needs; null when the form it was read from has none.</summary>
    public int? YParity { get; }

    /// <summary>Whether <c>s</c> is low, as EIP-2 asks. Ed25519 has no high twin, so it always is.</summary>
    public bool IsCanonical => Curve == Curve.Ed25519 || CurveOrder.Of(Curve).IsInLowerHalf(S);

    private int RequiredParity => YParity ?? throw new InvalidOperationException(
        "This needs a secp256k1 signature with its y parity, which the compact and DER forms leave out.");

    /// <summary>The 65-byte form, for the generated services.</summary>
    public static implicit operator byte[](Signature signature) => signature.ToArray();

    /// <summary>
    /// Reads an Ethereum signature: 65 bytes ending in 0, 1, 27 or 28, or the 64 bytes of ERC-2098.
    /// </summary>
    /// <exception cref="ArgumentException">The bytes are neither.</exception>
    public static Signature FromBytes(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length == CompactSize)
            return FromCompact([.. bytes[..32], (byte)(bytes[32] & 0x7f), .. bytes[33..]], yParity: bytes[32] >> 7);
        if (bytes.Length != CompactSize + 1)
            throw new ArgumentException($"A signature needs 65 bytes, or 64 for ERC-2098, but has {bytes.Length}.");

        return bytes[^1] is 0 or 1 or 27 or 28
            ? FromCompact(bytes[..^1], yParity: bytes[^1] % 27)
            : throw new ArgumentException($"A signature's last byte must be 0, 1, 27 or 28, but is {bytes[^1]}.");
    }

    /// <summary>Reads the bare 64 bytes <c>r ‖ s</c>, which is not ERC-2098.</summary>
    /// <exception cref="ArgumentException">The length is wrong or a part is out of range.</exception>
    public static Signature FromCompact(ReadOnlySpan<byte> bytes, Curve curve = Curve.Secp256k1, int? yParity = null)
    {
        Guard.Length(bytes, CompactSize, "A compact signature");
        return new Signature(curve, new Hash32(bytes[..32]), new Hash32(bytes[32..]), yParity);
    }

    /// <summary>Reads an ECDSA signature in strict DER.</summary>
    /// <exception cref="ArgumentException">The bytes are anything else.</exception>
    public static Signature FromDer(ReadOnlySpan<byte> bytes, Curve curve = Curve.Secp256k1, int? yParity = null)
    {
        if (curve == Curve.Ed25519)
            throw new ArgumentException("An Ed25519 signature has no DER form.");
        var (r, s) = DerSignature.Read(bytes);
        return new Signature(curve, r, s, yParity);
    }

    /// <summary>Reads the hex of an Ethereum signature, or anything that <see cref="ToString"/> writes.</summary>
    /// <exception cref="FormatException">The text is not a signature.</exception>
    public static Signature Parse(string text) => Guard.AsFormat(() =>
    {
        foreach (var curve in Enum.GetValues<Curve>())
        {
            if (text.StartsWith(Label(curve), StringComparison.Ordinal))
                return FromCompact(Hex.Decode(text.AsSpan(Label(curve).Length), "A signature"), curve);
        }

        return FromBytes(Hex.Decode(text, "A signature"));
    });

    /// <summary>Reads a signature, answering false for bad text.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out Signature? signature) =>
        Guard.TryParse(text, Parse, out signature);

    static Signature IParsable<Signature>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Signature>.TryParse(
        string? s, IFormatProvider? provider, [NotNullWhen(true)] out Signature? result) => TryParse(s, out result);

    /// <summary>The equivalent signature with a low <c>s</c>; the parity flips with it.</summary>
    public Signature Normalize() =>
        IsCanonical ? this : new Signature(Curve, R, CurveOrder.Of(Curve).Negate(S), YParity ^ 1);

    /// <summary>
    /// The form that Ethereum takes, of a signature made elsewhere: a low <c>s</c>, and the y parity that recovers the
    /// signer.
    /// </summary>
    /// <exception cref="CryptographicException">It is not that signer's signature of that hash.</exception>
    public Signature NormalizeFor(Address signer, Hash32 hash)
    {
        var low = Normalize();
        for (var flip = 0; Curve == Curve.Secp256k1 && flip < 2; flip++)
        {
            var candidate = new Signature(R, low.S, (low.YParity ?? 0) ^ flip);
            if (candidate.IsSignedBy(signer, hash))
                return candidate;
        }

        throw new CryptographicException(
            $"The signature is not one of this digest by {signer}. The signer has another key, or hashed the digest "
            + "again.");
    }

    /// <summary>Finds the signer's address. Like <c>ecrecover</c>, it accepts a high <c>s</c>.</summary>
    /// <exception cref="ArgumentException">No key could have made this signature.</exception>
    public Address Recover(Hash32 hash) => Address.FromHashOf(RecoverPoint(hash).AsSpan(1));

    /// <summary>Finds the signer's public key.</summary>
    /// <exception cref="ArgumentException">No key could have made this signature.</exception>
    public PublicKey RecoverPublicKey(Hash32 hash) => new(RecoverPoint(hash));

    /// <summary>
    /// Whether OpenZeppelin's ECDSA would accept this as the signer's: recoverable, with a low <c>s</c>.
    /// </summary>
    public bool IsSignedBy(Address signer, Hash32 hash) => TryRecoverCanonical(hash) == signer;

    /// <summary>The 65 bytes <c>r ‖ s ‖ v</c>, with v 27 or 28.</summary>
    public byte[] ToArray() => [.. R.AsSpan(), .. S.AsSpan(), (byte)(27 + RequiredParity)];

    /// <summary>The bare 64 bytes <c>r ‖ s</c>.</summary>
    public byte[] ToCompact() => [.. R.AsSpan(), .. S.AsSpan()];

    /// <summary>The 64 bytes of ERC-2098. That form has no room for a high <c>s</c>, so it is normalised.</summary>
    public byte[] ToErc2098()
    {
        var canonical = Normalize();
        var bytes = canonical.ToCompact();
        bytes[32] |= (byte)(canonical.RequiredParity << 7);
        return bytes;
    }

    /// <summary>The DER form of an ECDSA signature.</summary>
    public byte[] ToDer() => Curve == Curve.Ed25519
        ? throw new InvalidOperationException("An Ed25519 signature has no DER form.")
        : DerSignature.Write(R, S);

    /// <summary>
    /// The 65 bytes in hex. Without a parity it is the curve and the compact form, such as <c>p256:0x…</c>, which
    /// cannot be mistaken for ERC-2098.
    /// </summary>
    public override string ToString() =>
        YParity is null ? Label(Curve) + Hex.Encode(ToCompact()) : Hex.Encode(ToArray());

    internal static Signature? TryCreate(Hash32 r, Hash32 s, byte yParity) =>
        yParity <= 1 && IsInRange(Curve.Secp256k1, r, s) ? new Signature(r, s, yParity) : null;

    internal Address? TryRecoverCanonical(Hash32 hash) =>
        IsCanonical && YParity is { } parity
        && Secp256k1Curve.Current.Recover(ToCompact(), parity, hash) is { } point
            ? Address.FromHashOf(point.AsSpan(1))
            : null;

    private static bool IsInRange(Curve curve, Hash32 r, Hash32 s) =>
        CurveOrder.Of(curve).Contains(r.AsSpan()) && CurveOrder.Of(curve).Contains(s.AsSpan());

    private static string Label(Curve curve) => curve.ToString().ToLowerInvariant() + ":";

    private byte[] RecoverPoint(Hash32 hash) => Secp256k1Curve.Current.Recover(ToCompact(), RequiredParity, hash)
        ?? throw new ArgumentException("No public key can be recovered from this signature and hash.");
}
