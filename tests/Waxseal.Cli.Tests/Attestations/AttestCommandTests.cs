using System.Numerics;
using System.Text.Json.Nodes;
using Nethereum.ABI;
using Nethereum.Contracts;
using Nethereum.Hex.HexTypes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;
using Waxseal.Cli.Tests.GitHubAction;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.Attestations;

/// <summary>Against the Ethereum Attestation Service's own contracts, from their npm package.</summary>
internal sealed class AttestCommandTests : DecisionCommandTest
{
    private Contract _registry = null!;
    private Contract _eas = null!;

    private string[] Submit => ["attest", "submit", "--payload", "payload.json", "--bas-contract", _eas.Address];

    [Test]
    public async Task Attestation_IsRegisteredSimulatedSentAndReadBack()
    {
        var payload = await BuildAsync("--metadata-uri", " ipfs://x ", "--verified-at", "1767225600");
        (await User.RunAsync(Submit)).ShouldFail(1, "attest register");
        var registered = await User.JsonAsync("attest", "register", "--eas-contract", _eas.Address);
        var before = await Node.GetBlockNumberAsync();
        var again = await User.JsonAsync("attest", "register", "--eas-contract", _eas.Address);
        var dry = await User.JsonAsync([.. Submit, "--dry-run"]);
        (await Node.GetBlockNumberAsync()).ShouldBe(before);
        User.Environment["BAS_ATTESTER_PRIVATE_KEY"] = Bob.PrivateKey;
        var sent = await User.JsonAsync([.. Submit, "--out", "result.json"]);

        again.ShouldHave(new { txHash = (string?)null, schemaUid = registered["schemaUid"] });
        dry.ShouldHave(new { dryRun = true, txHash = (string?)null });
        JsonNode.DeepEquals(sent, JsonNode.Parse(File.ReadAllText(User.PathOf("result.json")))).ShouldBeTrue();
        var stored = await ReadAsync(_eas, "getAttestation", sent["attestationUid"]);
        var schema = await ReadAsync(_registry, "getSchema", registered["schemaUid"]);
        Hex.Encode((byte[])stored["schema"]).ShouldBe($"{registered["schemaUid"]}");
        (stored["attester"], stored["recipient"]).ShouldBe((Bob.Address, Alice.Address));

        // The registered schema's own types must give the stored bytes.
        object[] claim =
        [
            Hex.Decode($"{Vectors.Of("attestations")[0]["schemaHash"]}"), Contract, 0, Hex.Decode(Hash),
            Hex.Decode($"{payload["claim"]!["revealTxHash"]}"), "vector-model-1", true, 1767225600, Alice.Address,
            "ipfs://x",
        ];
        var typed = $"{schema["schema"]}".Split(',')
            .Zip(claim, (field, value) => new ABIValue(field.Split(' ')[0], value));
        stored["data"].ShouldBe(new ABIEncode().GetABIEncoded([.. typed]));
    }

    [Test]
    public async Task TheExampleWorkflow_AttestsAReveal()
    {
        var cycle = await User.JsonAsync(["decision", "cycle", .. Text]);
        await User.JsonAsync("attest", "register", "--eas-contract", _eas.Address);
        var runner = new WorkflowRunner(User, Contract)
        {
            Inputs = { ["reveal-tx"] = $"{cycle["revealTx"]}" },
            Variables = { ["EAS_CONTRACT"] = _eas.Address },
        };

        (await runner.RunAsync("attest.yml", "attest")).ShouldHave(new { passed = true });

        var attested = _eas.GetEvent("Attested");
        (await attested.GetAllChangesDefaultAsync(attested.CreateFilterInput())).ShouldHaveSingleItem();
    }

    [Test]
    public async Task Build_RecordsNoUrlInUse_AndTheTimeOfTheReveal()
    {
        await User.JsonAsync(["decision", "commit", .. Text]);
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(1));
        var reveal = await User.JsonAsync("decision", "reveal", "--commit-id", "0", "--to-log");
        var revealedAt = DateTimeOffset.FromUnixTimeSeconds((long)await Node.GetTimeAsync());

        var payload = await Auditor.JsonAsync(
            "attest", "build", "--commit-id", "0", "--reveal-tx", $"{reveal["txHash"]}", "--contract", Contract,
            "--rpc-url", $"{StartProxy().Url}v2/provider-key");

        $"{payload}".ShouldNotMatch("provider-key|127.0.0.1");
        payload.ShouldHaveKeys("success network rpcUrl schemaName schemaHash schemaUid note claimDigest claim");
        DateTimeOffset.Parse($"{payload["references"]!["revealedAt"]}", null).ShouldBe(revealedAt);
    }

    [Test]
    public async Task Build_RefusesATransactionThatIsNotThatReveal()
    {
        var first = await User.JsonAsync(["decision", "cycle", .. Text]);
        await User.JsonAsync(["decision", "cycle", .. Text]);

        foreach (var (commitId, tx) in new[] { ("0", first["commitTx"]), ("1", first["revealTx"]) })
        {
            (await User.RunAsync("attest", "build", "--commit-id", commitId, "--reveal-tx", $"{tx}"))
                .ShouldFail(1, "nothing to attest");
        }
    }

    [Test]
    public async Task Submit_PaysAResolverOfAnotherSchema_OnlyWhenTold()
    {
        var resolver = await DeployAsync("resolver/examples/", "ValueResolver", _eas.Address, 5);
        var registered = await _registry.GetFunction("register").SendTransactionAndWaitForReceiptAsync(
            Deployer.Address, new HexBigInteger(500_000), null, null, "bytes data", resolver.Address, true);
        var payload = await BuildAsync("--schema-uid", $"{registered.Logs[0].Topics[1]}");
        payload["attestationRequest"]!["value"] = "5";
        File.WriteAllText(User.PathOf("payload.json"), $"{payload}");

        (await User.RunAsync(Submit)).ShouldFail(2, "--value");
        (await User.RunAsync([.. Submit, "--value", "4"])).ShouldFail(1, "resolver refused");
        (await User.JsonAsync([.. Submit, "--value", "5"])).ShouldHave(new { txValue = "5" });
        (await Node.GetBalanceAsync(resolver.Address)).ShouldBe(new BigInteger(5));
    }

    [Test]
    public async Task Submit_RefusesAChangedPayload_AndTheWrongContract()
    {
        var payload = await BuildAsync();

        (await User.RunAsync([.. Submit, "--abi-mode", "flat"])).ShouldFail(1, "ABI mode");
        (await User.RunAsync([.. Submit[..^1], Bob.Address])).ShouldFail(1, "not an attestation contract");
        (await User.RunAsync(Submit[..^2])).ShouldFail(2, "BAS_CONTRACT_ADDRESS");
        (await User.RunAsync([.. Submit, "--out", "payload.json"])).ShouldFail(2, "same file");
        payload["claim"]!["commitId"] = "1";
        File.WriteAllText(User.PathOf("payload.json"), $"{payload}");
        (await User.RunAsync(Submit)).ShouldFail(2, "\"attestationRequest.data\"");
    }

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        _registry = await DeployAsync("", "SchemaRegistry");
        _eas = await DeployAsync("", "EAS", _registry.Address);
    }

    private static async Task<Dictionary<string, object>> ReadAsync(Contract contract, string view, JsonNode? uid)
    {
        var outputs = await contract.GetFunction(view).CallDecodingToDefaultAsync(Hex.Decode($"{uid}"));
        return ((List<Nethereum.ABI.FunctionEncoding.ParameterOutput>)outputs[0].Result)
            .ToDictionary(member => member.Parameter.Name, member => member.Result);
    }

    private async Task<Contract> DeployAsync(string folder, string name, params object[] arguments)
    {
        var artifacts = Repository.PathOf("node_modules/@ethereum-attestation-service/eas-contracts/artifacts");
        var artifact = JsonNode.Parse(File.ReadAllText($"{artifacts}/contracts/{folder}{name}.sol/{name}.json"))!;
        var receipt = await Deployer.Web3.Eth.DeployContract.SendRequestAndWaitForReceiptAsync(
            $"{artifact["abi"]}", $"{artifact["bytecode"]}", Deployer.Address, new(8_000_000), null, arguments);
        return Deployer.Web3.Eth.GetContract($"{artifact["abi"]}", receipt.ContractAddress);
    }

    private async Task<JsonNode> BuildAsync(params string[] options)
    {
        var cycle = await User.JsonAsync(["decision", "cycle", .. Text, "--nonce", Nonce]);
        string[] build = ["attest", "build", "--commit-id", "0", "--reveal-tx", $"{cycle["revealTx"]}"];
        return await User.JsonAsync([.. build, "--out", "payload.json", .. options]);
    }
}
