using System.Security.Cryptography;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>The leaves from one index up to another, which is left out.</summary>
internal readonly record struct LeafRange(long Start, long End)
{
    /// <summary>The complete subtrees that make up a node of the tree, from the left.</summary>
    public IEnumerable<(long Last, int Level)> Subtrees()
    {
        for (var start = Start; start < End;)
        {
            var level = (int)long.Log2(End - start);
            start += 1L << level;
            yield return (start - 1, level);
        }
    }
}

/// <summary>The Merkle tree of RFC 9162, section 2.1.</summary>
internal static class MerkleLog
{
    // For short inputs, making a context costs more than hashing does.
    [ThreadStatic]
    private static IncrementalHash? _hasher;

    public static Hash32 Hash(ReadOnlySpan<byte> data)
    {
        Span<byte> digest = stackalloc byte[Hash32.Size];
        var hasher = _hasher ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hasher.AppendData(data);
        hasher.GetHashAndReset(digest);
        return new Hash32(digest);
    }

    public static Hash32 NodeHash(Hash32 left, Hash32 right)
    {
        Span<byte> input = stackalloc byte[1 + (2 * Hash32.Size)];
        input[0] = 1;
        left.AsSpan().CopyTo(input[1..]);
        right.AsSpan().CopyTo(input[^Hash32.Size..]);
        return Hash(input);
    }

    /// <summary>The hash of a node, from those of its <see cref="LeafRange.Subtrees"/>.</summary>
    public static Hash32 Join(IReadOnlyList<Hash32> subtrees) =>
        subtrees.Count == 0 ? Hash([]) : subtrees.Reverse().Aggregate((right, left) => NodeHash(left, right));

    /// <summary>The nodes of a leaf's inclusion proof, from the bottom.</summary>
    public static List<LeafRange> InclusionPath(long index, long size) => Descend(index + 1, size, toLeaf: true);

    /// <summary>The nodes of the proof that a tree extends a smaller one.</summary>
    public static List<LeafRange> ConsistencyPath(long oldSize, long size) =>
        oldSize == 0 ? [] : Descend(oldSize, size, toLeaf: false);

    public static bool IsIncluded(Hash32 leafHash, long index, long size, IReadOnlyList<Hash32> proof, Hash32 root)
    {
        if (index < 0 || index >= size)
            return false;

        var path = InclusionPath(index, size);
        return path.Count == proof.Count && root == path.Zip(proof).Aggregate(leafHash, (hash, sibling) =>
            sibling.First.Start < index ? NodeHash(sibling.Second, hash) : NodeHash(hash, sibling.Second));
    }

    // Both proofs are the siblings that are passed on the way down to a node that ends at a given place.
    private static List<LeafRange> Descend(long end, long size, bool toLeaf)
    {
        var (path, node) = (new List<LeafRange>(), new LeafRange(0, size));
        while (toLeaf ? node.End - node.Start > 1 : node.End != end)
        {
            var split = node.Start + (1L << (int)long.Log2(node.End - node.Start - 1));
            var (left, right) = (node with { End = split }, node with { Start = split });
            path.Add(end <= split ? right : left);
            node = end <= split ? left : right;
        }

        if (!toLeaf && node.Start > 0)
            path.Add(node);
        path.Reverse();
        return path;
    }
}
