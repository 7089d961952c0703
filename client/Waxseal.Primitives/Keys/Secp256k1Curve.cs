namespace Waxseal.Primitives;

/// <summary>The arithmetic of secp256k1. Points are in their 65-byte form, and signatures are <c>r ‖ s</c>.</summary>
internal abstract class Secp256k1Curve
{
    protected const int UncompressedSize = 65;

    /// <summary>libsecp256k1 where it loads, and otherwise the slower managed curve.</summary>
    public static Secp256k1Curve Current { get; } = NativeOrManaged(() => new NativeSecp256k1());

    public static Secp256k1Curve NativeOrManaged(Func<Secp256k1Curve> loadNative)
    {
        try
        {
            return loadNative();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The loader has no one exception for a missing file, an unknown platform or a foreign C library.
            return new ManagedSecp256k1();
        }
    }

    public abstract byte[] PublicKeyOf(ReadOnlySpan<byte> secret);

    /// <returns>Null if the bytes are not a point on the curve.</returns>
    public abstract byte[]? Decompress(ReadOnlySpan<byte> publicKey);

    /// <summary>Signs as RFC 6979 says, with a low <c>s</c>.</summary>
    public abstract Signature Sign(ReadOnlySpan<byte> secret, Hash32 hash);

    /// <returns>Null if no key could have made the signature. A high <c>s</c> is accepted.</returns>
    public abstract byte[]? Recover(ReadOnlySpan<byte> compact, int yParity, Hash32 hash);

    /// <summary>A high <c>s</c> is refused.</summary>
    public abstract bool Verify(ReadOnlySpan<byte> publicKey, Hash32 hash, ReadOnlySpan<byte> compact);
}
