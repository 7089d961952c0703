using System.Text.Json.Nodes;

namespace Waxseal.Primitives.Tests.Messages;

public class MessageTests
{
    private static string EveryType => Vectors.Interop("typedData").First().Text("data");

    [Test]
    public void Eip191_MatchesEthers()
    {
        foreach (var vector in Vectors.Interop("personalMessages"))
        {
            using var key = PrivateKey.Parse(vector.Text("testKey"));
            key.Sign(Eip191.HashText(vector.Text("text"))).ToString().ShouldBe(vector.Text("signature"));
        }
    }

    [Test]
    public void Eip712_MatchesViem()
    {
        foreach (var vector in Vectors.Interop("typedData"))
            Eip712.Hash(vector.Text("data")).ShouldBe(vector.Hash("hash"), vector.Text("name"));
    }

    [Test]
    public void Eip712_MatchesItsPublishedExample()
    {
        var domain = new Eip712Domain("Ether Mail", "1", 1, Address.Parse(new string('c', 40)));

        var hash = domain.Hash(
            "Mail(Person from,Person to,string contents)Person(string name,address wallet)",
            ("Cow", "0xCD2a3d9F938E13CD947Ec05AbC7FE734Df8DD826"),
            ("Bob", Address.Parse(new string('b', 40))),
            "Hello, Bob!");

        domain.Separator().ToString().ShouldBe("0xf2cee375fa42b42143804025fc449deafd50cc031ca257e0b194a650a912090f");
        hash.ToString().ShouldBe("0xbe609aee343fb3c4b28e1df9e632fca64fcfaede20f02e86244efddf30957bd2");
    }

    [Test]
    [SetCulture("sv-SE")]
    public void Eip712_TakesWholeNumbersWrittenAsFloats_AndPassesOverAnUnusedType()
    {
        var data = JsonNode.Parse(EveryType)!;
        (data["message"]!["a"], data["message"]!["b"]) = (JsonNode.Parse("2.55e2"), JsonNode.Parse("-32768.0"));
        data["types"]!["Unused type"] = 7;

        Eip712.Hash(data.ToJsonString()).ShouldBe(Vectors.Interop("typedData").First().Hash("hash"));
    }

    [TestCase("c", "9007199254740993.0", "not a valid uint256")]
    [TestCase("c", "0e999999999", "not a valid uint256")]
    [TestCase("a", "256", "a: The number is outside the range of uint8")]
    [TestCase("a", "1.5", "not a valid uint8")]
    [TestCase("b", "-32769", "range of int16")]
    [TestCase("d", "1", "not a valid bool")]
    [TestCase("g", "\"0x01\"", "needs 3 bytes")]
    [TestCase("h", "null", "needs a value for \"h\"")]
    public void Eip712_RefusesAValueThatDoesNotFit(string member, string value, string cause)
    {
        var data = JsonNode.Parse(EveryType)!;
        data["message"]![member] = JsonNode.Parse(value);

        Refusal.OfText(() => Eip712.Hash(data.ToJsonString())).ShouldContain(cause);
    }

    [TestCase("A(uint n)", "write uint256")]
    [TestCase("A(Missing m)", "\"Missing\" is not an ABI type")]
    [TestCase("A(uint8 n, bool b)", "no other spaces")]
    [TestCase("A", "looks like")]
    public void HashStruct_RefusesATypeThatNoContractWouldHash(string type, string cause) =>
        Refusal.OfText(() => Eip712.HashStruct(type, 1)).ShouldContain(cause);

    [Test]
    public void DamagedTypedData_IsRefusedCleanly() => Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
        Seeded.Mutations(
            Vectors.Interop("typedData").Select(each => JsonNode.Parse(each.Text("data"))!.ToJsonString()), 3000),
        json => Eip712.Hash(json));
}
