using System.Text.Json;

namespace Waxseal.Primitives.Tests.Keys;

public class AddressTests
{
    private const string Checksummed = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";

    [Test]
    public void Derivations_MatchTheVectors()
    {
        foreach (var vector in Vectors.Primitives("addresses"))
        {
            var address = Address.Parse(vector.Text("lower"));

            address.ToString().ShouldBe(vector.Text("checksummed"));
            address.ToLowerHex().ShouldBe(vector.Text("lower"));
            Address.FromCreate(address, vector.GetProperty("nonce").GetUInt64()).ToString()
                .ShouldBe(vector.Text("create"));
            Address.FromCreate2(address, vector.Hash("salt"), vector.Bytes("initCode")).ToString()
                .ShouldBe(vector.Text("create2"));
        }
    }

    [TestCase(Checksummed)]
    [TestCase("0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359")]
    [TestCase("0x52908400098527886E0F7030069857D2E4169EE7")]
    [TestCase("0xde709f2102306220921060314715629080e2fb77")]
    public void Parse_TakesEip55sExamplesInAnySingleCase(string text)
    {
        foreach (var spelling in new[] { text, text.ToLowerInvariant(), text[2..].ToUpperInvariant() })
            Address.Parse(spelling).ToString().ShouldBe(text);
    }

    [TestCase(Checksummed, true)]
    [TestCase("0xde709f2102306220921060314715629080e2fb77", true)]
    [TestCase("0x5aaeb6053f3e94c9b9a09f33669435e7ef1beaed", false)]
    [TestCase("0x5AAeb6053F3E94C9b9A09f33669435E7Ef1BeAed", false)]
    [TestCase("0x5aAeb6", false)]
    public void IsValidChecksum_WantsExactlyEip55sCase(string text, bool expected) =>
        Address.IsValidChecksum(text).ShouldBe(expected);

    [Test]
    public void Parse_RefusesWrongMixedCase() =>
        Refusal.OfText(() => Address.Parse(Checksummed.Replace("aA", "Aa"))).ShouldContain("EIP-55 checksum");

    [TestCase("00", "0x4D1A2e2bB4F88F0250f26Ffff098B0b30B26BF38")]
    [TestCase("", "0xE33C0C7F7df4809055C3ebA6c09CFe4BaF1BD9e0")]
    public void FromCreate2_MatchesEip1014(string code, string expected) =>
        Address.FromCreate2(Address.Zero, Hash32.Zero, Hex.Decode(code)).ToString().ShouldBe(expected);

    [Test]
    public void FromPublicKey_TakesEveryLength()
    {
        foreach (var vector in Vectors.Primitives("secp256k1"))
        {
            var full = vector.Bytes("publicKey");
            byte[] compressed = [(byte)(2 + (full[^1] % 2)), .. full[1..33]];

            new PublicKey(full).ToCompressed().ShouldBe(compressed);
            foreach (var key in new[] { full, full[1..], compressed })
                Address.FromPublicKey(key).ToString().ShouldBe(vector.Text("address"));
        }
    }

    [Test]
    public void FromPublicKey_RefusesWhatIsNoPoint()
    {
        Refusal.OfValue(() => Address.FromPublicKey(new byte[64])).ShouldContain("not a point");
        Refusal.OfValue(() => Address.FromPublicKey(new byte[32])).ShouldContain("has 32");
    }

    [Test]
    public void Constants_AreTheStandardOnes()
    {
        Address.NativeAsset.ToString().ShouldBe("0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE");
        Address.Parse(new string('0', 40)).IsZero.ShouldBeTrue();
        Address.NativeAsset.IsZero.ShouldBeFalse();
    }

    [Test]
    public void Addresses_SortAsNumbersAndDeduplicate()
    {
        string[] texts = [.. Vectors.Primitives("addresses").Select(vector => vector.Text("lower"))];

        texts.Concat(texts).Select(text => Address.Parse(text)).Distinct().Order().Select(each => each.ToLowerHex())
            .ShouldBe(texts.Order(StringComparer.Ordinal));
        (Address.Zero < Address.NativeAsset && Address.NativeAsset >= Address.Zero).ShouldBeTrue();
    }

    [Test]
    public void ComparingWithText_IgnoresCase()
    {
        var address = Address.Parse(Checksummed);

        (address == address.ToLowerHex() && address.ToLowerHex() == address).ShouldBeTrue();
        (address != "nonsense" && Address.Zero != (string?)null).ShouldBeTrue();
    }

    [Test]
    public void Json_TakesAnAddressAsAKey()
    {
        const string json = $$"""{"{{Checksummed}}":1}""";
        JsonSerializer.Serialize(JsonSerializer.Deserialize<Dictionary<Address, int>>(json)).ShouldBe(json);
    }
}
