using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using Secp256k1Net;

namespace Waxseal.Primitives;

/// <summary>The calls into libsecp256k1. It only reads its context, so every thread shares one.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The one context lives as long as the process.")]
internal sealed class NativeSecp256k1 : Secp256k1Curve
{
    private const int PointSize = 64;
    private const int RecoverableSize = 65;

    private readonly Secp256k1 _context = new();

    public override byte[] PublicKeyOf(ReadOnlySpan<byte> secret)
    {
        Span<byte> point = stackalloc byte[PointSize];
        Require(_context.EcPubkeyCreate(point, secret));
        return Serialize(point);
    }

    public override byte[]? Decompress(ReadOnlySpan<byte> publicKey)
    {
        Span<byte> point = stackalloc byte[PointSize];
        return _context.EcPubkeyParse(point, publicKey) ? Serialize(point) : null;
    }

    public override Signature Sign(ReadOnlySpan<byte> secret, Hash32 hash)
    {
        Span<byte> parsed = stackalloc byte[RecoverableSize];
        Span<byte> compact = stackalloc byte[Signature.CompactSize];
        Require(_context.EcdsaSignRecoverable(parsed, hash.AsSpan(), secret));
        Require(_context.EcdsaRecoverableSignatureSerializeCompact(compact, out var yParity, parsed));
        return Signature.FromCompact(compact, Curve.Secp256k1, yParity);
    }

    public override byte[]? Recover(ReadOnlySpan<byte> compact, int yParity, Hash32 hash)
    {
        Span<byte> parsed = stackalloc byte[RecoverableSize];
        Span<byte> point = stackalloc byte[PointSize];
        return _context.EcdsaRecoverableSignatureParseCompact(parsed, compact, yParity)
            && _context.EcdsaRecover(point, parsed, hash.AsSpan())
            ? Serialize(point)
            : null;
    }

    public override bool Verify(ReadOnlySpan<byte> publicKey, Hash32 hash, ReadOnlySpan<byte> compact)
    {
        Span<byte> parsed = stackalloc byte[Signature.CompactSize];
        Span<byte> point = stackalloc byte[PointSize];
        return _context.EcPubkeyParse(point, publicKey)
            && _context.EcdsaSignatureParseCompact(parsed, compact)
            && _context.EcdsaVerify(parsed, hash.AsSpan(), point);
    }

    private byte[] Serialize(ReadOnlySpan<byte> point)
    {
        var bytes = new byte[UncompressedSize];
        nuint length = UncompressedSize;
        Require(_context.EcPubkeySerialize(bytes, ref length, point, Secp256k1EcFlags.Uncompressed));
        return bytes;
    }

    private static void Require(bool succeeded)
    {
        if (!succeeded)
            throw new CryptographicException("libsecp256k1 refused the key.");
    }
}
