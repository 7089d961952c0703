using System.Numerics;
using Waxseal.Contracts.WinningToken.ContractDefinition;

namespace Waxseal.Primitives.Tests.Abi;

public class CallDataTests
{
    [Test]
    public void EncodeAndDecode_MatchEthers()
    {
        foreach (var vector in Vectors.Interop("calls"))
        {
            var data = CallData.Parse(vector.Text("data"));
            var call = data.Decode(AbiFunction.ParseAbi(vector.Text("abi")));

            CallData.Encode(vector.Text("signature"), [.. vector.GetProperty("arguments").EnumerateArray()])
                .ShouldBe(data);
            call.Function.Signature.ShouldBe(vector.Text("canonical"));
            call.Trailing.IsEmpty.ShouldBeTrue();
            CallData.Encode(call.Function, [.. call.Arguments]).ShouldBe(data);
        }
    }

    [Test]
    public void AGeneratedMessage_TakesPrimitivesAndDecodesToThem()
    {
        var data = CallData.Of(new TransferFunction { To = Address.NativeAsset, Value = 5 });

        data.Selector.ShouldBe(new Selector(0xa9059cbb));
        data.ShouldBe(CallData.Encode("transfer(address,uint)", Address.NativeAsset, 5));
        data.Decode(AbiFunction.Parse("function transfer(address to, uint value) external returns (bool)")).Arguments
            .ShouldBe([new("to", "address", Address.NativeAsset), new("value", "uint256", new BigInteger(5))]);
    }

    [Test]
    public void Data_NeedNotBeACall()
    {
        CallData.Parse("0x").Selector.ShouldBeNull();
        Refusal.OfText(() => CallData.Parse("0x010203").Decode()).ShouldContain("has 3 bytes");
        Refusal.OfText(() => CallData.Parse("0x01020304").Decode()).ShouldContain("0x01020304");
    }

    [Test]
    public void Decode_SetsTrailingBytesApart()
    {
        var function = AbiFunction.Parse("f(string)");
        var data = new CallData([.. CallData.Encode(function, "hi").AsSpan(), 0xca, 0xfe]);

        Hex.Encode(data.Decode(function).Trailing.Span).ShouldBe("0xcafe");
    }

    [TestCase("f(uint8)", "", "ends before")]
    [TestCase("f(uint8)", "100", "not a valid uint8")]
    [TestCase("f(int8)", "80", "not a valid int8")]
    [TestCase("f(bool)", "2", "not a valid bool")]
    [TestCase("f(bytes1)", "1", "not a valid bytes1")]
    [TestCase("f(address)", "10000000000000000000000000000000000000000", "not a valid address")]
    [TestCase("f(bytes)", "ffffffffffffffffff 0", "past the end")]
    [TestCase("f(bytes)", "20 7fffffff", "past the end")]
    [TestCase("f(uint8[])", "20 2 0", "ends before")]
    [TestCase("f(uint8[60000000])", "0", "ends before")]
    [TestCase("f(string)", "20 20 ff", "not UTF-8")]
    public void Decode_RefusesMalformedArguments(string signature, string words, string cause) =>
        Refusal.OfText(() => Decode(signature, words.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            .ShouldContain(cause);

    [Test]
    public void Decode_RefusesOffsetsThatMultiplyTheData()
    {
        // Each level is 16 offsets to the next, so 138 words stand for 16^8 arrays.
        var level = Enumerable.Repeat("200", 16).Prepend("10");
        string[] words = ["20", .. Enumerable.Repeat(level, 8).SelectMany(each => each), "0"];

        Refusal.OfText(() => Decode("f(uint8[][][][][][][][][])", words)).ShouldContain("reuse the same data");
    }

    [TestCase("f(uint8 turn)", 256, "turn: The number is outside the range of uint8")]
    [TestCase("f(uint256)", -1, "range of uint256")]
    [TestCase("f(uint256)", 1.5, "not a valid uint256")]
    [TestCase("f(bytes32)", "0x01", "needs 32 bytes")]
    [TestCase("f(string)", 1, "not a valid string")]
    [TestCase("f(uint8[2])", new[] { 1 }, "takes 2 values")]
    [TestCase("f(uint8,uint8)", 1, "takes 2 values")]
    [TestCase("f()", 1, "takes no values")]
    public void Encode_RefusesWhatDoesNotFit(string signature, object value, string cause) =>
        Refusal.OfValue(() => CallData.Encode(signature, value)).ShouldContain(cause);

    [Test]
    public void Parse_RefusesMalformedSignatures(
        [Values("", "f", "f(", "(uint8)", "1f()", "f(uint7)", "f(uint08)", "f(bytes33)", "f(uint8[0])", "f(()[])",
            "f(uint8,)", "f() g", "f(uint8[99999][99999])")]
        string signature) => Should.Throw<FormatException>(() => AbiFunction.Parse(signature));

    [Test]
    public void Parse_RefusesEndlessNesting([Values("(", "[]")] string layer) =>
        Refusal.OfText(() => AbiFunction.Parse(
            (layer == "(" ? "f(" : "f(bool") + string.Concat(Enumerable.Repeat(layer, 100_000))))
            .ShouldContain("32 deep");

    [Test]
    public void ParseAbi_ReadsALibrarysEnumsAndContracts_AndLeavesOutWhatItCannotRead()
    {
        const string Unreadable = """{"name":"f","inputs":[{"type":"fixed128x18"}]}""";
        var half = AbiFunction.ParseAbi($$"""
            [{{Unreadable}}, {"name":"half","inputs":[{"internalType":"uint256","type":"uint256"},
            {"internalType":"enum Sums.Mode[]","type":"Sums.Mode[]"},{"internalType":"contract I","type":"I"}]}]
            """).ShouldHaveSingleItem();

        var data = CallData.Encode(half, 2, new List<int> { 1 }, Address.NativeAsset);

        // From solc's methodIdentifiers.
        half.Selector.ToString().ShouldBe("0x9fcba326");
        data.AsSpan()[4..].ToArray().ShouldBe(
            CallData.Encode("f(uint,uint8[],address)", 2, new List<int> { 1 }, Address.NativeAsset).ToArray()[4..]);
        Refusal.OfText(() => AbiFunction.ParseAbi($"[{Unreadable}]")).ShouldContain("fixed128x18");
    }

    [Test]
    public void ParseAbi_ReadsAnArtifactAndSkipsWhatIsNoFunction() =>
        AbiFunction.ParseAbi("""{"abi":[{"type":"receive"},{"name":"f","inputs":[{"type":"bool"}]}]}""")
            .ShouldHaveSingleItem().Signature.ShouldBe("f(bool)");

    [Test]
    public void DamagedInput_IsRefusedCleanly()
    {
        var vectors = Vectors.Interop("calls").ToList();
        var abi = vectors.Select(vector => AbiFunction.Parse(vector.Text("signature"))).ToList();

        Seeded.ShouldOnlyBeRefusedWith<FormatException, byte[]>(
            Seeded.Mutations(vectors.Select(vector => vector.Bytes("data")), 3000),
            bytes => new CallData(bytes).Decode(abi));
        Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
            Seeded.Mutations(vectors.Select(vector => vector.Text("signature")), 3000),
            text => AbiFunction.Parse(text));
        Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
            Seeded.Mutations(vectors.Select(vector => vector.Text("abi")), 3000), json => AbiFunction.ParseAbi(json));
    }

    private static DecodedCall Decode(string signature, string[] words) =>
        CallData.Parse(Selector.Of(signature) + string.Concat(words.Select(word => word.PadLeft(64, '0'))))
            .Decode(AbiFunction.Parse(signature));
}
