using System.Runtime.InteropServices;
using Waxseal.Primitives.Keccak;

namespace Waxseal.Primitives;

/// <summary>Ethereum's Keccak-256, which is not SHA3-256. Hashing spans allocates nothing.</summary>
public static class Keccak256
{
    /// <summary>Hashes bytes.</summary>
    public static Hash32 Hash(ReadOnlySpan<byte> data) => KeccakPath.ForOne.Hash(data);

    /// <summary>Hashes the rest of a stream.</summary>
    public static Hash32 Hash(Stream stream)
    {
        var hasher = new Keccak256Hasher();
        var buffer = new byte[512 * KeccakPath.Rate];
        for (int count; (count = stream.Read(buffer)) > 0;)
            hasher.Append(buffer.AsSpan(0, count));
        return hasher.Finish();
    }

    /// <summary>Hashes the UTF-8 bytes of text.</summary>
    /// <exception cref="ArgumentException">The text has a lone surrogate.</exception>
    public static Hash32 HashText(string text) => Hash(StrictUtf8.GetBytes(text, "text"));

    /// <summary>Hashes the bytes that hex text stands for.</summary>
    /// <exception cref="FormatException">The text is not hex.</exception>
    public static Hash32 HashHex(string hex) => Hash(Hex.Decode(hex ?? throw new ArgumentNullException(nameof(hex))));

    /// <summary>Hashes two hashes side by side, as for the parent of two tree nodes.</summary>
    public static Hash32 HashPair(Hash32 left, Hash32 right) => Hash(MemoryMarshal.AsBytes<Hash32>([left, right]));

    /// <summary>Hashes messages of any lengths, up to eight at a time on the processor's vector lanes.</summary>
    /// <param name="messages">The messages, back to back.</param>
    /// <param name="lengths">The length of each message.</param>
    /// <param name="hashes">Receives one hash for each length.</param>
    /// <exception cref="ArgumentException">The sizes disagree, or the output overlaps the input.</exception>
    public static void HashMany(ReadOnlySpan<byte> messages, ReadOnlySpan<int> lengths, Span<Hash32> hashes)
    {
        var total = 0L;
        foreach (var length in lengths)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(length, nameof(lengths));
            total += length;
        }

        if (total != messages.Length)
            throw new ArgumentException($"The lengths add up to {total}, but there are {messages.Length} bytes.");
        if (hashes.Length != lengths.Length)
            throw new ArgumentException($"There are {lengths.Length} messages, but room for {hashes.Length} hashes.");
        var output = MemoryMarshal.AsBytes(hashes);
        if (messages.Overlaps(output) || MemoryMarshal.AsBytes(lengths).Overlaps(output))
            throw new ArgumentException("The hashes may not overlap the messages or their lengths.");

        KeccakPath.ForMany.HashMany(messages, lengths, hashes);
    }

    /// <summary>
    /// Computes one level of a Merkle tree on vector lanes: parent i is the hash of nodes 2i, 2i + 1.
    /// </summary>
    /// <param name="nodes">An even number of nodes.</param>
    /// <param name="parents">Receives half as many. It may be the first half of <paramref name="nodes"/>.</param>
    /// <exception cref="ArgumentException">The sizes disagree, or the spans overlap in another way.</exception>
    public static void HashPairs(ReadOnlySpan<Hash32> nodes, Span<Hash32> parents)
    {
        if (nodes.Length != 2L * parents.Length)
            throw new ArgumentException($"{nodes.Length} nodes do not make {parents.Length} pairs.");
        if (nodes.Overlaps(parents, out var offset) && offset != 0)
            throw new ArgumentException("The parents may overlap the nodes only by starting where they start.");

        // A span of bytes stops at 2 GiB, which a span of hashes can exceed.
        const int slice = 1 << 16;
        for (var start = 0; start < parents.Length; start += slice)
        {
            var output = parents.Slice(start, Math.Min(slice, parents.Length - start));
            KeccakPath.ForMany.HashMany(MemoryMarshal.AsBytes(nodes.Slice(2 * start, 2 * output.Length)), [], output);
        }
    }
}
