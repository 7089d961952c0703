using Nethereum.ABI;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.GitHubAction;

/// <summary>The steps of action.yml and of the example workflows, run by bash against a local node.</summary>
internal sealed class ActionTests : DecisionCommandTest
{
    private WorkflowRunner _runner = null!;

    [SetUp]
    public void StartRunner() => _runner = new(User, Contract) { Inputs = { ["committer"] = Alice.Address } };

    [Test]
    public async Task Files_FitGitHubsSchemas_AndSpliceNothingIntoAScript()
    {
        var files = (await NodeScript.RunAsync("GitHubAction/validate.mjs", "")).AsArray();

        files.Count.ShouldBe(8);
        foreach (var file in files)
            $"{file.ShouldHave(new { errors = Array.Empty<string>() })["scripts"]}".ShouldNotContain("${{");
    }

    [Test]
    public async Task Action_TakesAwkwardTextAsData_AndMasksItsSecrets()
    {
        var job = await _runner.RunAsync(null, "job", steps:
        [
            Step("commit", new() { ["prompt"] = "${{ github.event.pull_request.title }}", ["output"] = " $(id) " }),
            Step("reveal", new() { ["commit-id"] = "${{ steps.commit.outputs.commit-id }}" }),
        ]);

        var commit = job.ShouldHave(new { passed = true })["steps"]!["commit"]!["outputs"]!;
        var nonce = $"{commit["nonce"]}";
        var hash = Hex.Encode(new ABIEncode().GetSha3ABIEncoded(WorkflowRunner.Title, "$(id)", "m", nonce));
        commit.ShouldHaveKeys("tx-hash").ShouldHave(new { hash, committer = Alice.Address });
        job["steps"]!["reveal"]!["outputs"].ShouldHave(new { hash, verified = "true" });
        File.Exists(User.PathOf("ran")).ShouldBeFalse();
        string[] secrets = [nonce, Alice.PrivateKey, $"{Node.Url}"];
        secrets.ShouldBeSubsetOf(job["masks"]!.AsArray().GetValues<string>());
        $"{job["log"]}".ShouldNotMatch($"{nonce}|{Alice.PrivateKey[2..]}|touch");

        static object Step(string action, Dictionary<string, string> with)
        {
            (with["action"], with["model-version"]) = (action, "m");
            with["contract-address"] = "${{ vars.WAXSEAL_CONTRACT }}";
            with["rpc-url"] = "${{ secrets.WAXSEAL_RPC_URL }}";
            with["private-key"] = "${{ secrets.WAXSEAL_PRIVATE_KEY }}";
            return new { id = action, uses = "OWNER/waxseal/integrations/github-action@v1", with };
        }
    }

    [Test]
    public async Task Examples_SealOnAPullRequest_RevealOnMerge_AndVerify()
    {
        _runner.WriteScript("review", "echo LOOKS-GOOD");

        var seal = (await _runner.RunAsync("seal-on-pull-request.yml", "seal")).ShouldHave(new { passed = true });
        var early = await _runner.RunAsync("verify.yml", "verify");
        var reveal = (await _runner.RunAsync("reveal-on-merge.yml", "reveal")).ShouldHave(new { passed = true });
        var verify = await _runner.RunAsync("verify.yml", "verify");

        $"{seal["log"]}".ShouldNotContain("LOOKS-GOOD");
        early.ShouldHave(new { passed = false })["steps"]!["check"].ShouldHave(new { outcome = "success" });
        $"{reveal["summary"]}".ShouldContain("LOOKS");
        verify.ShouldHave(new { passed = true });
        (await User.JsonAsync("decision", "show", "--commit-id", "0"))
            .ShouldHave(new { prompt = $"Review commit 0a1b2c3: {WorkflowRunner.Title}", output = "LOOKS-GOOD\n" });
        File.Exists(User.PathOf("ran")).ShouldBeFalse();
    }

    [Test]
    public async Task OpenClawExample_SealsAFailedCheck_AndRevealsItOnMerge()
    {
        _runner.WriteScript("test", "exit 1");

        var seal = (await _runner.RunAsync("openclaw.yml", "seal")).ShouldHave(new { passed = true });
        var reveal = (await _runner.RunAsync("openclaw.yml", "reveal")).ShouldHave(new { passed = true });

        $"{seal["log"]}".ShouldNotContain("REJECT");
        $"{reveal["summary"]}".ShouldContain("REJECT");
    }

    [Test]
    public async Task CommentExample_PublishesTheReview_AndNoLineOfItIsACommand()
    {
        await using var github = new GitHubStandIn();
        _runner = new(User, Contract) { GitHub = github };
        _runner.WriteScript("review", "echo 'LOOKS ##[error]x'");

        var job = (await _runner.RunAsync("comment-on-pull-request.yml", "comment")).ShouldHave(new { passed = true });
        string[] report = ["decision", "report", "--commit-id", "0", "--include-prompt"];
        var printed = (await User.RunAsync(report)).ShouldSucceed().Stdout;
        var shown = await User.RunAsync("decision", "show", "--commit-id", "0", "--json");

        github.Comments.ShouldHaveSingleItem().Body.ShouldContain("\n::error::🚀");
        printed.ShouldContain("\n\\u003a:error::🚀");
        $"{job["log"]}{printed}{shown.Stdout}".ShouldNotMatch(@"(?m)^\s*::|##\[");
        shown.Json.ShouldHave(new { output = "LOOKS ##[error]x\n" });
    }

    [Test]
    public async Task GeminiExample_SealsTheAudit_CommentsWithoutIt_AndIsRevealedOnMerge()
    {
        await using var github = new GitHubStandIn();
        _runner = new(User, Contract) { GitHub = github, Variables = { ["GEMINI_MODEL"] = "gemini-test" } };
        _runner.WriteScript(
            "bin/curl",
            """grep -q 'key: also' && echo '{"candidates":[{"content":{"parts":[{"text":"NO-FAULT"}]}}]}'""");

        var audit = (await _runner.RunAsync("gemini-audit.yml", "audit")).ShouldHave(new { passed = true });
        (await _runner.RunAsync("reveal-on-merge.yml", "reveal")).ShouldHave(new { passed = true });

        $"{audit["log"]}{github.Comments.ShouldHaveSingleItem().Body}".ShouldNotContain("FAULT");
        var revealed = await User.JsonAsync("decision", "show", "--commit-id", "0");
        $"{revealed.ShouldHave(new { output = "NO-FAULT" })["prompt"]}".ShouldMatch(@"(?s)=0\.1\b.*\+a line");
    }

    [TestCase("ACTION", "open", "action must be commit, reveal or verify")]
    [TestCase("ACTION", "reveal", "commit-id is missing")]
    [TestCase("CONTRACT_ADDRESS", "0x1\n::warning::x", "contract-address")]
    [TestCase("PROMPT", " ", "prompt is missing")]
    [TestCase("PROMPT_FILE", "x", "prompt or prompt-file, not both")]
    [TestCase("PRIVATE_KEY", "", "private-key is missing")]
    [TestCase("PRIVATE_KEY", "0x12", "PRIVATE_KEY does not hold a private key")]
    [TestCase("LOG_SENSITIVE", "maybe", "log-sensitive must be true or false")]
    [TestCase("NETWORK", "bscTestnet", "31337")]
    public async Task BadInput_IsOneErrorThatNamesIt(string input, string value, string cause)
    {
        var inputs = new Dictionary<string, string>
        {
            ["ACTION"] = "commit",
            ["CONTRACT_ADDRESS"] = Contract,
            ["PROMPT"] = "p",
            ["OUTPUT"] = "o",
            ["MODEL_VERSION"] = "m",
            ["PRIVATE_KEY"] = Alice.PrivateKey,
            [input] = value,
        };
        foreach (var (name, text) in inputs)
            Auditor.Environment[$"INPUT_{name}"] = text;
        Auditor.Environment["GITHUB_OUTPUT"] = "outputs";

        var result = await Auditor.RunAsync("github-action");

        result.ExitCode.ShouldNotBe(0);
        result.Stdout.ShouldMatch($"^(::add-mask::.*\n)*::error::.*{cause}.*\n$");
        await ShouldHaveCommittedNothingAsync();
    }
}
