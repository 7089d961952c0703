using Nethereum.Util;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class MerkleAccumulatorTests
{
    [Test]
    public void RootAndSiblings_MatchATreeHeldWhole(
        [Values(1, 2, 3, 511, 512, 513, 1023, 1024, 1025, 1536, 2049)] int count)
    {
        var random = new Random(count);
        var leaves = Enumerable.Range(0, count).Select(_ => random.GetItems<byte>([0, 1, 127, 255], 32)).ToArray();
        List<byte[][]> levels = [leaves];
        while (levels[^1].Length > 1)
            levels.Add(
                [.. levels[^1].Chunk(2).Select(pair => Sha3Keccack.Current.CalculateHash([.. pair[0], .. pair[^1]]))]);

        var tree = new MerkleAccumulator([.. Enumerable.Range(0, count)]);
        foreach (var run in leaves.Chunk(random.Next(1, 700)))
            tree.Add([.. run.Select(leaf => new Hash32(leaf))]);

        tree.Finish().ShouldBe(new Hash32(levels[^1][0]));
        MerkleAccumulator.DepthOf(count).ShouldBe(levels.Count - 1);
        for (var leaf = 0; leaf < count; leaf++)
        {
            var expected = levels[..^1].Select((level, height) =>
                new Hash32(level[Math.Min((leaf >> height) ^ 1, level.Length - 1)]));
            tree.SiblingsOf(leaf).ShouldBe(expected);
        }
    }
}
