using System.Security.Cryptography;
using NBitcoin.Secp256k1;

namespace Waxseal.Primitives;

/// <summary>NBitcoin's C# port of libsecp256k1, for a browser, a phone or any platform without the library.</summary>
internal sealed class ManagedSecp256k1 : Secp256k1Curve
{
    public override byte[] PublicKeyOf(ReadOnlySpan<byte> secret)
    {
        using var key = Context.Instance.CreateECPrivKey(secret);
        return Serialize(key.CreatePubKey());
    }

    public override byte[]? Decompress(ReadOnlySpan<byte> publicKey) =>
        ECPubKey.TryCreate(publicKey, Context.Instance, out _, out var point) ? Serialize(point) : null;

    public override Signature Sign(ReadOnlySpan<byte> secret, Hash32 hash)
    {
        using var key = Context.Instance.CreateECPrivKey(secret);
        // RFC 6979 derives the nonce from the digest modulo the order, a step that this port leaves out.
        Span<byte> digest = stackalloc byte[Hash32.Size];
        new Scalar(hash.AsSpan()).WriteToSpan(digest);
        if (!key.TrySignRecoverable(digest, out var signature) || signature is null)
            throw new CryptographicException("The curve refused the key.");

        Span<byte> compact = stackalloc byte[Signature.CompactSize];
        signature.WriteToSpanCompact(compact, out var yParity);
        return Signature.FromCompact(compact, Curve.Secp256k1, yParity);
    }

    public override byte[]? Recover(ReadOnlySpan<byte> compact, int yParity, Hash32 hash) =>
        SecpRecoverableECDSASignature.TryCreateFromCompact(compact, yParity, out var signature)
        && signature is not null
        && ECPubKey.TryRecover(Context.Instance, signature, hash.AsSpan(), out var point)
            ? Serialize(point)
            : null;

    public override bool Verify(ReadOnlySpan<byte> publicKey, Hash32 hash, ReadOnlySpan<byte> compact) =>
        ECPubKey.TryCreate(publicKey, Context.Instance, out _, out var point)
        && SecpECDSASignature.TryCreateFromCompact(compact, out var signature)
        && signature is not null
        && point.SigVerify(signature, hash.AsSpan());

    private static byte[] Serialize(ECPubKey point)
    {
        var bytes = new byte[UncompressedSize];
        point.WriteToSpan(compressed: false, bytes, out _);
        return bytes;
    }
}
