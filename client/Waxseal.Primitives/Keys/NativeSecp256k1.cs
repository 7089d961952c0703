using System.Security.Cryptography;
using Secp256k1Net;

namespace Waxseal.Primitives;

/// <summary>The calls into libsecp256k1. It only reads its context, so every thread shares one.</summary>
internal static class NativeSecp256k1
{
    public const int UncompressedSize = 65;

    private const int PointSize = 64;
    private const int RecoverableSize = 65;

    private static readonly Secp256k1 Context = new();

    public static byte[] PublicKeyOf(ReadOnlySpan<byte> secret)
    {
        Span<byte> point = stackalloc byte[PointSize];
        Require(Context.EcPubkeyCreate(point, secret));
        return Serialize(point);
    }

    public static byte[]? Decompress(ReadOnlySpan<byte> publicKey)
    {
        Span<byte> point = stackalloc byte[PointSize];
        return Context.EcPubkeyParse(point, publicKey) ? Serialize(point) : null;
    }

    public static Signature Sign(ReadOnlySpan<byte> secret, Hash32 hash)
    {
        Span<byte> parsed = stackalloc byte[RecoverableSize];
        Span<byte> compact = stackalloc byte[Signature.CompactSize];
        Require(Context.EcdsaSignRecoverable(parsed, hash.AsSpan(), secret));
        Require(Context.EcdsaRecoverableSignatureSerializeCompact(compact, out var yParity, parsed));
        return Signature.FromCompact(compact, Curve.Secp256k1, yParity);
    }

    public static byte[]? Recover(ReadOnlySpan<byte> compact, int yParity, Hash32 hash)
    {
        Span<byte> parsed = stackalloc byte[RecoverableSize];
        Span<byte> point = stackalloc byte[PointSize];
        return Context.EcdsaRecoverableSignatureParseCompact(parsed, compact, yParity)
            && Context.EcdsaRecover(point, parsed, hash.AsSpan())
            ? Serialize(point)
            : null;
    }

    public static bool Verify(ReadOnlySpan<byte> publicKey, Hash32 hash, ReadOnlySpan<byte> compact)
    {
        Span<byte> parsed = stackalloc byte[Signature.CompactSize];
        Span<byte> point = stackalloc byte[PointSize];
        return Context.EcPubkeyParse(point, publicKey)
            && Context.EcdsaSignatureParseCompact(parsed, compact)
            && Context.EcdsaVerify(parsed, hash.AsSpan(), point);
    }

    private static byte[] Serialize(ReadOnlySpan<byte> point)
    {
        var bytes = new byte[UncompressedSize];
        nuint length = UncompressedSize;
        Require(Context.EcPubkeySerialize(bytes, ref length, point, Secp256k1EcFlags.Uncompressed));
        return bytes;
    }

    private static void Require(bool succeeded)
    {
        if (!succeeded)
            throw new CryptographicException("libsecp256k1 refused the key.");
    }
}
