using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;

namespace Waxseal.Cli.Tests.OpenClaw;

internal sealed class OpenClawCommandTests : DecisionCommandTest
{
    private const string Log = $$"""
        {"sessionId":"s","agentId":"a","eventType":"review","timestamp":"2026-01-31T09:30:00Z","nonce":"{{Nonce}}",
         "prompt":"Ship release 4.2?","output":"APPROVE","modelVersion":"vector-model-1",
         "metadata":{"team":"x","agentId":"other"} }
        """;

    private static IEnumerable<string> Names => Vectors.NamesIn("openclaw");

    [Test, SetCulture("tr-TR")]
    public async Task Payload_IsTheVectors([ValueSource(nameof(Names))] string name)
    {
        var vector = Vectors.Named("openclaw", name);
        User.Typing($"{vector["input"]}");

        var built = await User.RunAsync("openclaw", "build", "--input", "-", "--out", "payload.json");
        var commit = await User.JsonAsync("openclaw", "commit", "--input", "-", "--nonce", $"{vector["nonce"]}");

        Read("payload.json").ShouldHave(vector.AsObject()
            .Where(member => member.Key is not ("name" or "input" or "nonce" or "hash")).ToDictionary());
        commit.ShouldHave(new { hash = vector["hash"] });
        $"{built.ShouldSucceed().Stdout}{commit}".ShouldNotMatch($"OPENCLAW_|{vector["promptDigest"]}");
        built.Stderr.Contains("No validation is required").ShouldBe((int)vector["requiredValidationCount"]! == 0);
    }

    [Test]
    public async Task PullRequest_IsRevealedFromItsRecordAlone_AndAgainWithoutATransaction()
    {
        var vector = Vectors.Of("openclaw")[1];
        var commit = await User.Typing($"{vector["input"]}")
            .JsonAsync("openclaw", "commit", "--input", "-", "--pr", "7");
        string[] reveal = ["openclaw", "reveal", "--pr", "7", "--record-dir", User.PathOf(".clawcommit/openclaw")];

        var report = await User.RunAsync("decision", "report", "--artifact", ".clawcommit/openclaw/pr-7-latest.json");
        var first = await Auditor.On(Node.Url, Alice.PrivateKey).JsonAsync(reveal);
        var second = await Auditor.JsonAsync(reveal);

        report.ShouldSucceed().Stdout.ShouldNotMatch("REJECT|required_failed");
        second.ShouldHave(new { txHash = first["txHash"], verified = true, output = "OPENCLAW_REJECT" });
        Read(".clawcommit/openclaw/pr-7-latest.json")
            .ShouldHaveKeys("prompt context validations workflow event network chainId contract nonce timestamp runUrl")
            .ShouldHave(new { profile = "openclaw-native", prNumber = 7, commitId = "0", commitTx = commit["txHash"] })
            .ShouldHave(new { validationSummary = "required_failed=1/2; total=2", replay = "pending" });
        Read(".clawcommit/openclaw/pr-7-revealed.json").ShouldHaveKeys("revealedAt")
            .ShouldHave(new { revealTx = first["txHash"], onchainVerify = "true", replay = "verified" });
    }

    [Test]
    public async Task Reveal_ByIdRefusesOtherChecks()
    {
        var input = $"{Vectors.Of("openclaw")[1]["input"]}";
        await User.Typing(input).JsonAsync("openclaw", "commit", "--input", "-");
        string[] reveal = ["openclaw", "reveal", "--commit-id", "0"];

        (await User.Typing(input.Replace("false", "true")).RunAsync([.. reveal, "--input", "-"])).ShouldFail(1, "hash");
        (await User.JsonAsync(reveal)).ShouldHave(new { verified = true });
    }

    [TestCase("\"name\":\"b\"", "\"name\":\" a \"", "\"validations[1].name\" repeats")]
    [TestCase("\"name\":\"b\"", "\"name\":\"b|required:0\"", "\"validations[1].name\" holds")]
    [TestCase("\"w\"", "\"w\\nopenclaw.sha=1\"", "\"context.workflow\" holds a line break")]
    [TestCase("\"a/b\"", "\" \"", "\"context.repository\" is blank")]
    [TestCase("false", "\"false\"", "\"validations[1].passed\" must be true or false")]
    [TestCase("validations", "checks", "\"validations\" is missing")]
    public async Task BadRun_IsRefusedByItsField(string good, string bad, string cause)
    {
        User.Typing("""
            {"modelVersion":"m","context":{"workflow":"w","repository":"a/b"},
             "validations":[{"name":"a","passed":true},{"name":"b","passed":false}]}
            """.Replace(good, bad));

        (await User.RunAsync("openclaw", "commit", "--input", "-")).ShouldFail(2, cause);
        await ShouldHaveCommittedNothingAsync();
    }

    [Test]
    public async Task Convert_GivesADecisionThatAttestCycles()
    {
        var converted = await User.Typing(Log).JsonAsync("openclaw", "convert", "--input", "-", "--out", "d.json");
        var cycle = await User.JsonAsync("openclaw", "attest", "--decision-json", "d.json", "--output", "REJECT");

        converted.ShouldHave(new { hash = Hash, output = "[REDACTED]", nonce = "[REDACTED]" });
        Read("d.json")["metadata"].ShouldHave(new { team = "x", agentId = "a", provider = "openclaw" });
        cycle.ShouldHave(new { hash = Hash, verified = true });
    }

    [Test]
    public async Task Convert_WrapsAGeminiRun_AndCanGoOnToACycle()
    {
        var vector = Vectors.Named("gemini", "full config");
        var log = JsonNode.Parse(Log)!;
        foreach (var (key, value) in vector["input"]!.AsObject())
            log[key] = value!.DeepClone();

        var cycle = await User.Typing($"{log}")
            .JsonAsync("openclaw", "convert", "--input", "-", "--out", "d.json", "--run-decision-cycle");

        cycle.ShouldHave(new { hash = vector["chainHash"], verified = true });
        Read("d.json")["gemini"].ShouldHave(new { expandedHash = vector["expandedHash"] });
        Read("d.json")["metadata"].ShouldHave(new { provider = "gemini" });
    }

    [TestCase("01-31", "02-31", "\"timestamp\"")]
    [TestCase("0x95", "95", "\"nonce\"")]
    [TestCase("sessionId", "session", "\"sessionId\" is missing")]
    public async Task BadLog_IsRefusedByItsField(string good, string bad, string cause) =>
        (await User.Typing(Log.Replace(good, bad)).RunAsync("openclaw", "convert", "--input", "-"))
            .ShouldFail(2, cause);

    private JsonNode Read(string file) => JsonNode.Parse(File.ReadAllText(User.PathOf(file)))!;
}
