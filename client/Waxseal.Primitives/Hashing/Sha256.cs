using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Waxseal.Primitives;

/// <summary>SHA-256. Bytes, text and hex each have their own method, so <c>"0x12"</c> is never guessed at.</summary>
public static class Sha256
{
    /// <summary>Hashes bytes.</summary>
    public static Hash32 Hash(ReadOnlySpan<byte> data)
    {
        Span<byte> digest = stackalloc byte[Hash32.Size];
        SHA256.HashData(data, digest);
        return new Hash32(digest);
    }

    /// <summary>Hashes the rest of a stream.</summary>
    public static Hash32 Hash(Stream stream) => new(SHA256.HashData(stream));

    /// <summary>Hashes the UTF-8 bytes of text.</summary>
    /// <exception cref="ArgumentException">The text has a lone surrogate.</exception>
    public static Hash32 HashText(string text) => Hash(StrictUtf8.GetBytes(text, "text"));

    /// <summary>Hashes the bytes that hex text stands for.</summary>
    /// <exception cref="FormatException">The text is not hex.</exception>
    public static Hash32 HashHex(string hex) => Hash(Hex.Decode(hex ?? throw new ArgumentNullException(nameof(hex))));

    /// <summary>Hashes bytes, then hashes the result, as Bitcoin does.</summary>
    public static Hash32 DoubleHash(ReadOnlySpan<byte> data) => Hash(Hash(data).AsSpan());

    /// <summary>Computes HMAC-SHA-256.</summary>
    public static Hash32 Hmac(ReadOnlySpan<byte> key, ReadOnlySpan<byte> data) => new(HMACSHA256.HashData(key, data));

    /// <summary>
    /// The RFC 6962 Merkle root of a list of items. Leaves and inner nodes are hashed under different prefixes and no
    /// node is paired with itself, so two different lists never share a root.
    /// </summary>
    public static Hash32 MerkleRoot(IEnumerable<byte[]> items)
    {
        using var hasher = new Sha256Hasher();
        var leaves = items.Select(item =>
        {
            hasher.Append([0]);
            hasher.Append(item);
            return hasher.Finish();
        }).ToArray();
        return leaves.Length == 0 ? Hash([]) : SubtreeRoot(leaves);
    }

    private static Hash32 SubtreeRoot(ReadOnlySpan<Hash32> leaves)
    {
        if (leaves.Length == 1)
            return leaves[0];

        var split = 1 << int.Log2(leaves.Length - 1);
        ReadOnlySpan<Hash32> children = [SubtreeRoot(leaves[..split]), SubtreeRoot(leaves[split..])];
        return Hash([1, .. MemoryMarshal.AsBytes(children)]);
    }
}
