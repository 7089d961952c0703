using System.Text.Json.Nodes;
using Waxseal.Contracts.Mocks.LegacyDecisions;

namespace Waxseal.Cli.Tests.Decisions;

internal sealed class CycleAndReportTests : DecisionCommandTest
{
    private const string PendingRecord = $$"""
        {
          "prompt": "Ship release 4.2?", "output": "OPENCLAW_REJECT", "modelVersion": "modèle 🚀", "nonce": "{{Nonce}}",
          "validationSummary": "required_failed=1/2; total=2", "chainId": 97, "commitId": "4", "commitTx": "{{Hash}}",
          "revealTx": "", "onchainVerify": "pending", "replay": "pending"
        }
        """;

    private GitHubStandIn _github = null!;

    [SetUp]
    public void StartGitHub()
    {
        _github = new GitHubStandIn();
        User.Environment["GITHUB_API_URL"] = _github.Url;
        User.Environment["GITHUB_TOKEN"] = GitHubStandIn.Token;
        File.WriteAllText(User.PathOf("pending.json"), PendingRecord);
    }

    [TearDown]
    public async Task StopGitHubAsync() => await _github.DisposeAsync();

    [Test]
    public async Task Cycle_WritesTheRecord_AndTheSameReportEverywhere()
    {
        var result = await User.RunAsync(
        [
            "decision", "cycle", .. Text, "--nonce", Nonce, "--json-out", "out/cycle.json", "--json-include-prompt",
            "--links-out", "links.md", "--links-title", "Release", "--post-gh-pr", "7", "--gh-repo", "example/widgets",
        ]);

        result.ShouldSucceed().Stdout.ShouldEndWith("On-chain verify: true\n✓ Deterministic Replay Verified\n");
        (result.Stdout + result.Stderr).ShouldNotContain(Nonce);
        var record = JsonNode.Parse(await File.ReadAllTextAsync(User.PathOf("out/cycle.json")))!;
        string[] keys = ["contract", "deployTx", "commitId", "nonce", "onchainVerify", "replay", "output"];
        keys.Select(key => (string?)record[key]).ShouldBe(
            [Contract, $"{Record.Contracts["DecisionCommitment"].TxHash}", "0", Nonce, "true", "verified", "APPROVE"]);

        var report = await File.ReadAllTextAsync(User.PathOf("links.md"));
        report.ShouldStartWith("## Release\n");
        _github.Comments.ShouldBe([("POST /repos/example/widgets/issues/7/comments", report)]);
        (await User.RunAsync("decision", "report", "--artifact", "out/cycle.json", "--title", "Release"))
            .Stdout.ShouldBe(report);
        (await User.RunAsync("decision", "report", "--commit-id", "0", "--title", "Release")).Stdout.ShouldBe(report);
    }

    [Test]
    public async Task Cycle_CanSkipTheReplay_AndTakesClawCommitsOtherOptions()
    {
        await User.JsonAsync(
            ["decision", "cycle", .. Text, "--skip-replay", "--deploy-tx", Hash, "--repo", ".", "--json-out", "c"]);

        var record = JsonNode.Parse(await File.ReadAllTextAsync(User.PathOf("c")))!;
        ((string?)record["replay"], (string?)record["deployTx"], record["prompt"]).ShouldBe(("skipped", Hash, null));
    }

    [TestCase("OWNER/NAME", "--post-gh-pr", "7")]
    [TestCase("OWNER/NAME", "--post-gh-pr", "7", "--gh-repo", "example/..")]
    [TestCase("GITHUB_STEP_SUMMARY", "--append-step-summary")]
    [TestCase("is a folder", "--json-out", ".")]
    [TestCase("--to-log", "--prompt-file", "large.txt")]
    public async Task Cycle_ThatCouldNotFinish_DoesNotStart(string cause, params string[] options)
    {
        await File.WriteAllTextAsync(User.PathOf("large.txt"), new string('x', 70_000));
        var text = options[0] == "--prompt-file" ? Text[2..] : Text;

        (await User.RunAsync(["decision", "cycle", .. text, .. options])).ShouldFail(2, cause);

        await ShouldHaveCommittedNothingAsync();
    }

    [Test]
    public async Task Report_OfAPendingRecord_LeaksNothingAnywhere()
    {
        await File.WriteAllTextAsync(User.PathOf("summary.md"), "earlier step");
        User.Environment["GITHUB_STEP_SUMMARY"] = User.PathOf("summary.md");
        User.Environment["GITHUB_REPOSITORY"] = "example/widgets";

        var result = await User.RunAsync(
            "decision", "report", "--artifact", "pending.json", "--include-prompt", "--no-redact", "--log-sensitive",
            "--append-step-summary", "--post-gh-pr", "7");

        var report = result.ShouldSucceed().Stdout;
        report.ShouldContain($"https://testnet.bscscan.com/tx/{Hash}");
        report.ShouldNotMatch($"REJECT|Ship|required_failed|{Nonce}");
        _github.Comments.Single().Body.ShouldBe(report);
        (await File.ReadAllTextAsync(User.PathOf("summary.md"))).ShouldBe("earlier step\n" + report);
    }

    [Test]
    public async Task Report_FromTheChain_ShowsADecisionOnlyOnceItIsRevealed([Values] bool legacy)
    {
        var contract = legacy
            ? (await LegacyDecisionsService.DeployContractAndWaitForReceiptAsync(Deployer.Web3, new())).ContractAddress
            : Contract;
        string[] which = ["--commit-id", "0", "--contract", contract];
        var commit = await User.JsonAsync(["decision", "commit", .. Text, "--contract", contract]);

        var before =
            (await User.RunAsync(["decision", "report", .. which, "--include-prompt", "--log-sensitive"])).Stdout;
        var reveal = await User.JsonAsync(["decision", "reveal", .. which, "--to-log", $"{!legacy}"]);
        var after = (await Auditor.RunAsync(["decision", "report", .. which])).Stdout;

        before.ShouldContain($"Commit Tx: `{commit["txHash"]}`");
        before.ShouldNotMatch("APPROVE|Ship");
        after.ShouldContain($"Reveal Tx: `{reveal["txHash"]}`");
        after.ShouldContain("Decision: `APPROVE`");
        after.ShouldContain("Replay: `verified`");
    }

    [Test]
    public async Task CommentThatGitHubRefuses_IsReported_WithoutTheToken()
    {
        string[] post = ["decision", "report", "--artifact", "pending.json", "--post-gh-pr", "7", "--repo", "a/b"];

        User.Environment["GITHUB_TOKEN"] = "a-stale-token";
        (await User.RunAsync(post)).ShouldFail(1, "401: Bad credentials").Stderr.ShouldNotContain("a-stale-token");
        User.Environment.Remove("GITHUB_TOKEN");
        (await User.RunAsync(post)).ShouldFail(2, "needs a token");
    }

    [TestCase("either --artifact")]
    [TestCase("either --artifact", "--artifact", "pending.json", "--commit-id", "0")]
    [TestCase("names the record itself", "--artifact", "pending.json", "--out", "./pending.json")]
    [TestCase("not valid JSON", "--artifact", "-")]
    public async Task Report_RefusesBadInput(string cause, params string[] options)
    {
        (await User.RunAsync(["decision", "report", .. options])).ShouldFail(2, cause);

        (await File.ReadAllTextAsync(User.PathOf("pending.json"))).ShouldBe(PendingRecord);
    }
}
