using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Mcp;

namespace Waxseal.Cli.Tests.Decisions;

/// <summary>Every way to check a decision says the same of it.</summary>
internal sealed class VerdictTests : DecisionCommandTest
{
    [Test]
    public async Task Reveal_Replay_Mcp_AndTheAction_Agree([Values] bool verified)
    {
        // The contract accepts both envelopes, as each gives its committed hash.
        var prompt = $"{Vectors.Named("gemini", "full config and tools")["envelope"]}"
            .Replace("candidateCount=2", verified ? "candidateCount=2" : "candidateCount=3");
        string[] text = ["--prompt", prompt, "--output", "o", "--model-version", "gemini-1.5-flash"];
        await User.JsonAsync(["decision", "commit", .. text]);
        await User.JsonAsync(["decision", "commit", .. text]);

        var reveal = await User.JsonAsync("decision", "reveal", "--commit-id", "0");
        var replay = await Auditor.RunAsync("decision", "replay", "--tx", $"{reveal["txHash"]}", "--json");
        var cycle = await User.JsonAsync(["decision", "cycle", .. text, "--skip-replay", "--to-log"]);
        var toolReveal = await User.ToolAsync("reveal", new { commit_id = 1 });
        var toolVerify = await User.ToolAsync("verify", new { commit_id = 0 });
        (Auditor.Environment["INPUT_ACTION"], Auditor.Environment["INPUT_COMMIT_ID"]) = ("verify", "0");
        (Auditor.Environment["INPUT_CONTRACT_ADDRESS"], Auditor.Environment["GITHUB_OUTPUT"]) = (Contract, "outputs");
        var action = await Auditor.RunAsync("github-action");

        $"{reveal["reason"]}".ShouldMatch(verified ? "^$" : "configDigest");
        foreach (var result in new[] { reveal, replay.Json, cycle, toolReveal, toolVerify })
            result.ShouldHave(new { verified, anchored = verified, reason = reveal["reason"] });
        toolVerify.ShouldHave(new { contractVerified = true, localVerified = true });
        action.ShouldSucceed().Stdout.ShouldContain(verified ? "verified: true" : "verified: false");
        replay.ExitCode.ShouldBe(verified ? 0 : 1);
    }

    [Test]
    public async Task TextTooLargeToKeep_GetsTheHintOfItsFrontEnd()
    {
        await User.JsonAsync(
            "decision", "commit", "--prompt", new string('p', 70_000), "--output", "o", "--model-version", "m");

        (await User.RunAsync("decision", "reveal", "--commit-id", "0")).ShouldFail(2, "give --to-log");
        (await User.ToolErrorAsync("reveal", new { commit_id = 0 })).ShouldEndWith("pass \"to_log\": true.");
    }
}
