using System.Text;
using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Primitives;

internal sealed class PrimitiveCommandTests
{
    private const string Zero = "0x0000000000000000000000000000000000000000";

    private CliUser _user = null!;

    [SetUp]
    public void Arrive() => _user = new CliUser();

    [TearDown]
    public void Leave() => _user.Dispose();

    [TestCase("sha256", "sha256")]
    [TestCase("double-sha256", "doubleSha256")]
    [TestCase("keccak256", "keccak256")]
    public async Task Hash_TakesHexAFileOrStdin(string command, string field)
    {
        foreach (var vector in Vectors("hashes"))
        {
            _user.Stdin = Convert.FromHexString(vector["data"][2..]);
            await File.WriteAllBytesAsync(_user.PathOf("data"), _user.Stdin);

            (await FieldAsync("hash", "hash", command, "--hex", vector["data"])).ShouldBe(vector[field]);
            (await FieldAsync("hash", "hash", command, "--file", "data")).ShouldBe(vector[field]);
            (await FieldAsync("hash", "hash", command, "--file", "-")).ShouldBe(vector[field]);
        }
    }

    [TestCase("abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")]
    [TestCase("", "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855")]
    public async Task Hash_PrintsOnlyTheHash(string text, string hash) =>
        (await _user.RunAsync("hash", "sha256", "--text", text)).ShouldSucceed().Stdout.ShouldBe($"0x{hash}\n");

    [Test]
    public async Task Address_MatchesTheVectors()
    {
        foreach (var vector in Vectors("addresses"))
        {
            var from = vector["lower"];
            var codeHash = await FieldAsync("hash", "hash", "keccak256", "--hex", vector["initCode"]);
            string[] create2 = ["address", "create2", "--from", from, "--salt", vector["salt"]];

            (await FieldAsync("address", "address", "checksum", from)).ShouldBe(vector["checksummed"]);
            (await FieldAsync("address", "address", "create", "--from", from, "--nonce", vector["nonce"]))
                .ShouldBe(vector["create"]);
            (await FieldAsync("address", [.. create2, "--init-code", vector["initCode"]])).ShouldBe(vector["create2"]);
            (await FieldAsync("address", [.. create2, "--init-code-hash", codeHash])).ShouldBe(vector["create2"]);
        }
    }

    [Test]
    public async Task Signature_MatchesTheVectors()
    {
        foreach (var vector in Vectors("secp256k1"))
        {
            foreach (var form in new[] { "rsv", "eip2098", "highSTwin" })
            {
                var result = await _user.RunAsync(
                    "signature", "recover", "--hash", vector["hash"], "--signature", vector[form]);

                result.ShouldSucceed().Stdout.Trim().ShouldBe(vector["address"]);
                result.Stderr.Contains("high s", StringComparison.Ordinal).ShouldBe(form == "highSTwin");
                (await FieldAsync("der", "signature", "convert", "--signature", vector[form])).ShouldBe(vector["der"]);
            }

            (await FieldAsync("address", "address", "from-public-key", vector["publicKey"]))
                .ShouldBe(vector["address"]);
        }
    }

    [Test]
    public async Task Signature_RecoversFromAMessageOrTypedData()
    {
        const string signature = "0x68a020a209d3d56c46f38cc50a33f704f4a9a10a59377f8dd762ac66910e9b90"
            + "7e865ad05c4035ab5792787d4a0297a43617ae897930a6fe4d822b8faea52064";
        var typed = Vectors("typedData", "Waxseal.Primitives.Tests/interop.json").First();
        await File.WriteAllTextAsync(_user.PathOf("typed.json"), typed["data"], Encoding.Unicode);
        string[] recover = ["signature", "recover", "--signature", signature];

        (await FieldAsync("address", [.. recover, "--message", "Hello World"]))
            .ShouldBe("0x2e988A386a799F506693793c6A5AF6B54dfAaBfB");
        (await FieldAsync("hash", [.. recover, "--typed-data", "typed.json"])).ShouldBe(typed["hash"]);
    }

    [Test]
    public async Task Clarity_MatchesTheVectors()
    {
        foreach (var vector in Vectors("clarity"))
        {
            var literal = await FieldAsync("value", "clarity", "decode", vector["serialized"]);
            _user.Typing(literal + "\n");

            (await FieldAsync("hex", "clarity", "encode", $"--value={vector["literal"]}"))
                .ShouldBe(vector["serialized"]);
            (await FieldAsync("hash", "clarity", "hash", "--value", "-")).ShouldBe(vector["sha256"]);
        }
    }

    [Test]
    public async Task CallData_KnowsOurContracts()
    {
        var hash = new string('a', 64);

        var call = await _user.JsonAsync("calldata", "decode", $"0xcff92ef9{hash}beef");

        call["signature"]!.ToString().ShouldBe("commitDecision(bytes32)");
        call["contracts"]!.ToJsonString().ShouldBe("""["DecisionCommitment"]""");
        call["arguments"]![0]!["value"]!.ToString().ShouldBe($"0x{hash}");
        call["trailing"]!.ToString().ShouldBe("0xbeef");
    }

    [Test]
    public async Task CallData_TakesAnAbiOrASignature()
    {
        foreach (var vector in Vectors("calls", "Waxseal.Primitives.Tests/interop.json"))
        {
            await File.WriteAllTextAsync(_user.PathOf("abi (1).json"), vector["abi"], Encoding.UTF8);

            (await FieldAsync("hex", "calldata", "encode", vector["signature"], "--arguments", vector["arguments"]))
                .ShouldBe(vector["data"]);
            foreach (var abi in new[] { "abi (1).json", vector["abi"], vector["signature"] })
                (await FieldAsync("signature", "calldata", "decode", vector["data"], "--abi", abi))
                    .ShouldBe(vector["canonical"]);
        }
    }

    [Test]
    public async Task CallData_PrintsNestedValuesAndEscapesText()
    {
        const string signature = "f((string note,int8[] steps)[] turns,bool)";
        const string arguments = """[[["a\n\u001b[2J",[-1]],["",[]]],true]""";
        var data = await FieldAsync("hex", "calldata", "encode", signature, "--arguments", arguments);

        var result = await _user.RunAsync("calldata", "decode", data, "--abi", signature);

        result.ShouldSucceed().Stdout.ShouldBe("""
            f((string,int8[])[],bool)
              turns[0].note: "a\n\u001B[2J"
              turns[0].steps[0]: -1
              turns[1].note: ""
              turns[1].steps: []
              1: true

            """.ReplaceLineEndings("\n"));
    }

    [TestCase("hash sha256", "exactly one of --hex, --text, --file")]
    [TestCase("hash sha256 --hex 00 --text a", "exactly one")]
    [TestCase("hash keccak256 --hex 0x123", "even number")]
    [TestCase("hash keccak256 --file absent", "absent")]
    [TestCase("address checksum 0x742d35Cc6634C0532925a3b844Bc9e7595f51e3e", "checksum")]
    [TestCase("address checksum 0x1234", "40 hex digits")]
    [TestCase($"address create --from {Zero} --nonce 18446744073709551616", "whole number")]
    [TestCase($"address create2 --from {Zero} --salt 0x01 --init-code 0x", "64 hex digits")]
    [TestCase("signature recover --message a --signature 0x00", "65 bytes")]
    [TestCase("calldata decode 0xdeadbeef", "--abi")]
    [TestCase("calldata decode 0x", "not a function call")]
    [TestCase("calldata decode 0xcff92ef900", "ends before")]
    [TestCase("calldata decode 0xdeadbeef --abi absent.json", "absent.json")]
    [TestCase("calldata encode f(uint8) --arguments [256]", "range of uint8")]
    [TestCase("calldata encode f(uint8) --arguments 1", "JSON array")]
    [TestCase("clarity encode --value=u-1", "not a value")]
    [TestCase("clarity decode 0x0303", "trailing")]
    [TestCase("clarity decode 0x0bffffffff", "past the end")]
    public async Task BadInput_ExitsTwoWithTheCause(string command, string cause) =>
        (await _user.RunAsync(command.Split(' '))).ShouldFail(2, cause);

    private static IEnumerable<Dictionary<string, string>> Vectors(
        string section, string file = "vectors/primitives.json") =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf($"tests/{file}")))![section]!.AsArray()
            .Select(vector => vector!.AsObject().ToDictionary(field => field.Key, field => field.Value!.ToString()));

    private async Task<string> FieldAsync(string field, params string[] args) =>
        (await _user.JsonAsync(args))[field]!.ToString();
}
