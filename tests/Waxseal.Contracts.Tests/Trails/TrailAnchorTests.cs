using System.Numerics;
using Waxseal.Contracts.DecisionTrail.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Trails;

internal sealed class TrailAnchorTests : TrailContractTest
{
    // Certificate Transparency's reference tree.
    [TestCase(
        2,
        "fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125",
        "5f083f0a1a33ca076a95279832580db3e0ef4584bdff1f54c8a360f50de3031e",
        "6b47aaf29ee3c2af9af889bc1fb9254dabd31177f16232dd6aab035ca39bf6e4")]
    [TestCase(
        6,
        "76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef",
        "0ebc5d3437fbe2db158b9f126a1d118e308181031d0a949f8dededebc558ef6a",
        "ca854ea128ed050b41b35ffc1b87b8eb2bde461e9e3b5596ece6b9d5975a0ae0",
        "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7")]
    public async Task Anchor_TakesThePublishedProofs(int from, string oldRoot, params string[] proof)
    {
        var root = Convert.FromHexString("5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328");
        await Trails.AnchorRequestAndWaitForReceiptAsync(Id, from, Convert.FromHexString(oldRoot), []);

        await Trails.AnchorRequestAndWaitForReceiptAsync(Id, 8, root, [.. proof.Select(Convert.FromHexString)])
            .ShouldEmit(new TrailAnchoredEventDTO { TrailId = Id, Size = 8, Root = root });
    }

    [Test]
    public async Task Anchor_KeepsEveryAnchorWithItsTime()
    {
        long[] sizes = [0, 1, 2, 3, 4, 7, 8, 13, 14, 64, 1001, (1L << 53) - 1];
        var start = (long)await Node.GetTimeAsync() + 1000;
        for (var n = 1; n < sizes.Length; n++)
        {
            await Node.SetNextBlockTimestampAsync((ulong)(start + (100 * n)));
            await GrowAsync(sizes[n - 1], sizes[n]);
        }

        for (var n = 1; n < sizes.Length; n++)
        {
            var anchor = await Trails.GetAnchorQueryAsync(Id, sizes[n], Log.Root(sizes[n]));
            ((long)anchor.PreviousSize, (long)anchor.Timestamp, anchor.Owner)
                .ShouldBe((sizes[n - 1], start + (100 * n), Alice.Address));
        }

        var trail = await Trails.GetTrailQueryAsync(Id);
        ((long)trail.Size, (int)trail.Anchors).ShouldBe((sizes[^1], sizes.Length - 1));
        trail.Root.ShouldBe(Log.Root(sizes[^1]));
        (await Trails.GetAnchorQueryAsync(Id, 5, Log.Root(5))).Timestamp.ShouldBe(0);
        (await Trails.GetAnchorQueryAsync(Id, 4, Log.Root(3))).Timestamp.ShouldBe(0);
    }

    [TestCase(1, 2)]
    [TestCase(4, 11)]
    [TestCase(6, 7)]
    [TestCase(7, 21)]
    public async Task Anchor_RefusesAForkAndEveryDamagedProof(int from, int size)
    {
        await GrowAsync(0, from);
        var (root, proof, fork) = (Log.Root(size), Log.Proof(from, size), new PlainLog(8));
        List<(int Size, byte[] Root, List<byte[]> Proof)> attempts =
        [
            (size, fork.Root(size), fork.Proof(from, size)),
            (size, fork.Root(size), proof),
            (size, root, []),
            (size, root, proof[..^1]),
            (size, root, [.. proof, root]),
            (size * 4, root, proof),
            (size, Log.Root(from), []),
            .. proof.Select((_, at) => (size, root, proof.Select((hash, n) => n == at ? root : hash).ToList())),
        ];

        foreach (var attempt in attempts)
        {
            await Trails.AnchorRequestAndWaitForReceiptAsync(Id, attempt.Size, attempt.Root, attempt.Proof)
                .ShouldRevertWith(new InconsistentTrailError { Current = from });
        }
    }

    [Test]
    public Task FirstAnchor_TakesNoProof() => Trails
        .AnchorRequestAndWaitForReceiptAsync(Id, 2, Log.Root(2), [Log.Root(1)])
        .ShouldRevertWith(new InconsistentTrailError { Current = 0 });

    [Test]
    public async Task Anchor_RefusesASizeThatDoesNotGrowOrIsTooLarge()
    {
        await GrowAsync(0, 5);

        foreach (var size in new BigInteger[] { 0, 4, 5, 1L << 53, (BigInteger.One << 56) + 6 })
        {
            await Trails.AnchorRequestAndWaitForReceiptAsync(Id, size, Log.Root(5), [])
                .ShouldRevertWith(new InvalidTrailSizeError { Current = 5, Size = size });
        }
    }
}
