namespace Waxseal.Primitives.Tests.Hashing;

public class Sha256Tests
{
    [Test]
    public void EveryForm_MatchesTheVectors()
    {
        using var hasher = new Sha256Hasher();
        foreach (var vector in Vectors.Primitives("hashes"))
        {
            var (data, expected) = (vector.Bytes("data"), vector.Hash("sha256"));
            foreach (var piece in data.Chunk(7))
                hasher.Append(piece);

            hasher.Finish().ShouldBe(expected);
            Sha256.Hash(data).ShouldBe(expected);
            Sha256.Hash(new MemoryStream(data)).ShouldBe(expected);
            Sha256.HashHex(vector.Text("data")).ShouldBe(expected);
            Sha256.DoubleHash(data).ShouldBe(vector.Hash("doubleSha256"));
            Sha256.Hmac(vector.Bytes("hmacKey"), data).ShouldBe(vector.Hash("hmacSha256"));
        }
    }

    [Test]
    public void HashText_MatchesFips180() => Sha256.HashText("abc").ToString()
        .ShouldBe("0xba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");

    [Test]
    public void HashText_NeverReadsHex() => Sha256.HashText("0x12").ShouldBe(Sha256.HashHex("30783132"));

    [Test]
    public void HashText_RefusesALoneSurrogate() =>
        Refusal.OfValue(() => Sha256.HashText("a\ud800")).ShouldContain("lone surrogate at index 1");

    [TestCase(0, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855")]
    [TestCase(1, "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d")]
    [TestCase(3, "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77")]
    [TestCase(5, "4e3bbb1f7b478dcfe71fb631631519a3bca12c9aefca1612bfce4c13a86264d4")]
    [TestCase(8, "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328")]
    public void MerkleRoot_MatchesCertificateTransparency(int count, string root)
    {
        string[] leaves =
            ["", "00", "10", "2021", "3031", "40414243", "5051525354555657", "606162636465666768696a6b6c6d6e6f"];
        Sha256.MerkleRoot(leaves.Take(count).Select(Convert.FromHexString)).ShouldBe(Hash32.Parse(root));
    }

    [Test]
    public void MerkleRoot_TellsARepeatedLastItemApart() =>
        Sha256.MerkleRoot([[1], [2], [3]]).ShouldNotBe(Sha256.MerkleRoot([[1], [2], [3], [3]]));
}
