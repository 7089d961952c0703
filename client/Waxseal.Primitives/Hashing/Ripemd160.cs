using Org.BouncyCastle.Crypto.Digests;

namespace Waxseal.Primitives;

/// <summary>RIPEMD-160, the 20-byte hash in Bitcoin and Stacks addresses.</summary>
public static class Ripemd160
{
    /// <summary>Hashes bytes.</summary>
    public static byte[] Hash(ReadOnlySpan<byte> data)
    {
        var digest = new RipeMD160Digest();
        digest.BlockUpdate(data);
        return Finish(digest);
    }

    /// <summary>Hashes the rest of a stream.</summary>
    public static byte[] Hash(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var (digest, buffer) = (new RipeMD160Digest(), new byte[1 << 16]);
        while (stream.Read(buffer) is > 0 and var count)
            digest.BlockUpdate(buffer, 0, count);
        return Finish(digest);
    }

    /// <summary>RIPEMD-160 of SHA-256, which Bitcoin and Clarity call <c>hash160</c>.</summary>
    public static byte[] Hash160(ReadOnlySpan<byte> data) => Hash(Sha256.Hash(data).AsSpan());

    private static byte[] Finish(RipeMD160Digest digest)
    {
        var hash = new byte[digest.GetDigestSize()];
        digest.DoFinal(hash);
        return hash;
    }
}
