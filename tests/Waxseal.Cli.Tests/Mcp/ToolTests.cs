using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;
using Waxseal.Client.Deployment;

namespace Waxseal.Cli.Tests.Mcp;

internal sealed class ToolTests : DecisionCommandTest
{
    // The keys that ClawCommit's results have for a transaction, and for a decision.
    private const string Sent = "commitId txHash explorerUrl blockNumber gasUsed committer network";
    private const string Fields = "prompt output modelVersion nonce";

    private static readonly object First = new { commit_id = 0 };

    protected override DeployOptions Deployment => new() { Only = ["DecisionCommitment", "BatchCommitment"] };

    [Test]
    public async Task Decision_StaysHiddenUnlessAskedFor_UntilItIsRevealed()
    {
        var commit = await User.ToolAsync(
            "commit", new { prompt = "p-secret", output = "o-secret", model_version = "m" });
        var hidden = await User.ToolAsync("get_commitment", First);
        var asked = await User.ToolAsync("get_commitment", new { commit_id = 0, log_sensitive = true });
        (await User.ToolErrorAsync("verify", First)).ShouldContain("has not been revealed");
        var reveal = await User.ToolAsync("reveal", new { commit_id = 0, to_log = true });
        var verify = await Auditor.ToolAsync("verify", First, "--contract", Contract);

        var nonce = $"{asked["nonce"]}";
        nonce.ShouldMatch("^0x[0-9a-f]{64}$");
        $"{commit}{hidden}".ShouldNotMatch($"-secret|{nonce}");
        commit.ShouldHaveKeys($"{Sent} {Fields} hash message").ShouldHave(new { sensitiveFieldsRedacted = true });
        hidden.ShouldHaveKeys($"{Fields} commitId hash timestamp committer committerUrl revealed");
        reveal.ShouldHaveKeys(Sent).ShouldHave(new { verified = true, committer = Alice.Address });
        verify.ShouldHaveKeys("commitId storedHash replayHash timestamp committer committerUrl network")
            .ShouldHave(new { output = "o-secret", nonce, contractVerified = true, localVerified = true });
    }

    [Test]
    public async Task Reveal_WithoutTheVault_TakesTheTextAndItsUntrimmedNonce()
    {
        const string text = """ "prompt": "p", "output": "o", "model_version": "m" """;
        await User.ToolAsync("commit", $$"""{ {{text}}, "nonce": " n " }""");
        Auditor.On(Node.Url, Alice.PrivateKey, this);

        (await Auditor.ToolErrorAsync("reveal", $$"""{ {{text}}, "commit_id": 0 }""")).ShouldContain("\"nonce\"");
        (await Auditor.ToolErrorAsync("reveal", $$"""{ {{text}}, "commit_id": 0, "nonce": "n" }"""))
            .ShouldContain("hash");
        await Auditor.ToolAsync("reveal", $$"""{ {{text}}, "commit_id": 0, "nonce": " n " }""");
    }

    [Test]
    public async Task OpenClaw_GivesTheVectorsHash_AndHidesTheVerdict()
    {
        var vector = Vectors.Named("openclaw", "all pass, full context");
        var run = new JsonObject
        {
            ["model_version"] = $"{vector["modelVersion"]}",
            ["context"] = vector["input"]!["context"]!.DeepClone(),
            ["validations"] = vector["input"]!["validations"]!.DeepClone(),
        };

        var built = await User.ToolAsync("openclaw_build_payload", run);
        run["nonce"] = $"{vector["nonce"]}";
        var commit = await User.ToolAsync("openclaw_commit", run);
        run["commit_id"] = 0;
        var reveal = await User.ToolAsync("openclaw_reveal", run);

        $"{built}{commit}".ShouldNotMatch($"APPROVE|widgets|56 passing|{vector["promptDigest"]}|{vector["nonce"]}");
        commit.ShouldHaveKeys(Sent).ShouldHave(new { hash = vector["hash"] });
        reveal.ShouldHaveKeys(Sent)
            .ShouldHave(new { verified = true, prompt = vector["prompt"], promptDigest = vector["promptDigest"] });
    }

    [Test]
    public async Task Gemini_GivesTheVectorsHashes_AndAnAuditTrailOnceRevealed([Values] bool fromVault)
    {
        var vector = Vectors.Named("gemini", "full config");
        var (input, expandedHash) = (vector["input"]!, vector["expandedHash"]);
        var answer = new Dictionary<string, object?>
        {
            ["prompt"] = input["prompt"],
            ["output"] = input["output"],
            ["nonce"] = input["nonce"],
            ["generation_config"] = input["generationConfig"],
        };

        var built = await User.ToolAsync("openclaw_gemini_build_payload", answer);
        var commit = await User.ToolAsync("openclaw_gemini_commit", answer);
        var hidden = await User.ToolAsync("openclaw_gemini_query_audit_trail", First);
        answer["commit_id"] = 0;
        var reveal = await User.ToolAsync("openclaw_gemini_reveal", fromVault ? First : answer);
        var trail = await User.ToolAsync("openclaw_gemini_query_audit_trail", First);

        $"{built}{commit}{hidden}".ShouldNotMatch("APPROVE|Review this|HARM_");
        built.ShouldHave(new { chainHash = vector["chainHash"], expandedHash });
        commit.ShouldHaveKeys($"{Sent} {Fields} inputPrompt expandedAlgorithm generationConfig")
            .ShouldHave(new { hash = vector["chainHash"], expandedHash });
        hidden.ShouldHave(new { revealed = false, isGeminiEnvelope = false });
        reveal.ShouldHave(new { verified = true, prompt = vector["envelope"], expandedHash });
        trail.ShouldHave(new { commitId = "0", isGeminiEnvelope = true, expandedHash })["gemini"]
            .ShouldHave(new { inputPrompt = input["prompt"], configDigest = vector["configDigest"] });
    }

    [Test]
    public async Task Batch_IsSealedProvedAndRevealed_WithoutANonceInSight()
    {
        var batch = Vectors.Named("batches", "5 leaves");
        var decisions = $"{batch["ndjson"]}".Trim().Split('\n').Select(row => JsonNode.Parse(row)).ToList();

        var commit = await User.ToolAsync("batch_commit", new { decisions, model_version = batch["modelVersion"] });
        (await User.ToolErrorAsync("batch_proof", new { batch_id = 0, leaf_index = 1 })).ShouldContain("log_sensitive");
        var proof = await User.ToolAsync("batch_proof", new { batch_id = 0, leaf_index = 1, log_sensitive = true });
        string[] named = ["--batch-contract", AddressOf("BatchCommitment")];
        var verdict = await Auditor.ToolAsync("batch_verify", new { batch_id = 0, proof = proof["proof"] }, named);
        object reveal = new { batch_id = 0, leaf_indexes = new[] { 0, 4 } };
        await User.ToolAsync("batch_reveal", reveal);

        $"{commit}".ShouldNotContain($"{decisions[0]!["nonce"]}");
        commit.ShouldHave(new { batchId = "0", root = batch["root"], manifestHash = batch["manifestHash"] });
        verdict.ShouldHave(new { verified = true, leafIndex = 1 });
        (await User.ToolAsync("batch_reveal", reveal)).ShouldHave(new { alreadyRevealed = new[] { 0, 4 } });
        (await Auditor.ToolAsync("batch_get", new { batch_id = 0 }, named)).ShouldHave(new { leafCount = 5 });
    }

    [Test]
    public async Task Batch_GetsRandomNonces_WhichItsManifestKeeps()
    {
        var decisions = new[] { new { prompt = "p", output = "o" } };

        var commit = await User.ToolAsync("batch_commit", new { decisions, model_version = "m" });

        (await User.JsonAsync("batch", "replay", "--batch-id", "0", "--manifest", $"{commit["manifest"]}"))
            .ShouldHave(new { verified = true });
        File.ReadAllText($"{commit["manifest"]}").ShouldMatch("\"nonce\": \"0x[0-9a-f]{64}\"");
    }

    [Test]
    public async Task CounterFile_IsInsideTheWorkingFolder_AndNotBehindALink()
    {
        Directory.CreateSymbolicLink(User.PathOf("link"), Auditor.PathOf("."));

        var commit = await User.ToolAsync("openclaw_gemini_commit", CountedIn("counters/n"));
        var error = await User.ToolErrorAsync("openclaw_gemini_commit", CountedIn("link/n"));

        $"{commit["warning"]}".ShouldContain("guessable");
        File.ReadAllText(User.PathOf("counters/n")).ShouldBe("1\n");
        error.ShouldContain("\"nonce_counter_file\"");
        File.Exists(Auditor.PathOf("n")).ShouldBeFalse();

        static object CountedIn(string file) =>
            new { prompt = "p", output = "o", nonce_strategy = "counter", nonce_counter_file = file };
    }

    [TestCase("commit", """{"output":"o","model_version":"m"}""", "\"prompt\" is missing")]
    [TestCase("commit", """{"prompt":"","output":"o","model_version":"m"}""", "\"prompt\" is empty")]
    [TestCase("commit", """{TEXT,"private_key":"k"}""", "No tool takes \"private_key\"")]
    [TestCase("commit", """{TEXT,"rpc_url":"x"}""", "\"rpc_url\" is not an argument")]
    [TestCase("commit", """{TEXT,"nonce":"KEY"}""", "signing key")]
    [TestCase("commit", """{TEXT,"contract_address":"0x1"}""", "\"contract_address\"")]
    [TestCase("commit", """{TEXT,"network":"nowhere"}""", "\"network\"")]
    [TestCase("commit", """{TEXT,"network":"bscTestnet"}""", "31337")]
    [TestCase("commit", """{TEXT,"log_sensitive":"yes"}""", "\"log_sensitive\" must be true or false")]
    [TestCase("commit", "[]", "must be an object")]
    [TestCase("reveal", """{"commit_id":1.5}""", "\"commit_id\" must be a whole number")]
    [TestCase("get_commitment", """{"commit_id":9}""", "9")]
    [TestCase("openclaw_gemini_commit", """{TEXT,"generation_config":{"top_p":1}}""", "\"generation_config.topP\"")]
    [TestCase("openclaw_gemini_commit", """{TEXT,"preset":"x"}""", "\"preset\" must be one of")]
    [TestCase("openclaw_gemini_commit", """{TEXT,"nonce_strategy":"counter","nonce_counter_file":"../n"}""", "inside")]
    [TestCase("batch_commit", """{"model_version":"m","decisions":[{"prompt":"p"}]}""", "\"decisions[0].output\"")]
    [TestCase("batch_commit", """{"model_version":"m","decisions":[null]}""", "\"decisions[0].prompt\"")]
    [TestCase("batch_verify", """{"batch_id":0,"proof":"{}"}""", "proof")]
    public async Task BadArgument_IsNamed_AndNothingIsSent(string tool, string arguments, string cause)
    {
        var before = await Node.GetBlockNumberAsync();

        var error = await User.ToolErrorAsync(tool, arguments
            .Replace("TEXT", """ "prompt":"p","output":"o","model_version":"m" """).Replace("KEY", Alice.PrivateKey));

        error.ShouldContain(cause);
        error.ShouldNotContain(Alice.PrivateKey[2..]);
        (await Node.GetBlockNumberAsync()).ShouldBe(before);
    }
}
