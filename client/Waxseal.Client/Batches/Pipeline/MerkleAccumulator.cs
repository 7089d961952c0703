using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Computes a root from leaves as they stream past, keeping only a short run of each level and the siblings of the
/// leaves it was asked to prove. A last node without a partner is paired with itself.
/// </summary>
/// <param name="leavesToProve">Indexes in rising order.</param>
internal sealed class MerkleAccumulator(int[] leavesToProve)
{
    private const int RunLength = 512;

    private readonly List<Level> _levels = [];
    private readonly Dictionary<(int Height, int Index), Hash32> _siblings = [];

    /// <summary>The number of siblings in each proof of a tree.</summary>
    public static int DepthOf(long leafCount) => leafCount <= 1 ? 0 : BitOperations.Log2((ulong)leafCount - 1) + 1;

    public void Add(ReadOnlySpan<Hash32> leaves) => Add(0, leaves);

    /// <summary>The root of the leaves added, of which there must be at least one.</summary>
    public Hash32 Finish()
    {
        for (var height = 0; ; height++)
        {
            var level = _levels[height];
            if (level.FirstIndex == 0 && level.Count == 1)
                return level.Nodes[0];

            if (level.Count % 2 == 1)
                level.Nodes[level.Count++] = level.Nodes[level.Count - 2];
            HashUpward(height);
        }
    }

    /// <summary>After <see cref="Finish"/>, the proof of one of the leaves asked for.</summary>
    public Hash32[] SiblingsOf(int leafIndex) =>
        [.. Enumerable.Range(0, _levels.Count - 1).Select(height => _siblings[(height, (leafIndex >> height) ^ 1)])];

    private void Add(int height, ReadOnlySpan<Hash32> nodes)
    {
        if (height == _levels.Count)
            _levels.Add(new Level());

        var level = _levels[height];
        while (!nodes.IsEmpty)
        {
            var taken = Math.Min(nodes.Length, RunLength - level.Count);
            nodes[..taken].CopyTo(level.Nodes.AsSpan(level.Count));
            nodes = nodes[taken..];
            level.Count += taken;
            if (level.Count == RunLength)
                HashUpward(height);
        }
    }

    private void HashUpward(int height)
    {
        var level = _levels[height];
        var nodes = level.Nodes.AsSpan(0, level.Count);
        for (; level.LeavesServed < leavesToProve.Length; level.LeavesServed++)
        {
            var sibling = (leavesToProve[level.LeavesServed] >> height) ^ 1;
            if (sibling - level.FirstIndex >= nodes.Length)
                break;
            _siblings[(height, sibling)] = nodes[(int)(sibling - level.FirstIndex)];
        }

        var parents = nodes[..(nodes.Length / 2)];
        Keccak256.HashPairs(nodes, parents);
        level.FirstIndex += nodes.Length;
        level.Count = 0;
        Add(height + 1, parents);
    }

    private sealed class Level
    {
        public Hash32[] Nodes { get; } = new Hash32[RunLength];

        public int Count { get; set; }

        public long FirstIndex { get; set; }

        public int LeavesServed { get; set; }
    }
}
