using System.Runtime.InteropServices;

namespace Waxseal.Primitives.Tests.Hashing;

public class Keccak256Tests
{
    [Test]
    public void Hash_MatchesTheVectors()
    {
        foreach (var vector in Vectors.Primitives("hashes"))
        {
            Keccak256.Hash(vector.Bytes("data")).ShouldBe(vector.Hash("keccak256"));
            Keccak256.HashHex(vector.Text("data")).ShouldBe(vector.Hash("keccak256"));
        }
    }

    [Test]
    public void HashText_TakesHexAsText() => Keccak256.HashText("0xé").ShouldBe(KeccakPathTests.Expected([.. "0xé"u8]));

    [Test]
    public void Hash_ReadsAStreamLongerThanItsBuffer()
    {
        var data = new Random(1).Bytes(200_001);
        Keccak256.Hash(new MemoryStream(data)).ShouldBe(KeccakPathTests.Expected(data));
    }

    [Test]
    public void HashPairs_MayOverwriteItsInput([Values(0, 1, 7, 8, 9, 70_000)] int pairs)
    {
        var bytes = new Random(pairs).Bytes(64 * pairs);
        Hash32[] expected = [.. bytes.Chunk(64).Select(KeccakPathTests.Expected)];
        var nodes = MemoryMarshal.Cast<byte, Hash32>(bytes.AsSpan());
        if (pairs > 0)
            Keccak256.HashPair(nodes[0], nodes[1]).ShouldBe(expected[0]);

        Keccak256.HashPairs(nodes, nodes[..pairs]);

        nodes[..pairs].SequenceEqual(expected).ShouldBeTrue();
    }

    [Test]
    public void HashingSpans_AllocatesNothing()
    {
        var (data, hashes, hasher) = (new byte[1000], new Hash32[4], new Keccak256Hasher());
        int[] lengths = [0, 64, 136, 800];
        HashEveryWay();

        var before = GC.GetAllocatedBytesForCurrentThread();
        HashEveryWay();

        GC.GetAllocatedBytesForCurrentThread().ShouldBe(before);

        void HashEveryWay()
        {
            Keccak256.HashMany(data, lengths, hashes);
            Keccak256.HashPairs(hashes, hashes.AsSpan(0, 2));
            hasher.Append(data);
            Keccak256.HashPair(Keccak256.Hash(data), hasher.Finish());
        }
    }

    [Test]
    public void Batches_RefuseSizesThatDisagree()
    {
        var nodes = new Hash32[4];
        Refused(() => Keccak256.HashMany(new byte[3], [1, 1], new Hash32[2]), "add up to 2");
        Refused(() => Keccak256.HashMany(new byte[3], [4, -1], new Hash32[2]), "non-negative");
        Refused(() => Keccak256.HashMany(new byte[2], [1, 1], new Hash32[1]), "room for 1");
        Refused(() => Keccak256.HashMany(MemoryMarshal.AsBytes<Hash32>(nodes), [128], nodes.AsSpan(3)), "overlap");
        Refused(() => Keccak256.HashPairs(nodes.AsSpan(1), new Hash32[1]), "3 nodes");
        Refused(() => Keccak256.HashPairs(nodes, nodes.AsSpan(2)), "overlap");

        static void Refused(Action hash, string cause) =>
            Should.Throw<ArgumentException>(hash).Message.ShouldContain(cause);
    }
}
