using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Trails;

/// <summary>The hashes are those of Certificate Transparency's reference tree.</summary>
internal sealed class MerkleLogTests
{
    private static readonly byte[][] Leaves =
    [
        .. new[] { "", "00", "10", "2021", "3031", "40414243", "5051525354555657", "606162636465666768696a6b6c6d6e6f" }
            .Select(Convert.FromHexString),
    ];

    [TestCase(0, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855")]
    [TestCase(1, "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d")]
    [TestCase(2, "fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125")]
    [TestCase(3, "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77")]
    [TestCase(4, "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7")]
    [TestCase(5, "4e3bbb1f7b478dcfe71fb631631519a3bca12c9aefca1612bfce4c13a86264d4")]
    [TestCase(6, "76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef")]
    [TestCase(7, "ddb89be403809e325750d3d263cd78929c2942b7942a34b77e122c9594a74c8c")]
    [TestCase(8, "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328")]
    public void Root_IsThePublishedOne(int size, string root) =>
        Hashes(Leaves, [new(0, size)]).ShouldBe([Hash32.Parse(root)]);

    [TestCase(
        0,
        "96a296d224f285c67bee93c30f8a309157f0daa35dc5b87e410b78630a09cfc7",
        "5f083f0a1a33ca076a95279832580db3e0ef4584bdff1f54c8a360f50de3031e",
        "6b47aaf29ee3c2af9af889bc1fb9254dabd31177f16232dd6aab035ca39bf6e4")]
    [TestCase(
        5,
        "bc1a0643b12e4d2d7c77918f44e0f4f79a838b6cf9ec5b5c283e1f4d88599e6b",
        "ca854ea128ed050b41b35ffc1b87b8eb2bde461e9e3b5596ece6b9d5975a0ae0",
        "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7")]
    public void InclusionProof_IsThePublishedOne(int index, params string[] proof) =>
        Hashes(Leaves, MerkleLog.InclusionPath(index, 8)).ShouldBe(proof.Select(hash => Hash32.Parse(hash)));

    [TestCase(
        2,
        "5f083f0a1a33ca076a95279832580db3e0ef4584bdff1f54c8a360f50de3031e",
        "6b47aaf29ee3c2af9af889bc1fb9254dabd31177f16232dd6aab035ca39bf6e4")]
    [TestCase(
        6,
        "0ebc5d3437fbe2db158b9f126a1d118e308181031d0a949f8dededebc558ef6a",
        "ca854ea128ed050b41b35ffc1b87b8eb2bde461e9e3b5596ece6b9d5975a0ae0",
        "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7")]
    public void ConsistencyProof_IsThePublishedOne(int oldSize, params string[] proof) =>
        Hashes(Leaves, MerkleLog.ConsistencyPath(oldSize, 8)).ShouldBe(proof.Select(hash => Hash32.Parse(hash)));

    [Test]
    public void EveryLeafOfEverySmallTree_IsIncludedAtItsOwnIndexAlone([Range(1, 34, 3)] int size)
    {
        byte[][] leaves = [.. Enumerable.Range(0, size).Select(BitConverter.GetBytes)];
        var root = Sha256.MerkleRoot(leaves);
        foreach (var (index, leaf) in leaves.Index())
        {
            var proof = Hashes(leaves, MerkleLog.InclusionPath(index, size));
            Enumerable.Range(-1, size + 2)
                .Where(at => MerkleLog.IsIncluded(Sha256.Hash([0, .. leaf]), at, size, proof, root))
                .ShouldBe([index]);
        }
    }

    private static Hash32[] Hashes(byte[][] leaves, List<LeafRange> path)
    {
        var tree = new Frontier(0, []);
        var nodes = leaves.Select(leaf => tree.Append(Sha256.Hash([0, .. leaf]))).ToList();
        return
        [
            .. path.Select(node => MerkleLog.Join(
                [.. node.Subtrees().Select(each => new Hash32(nodes[(int)each.Last].AsSpan(32 * each.Level, 32)))])),
        ];
    }
}
