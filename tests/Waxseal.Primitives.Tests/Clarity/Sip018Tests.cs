using System.Globalization;
using Waxseal.Primitives.Clarity;

namespace Waxseal.Primitives.Tests.Clarity;

public class Sip018Tests
{
    private static readonly ClarityTuple Domain = Sip018.Domain("Test App", "1.0.0", Sip018.MainnetChainId);
    private static readonly ClarityAscii Message = new("Hello World");

    [Test]
    public void Sign_MatchesTheVectors()
    {
        foreach (var vector in Vectors.Primitives("sip018"))
        {
            using var key = PrivateKey.Parse(vector.Text("testKey"));
            var (domain, message) =
                (ClarityValue.Parse(vector.Text("domain")), ClarityValue.Parse(vector.Text("message")));
            var signature = vector.Bytes("signatureRsv");

            Sip018.Hash(domain, message).ShouldBe(vector.Hash("hash"));
            Sip018.Sign(key, domain, message).ShouldBe(signature);
            Sip018.Verify(key.PublicKey, domain, message, signature).ShouldBeTrue();
            Sip018.Verify(key.PublicKey, Domain, message, signature).ShouldBeFalse();
            Sip018.Verify(key.PublicKey, domain, message, signature.AsSpan(1)).ShouldBeFalse();
            Sip018.Verify(key.PublicKey, domain, message, new byte[65]).ShouldBeFalse();
        }
    }

    [Test]
    public void Sign_MatchesTheSipsOwnExample()
    {
        using var key = PrivateKey.Parse("753b7cc01a1a2e86221266a154af739463fce51219d97e4f856cd7200c3bd2a6");

        Sip018.Hash(Domain, Message).ToString()
            .ShouldBe("0x1bfdab6d4158313ce34073fbb8d6b0fc32c154d439def12247a0f44bb2225259");
        Hex.Encode(Sip018.Sign(key, Domain, Message)).ShouldBe(
            "0x8b94e45701d857c9f1d1d70e8b2ca076045dae4920fb0160be0642a68cd78de0"
            + "72ab527b5c5277a593baeb2a8b657c216b99f7abb5d14af35b4bf12ba6460ba401");
        ClarityPrincipal.FromPublicKey(key.PublicKey, isMainnet: false).Address
            .ShouldBe("ST1PQHQKV0RJXZFY1DGX8MNSNYVE3VGZJSRTPGZGM");
    }

    [Test]
    public void Hash_RefusesAnIncompleteDomain() =>
        Refusal.OfValue(() => Sip018.Hash(ClarityValue.Parse("{ name: \"a\", version: \"1\", chain-id: 1 }"), Message))
            .ShouldContain("uint chain-id");

    [Test]
    public void Commitment_IsTheHashOfTheTuple()
    {
        var vector = Vectors.Primitives("clarity")
            .Single(each => each.Text("literal").StartsWith("{ secret", StringComparison.Ordinal));
        var nonce = UInt128.Parse("92678533041565736134848991961047511479", CultureInfo.InvariantCulture);
        var salt = Salt.Generate();

        ClarityCommitment.Compute("f550ebb0", nonce).ShouldBe(vector.Hash("sha256"));
        ClarityCommitment.Compute("a", salt).ShouldBe(
            Sha256.HashHex($"0c00000002056e6f6e63650200000020{salt.ToHex()[2..]}067365637265740e0000000161"));
        ClarityCommitment.GenerateNonce().ShouldNotBe(ClarityCommitment.GenerateNonce());
    }
}
