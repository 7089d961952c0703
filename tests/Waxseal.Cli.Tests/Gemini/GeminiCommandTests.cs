using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;

namespace Waxseal.Cli.Tests.Gemini;

internal sealed class GeminiCommandTests : DecisionCommandTest
{
    [Test]
    public async Task Answer_IsSealedRevealedAuditedAndReplayed([Values] bool fromVault)
    {
        var vector = Vectors.Named("gemini", "zero and rounding");
        string[] answer =
        [
            "--prompt", $"{vector["input"]!["prompt"]}", "--output", "APPROVE",
            "--nonce", $"{vector["input"]!["nonce"]}",
            "--temperature", "0", "--top-p", "0.12345678",
        ];

        var commit = await User.JsonAsync(["gemini", "commit", .. answer]);
        var reveal = fromVault
            ? await User.JsonAsync("gemini", "reveal", "--commit-id", "0")
            : await Auditor.On(Node.Url, Alice.PrivateKey, this)
                .JsonAsync(["gemini", "reveal", "--commit-id", "0", "--to-log", .. answer]);
        var audit = await User.RunAsync("gemini", "audit", "--commit-id", "0");
        var replay = await Auditor.RunAsync("decision", "replay", "--tx", $"{reveal["txHash"]}");

        commit.ShouldHave(new { hash = vector["chainHash"], generationConfig = "[REDACTED]" });
        audit.ShouldSucceed().Stdout.ShouldContain("temperature: 0\ntopP: 0.123457\n");
        replay.ShouldSucceed().Stdout
            .ShouldContain($"✓ Gemini Input Integrity Verified\nExpanded Hash: {vector["expandedHash"]}");
    }

    [TestCase("candidateCount=2", "candidateCount=3", "configDigest")]
    [TestCase("BLOCK_NONE", "BLOCK_ALL", "configDigest")]
    [TestCase("lookup", "delete", "toolsDigest")]
    [TestCase("model=gemini-1.5-flash", "model=gemini-1.5-pro", "another model")]
    [TestCase("prompt.end", "", "not those of its template")]
    [TestCase("openclaw.gemini.template", "", "not a Gemini envelope")]
    public async Task Replay_FailsAnEnvelopeThatIsNotSound(string honest, string changed, string cause)
    {
        var prompt = $"{Vectors.Named("gemini", "full config and tools")["envelope"]}".Replace(honest, changed);
        var cycle = await User.JsonAsync(
            "decision", "cycle", "--prompt", prompt, "--output", "o", "--model-version", "gemini-1.5-flash",
            "--skip-replay", "--to-log");

        (await Auditor.RunAsync("decision", "replay", "--tx", $"{cycle["revealTx"]}", "--model", "GEMINI"))
            .ShouldFail(1, cause);
    }
}
