using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>The complete subtrees along a tree's right edge, which are all that appending needs.</summary>
internal sealed class Frontier(long size, IEnumerable<Hash32> subtrees)
{
    private readonly List<Hash32> _subtrees = [.. subtrees];

    public long Size { get; private set; } = size;

    public Hash32 Root => MerkleLog.Join(_subtrees);

    /// <summary>How many bytes <see cref="Append"/> gives for the leaf at an index.</summary>
    public static int NodeBytesAt(long index) => ((int)long.TrailingZeroCount(index + 1) + 1) * Hash32.Size;

    /// <returns>The hash of each complete subtree that ends with this leaf, from the leaf itself upwards.</returns>
    public byte[] Append(Hash32 leafHash)
    {
        var (nodes, hash) = (new byte[NodeBytesAt(Size++)], leafHash);
        hash.AsSpan().CopyTo(nodes);
        for (var offset = Hash32.Size; offset < nodes.Length; offset += Hash32.Size)
        {
            hash = MerkleLog.NodeHash(_subtrees[^1], hash);
            _subtrees.RemoveAt(_subtrees.Count - 1);
            hash.AsSpan().CopyTo(nodes.AsSpan(offset));
        }

        _subtrees.Add(hash);
        return nodes;
    }
}
