using System.Text.Json;
using Nethereum.ABI;

namespace Waxseal.Primitives.Tests.Commitments;

public class DecisionHashTests
{
    [Test]
    public void Compute_MatchesTheVectors()
    {
        foreach (var vector in Vectors.Decisions("decisions"))
        {
            DecisionHash.Compute(
                    vector.Text("prompt"), vector.Text("output"), vector.Text("modelVersion"), vector.Text("nonce"))
                .ShouldBe(vector.Hash("hash"), vector.Text("name"));
        }
    }

    [Test]
    public void ComputeLeaf_MatchesTheVectors()
    {
        foreach (var batch in Vectors.Decisions("batches"))
        {
            var leaves = JsonElement.Parse(batch.Text("canonicalJson")).GetProperty("leaves").EnumerateArray();
            foreach (var (index, leaf) in leaves.Index())
            {
                DecisionHash.ComputeLeaf(
                        leaf.Text("prompt"), leaf.Text("output"), batch.Text("modelVersion"), leaf.Text("nonce"), index)
                    .ShouldBe(leaf.Hash("leafHash"));
            }
        }
    }

    [Test]
    public void EncodeLeaf_OverwritesWhateverTheBufferHeld()
    {
        var buffer = new byte[DecisionEncoding.LeafSize(0, 32, 1, 33)];
        Array.Fill(buffer, (byte)0xff);
        string[] texts = ["", new('o', 32), "m", new('n', 33)];
        var utf8 = texts.Select(System.Text.Encoding.UTF8.GetBytes).ToArray();

        DecisionEncoding.Encode(utf8[0], utf8[1], utf8[2], utf8[3], 1L << 40, buffer).ShouldBe(buffer.Length);

        buffer.ShouldBe(new ABIEncode().GetABIEncoded(
            [.. texts.Select(text => new ABIValue("string", text)), new ABIValue("uint256", 1L << 40)]));
    }

    [Test]
    public void Compute_NamesTheTextWithALoneSurrogate()
    {
        Should.Throw<ArgumentException>(() => DecisionHash.Compute("p", "ok\ud83d", "m", "n"))
            .Message.ShouldBe("The output is not valid Unicode: it has a lone surrogate at index 2.");
        Should.Throw<ArgumentException>(() => DecisionHash.ComputeLeaf("\udc00", "o", "m", "n", 0))
            .Message.ShouldContain("prompt");
    }

    [Test]
    public void ComputeLeaf_RefusesANegativeIndex() =>
        Should.Throw<ArgumentOutOfRangeException>(() => DecisionHash.ComputeLeaf("p", "o", "m", "n", -1));
}
