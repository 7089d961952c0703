namespace Waxseal.Primitives.Tests.Keys;

public class SignatureTests
{
    [Test]
    public void Sign_MatchesTheVectorsInEveryForm()
    {
        foreach (var vector in Vectors.Primitives("secp256k1"))
        {
            using var key = PrivateKey.Parse(vector.Text("testKey"));
            var signature = key.Sign(vector.Hash("hash"));

            signature.ToString().ShouldBe(vector.Text("rsv"));
            signature.ToErc2098().ShouldBe(vector.Bytes("eip2098"));
            signature.ToDer().ShouldBe(vector.Bytes("der"));
            signature.ToCompact().ShouldBe(vector.Bytes("rsv")[..64]);
            signature.Recover(vector.Hash("hash")).ToString().ShouldBe(vector.Text("address"));
        }
    }
}
