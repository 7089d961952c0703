using System.Text.Json.Nodes;
using Nethereum.ABI;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.GitHubAction;

/// <summary>The steps of action.yml and of the example workflows, run by bash against a local node.</summary>
internal sealed class ActionTests : DecisionCommandTest
{
    private const string Awkward = "Say \"yes\", 'no' or `touch ran`;\n$(touch ran) $HOME \\n 100%\n::error::🚀";

    [Test]
    public async Task Files_FitGitHubsSchemas_AndSpliceNothingIntoAScript()
    {
        var files = (await NodeScript.RunAsync("GitHubAction/validate.mjs", "")).AsArray();

        files.Count.ShouldBe(5);
        foreach (var file in files)
            $"{file.ShouldHave(new { errors = Array.Empty<string>() })["scripts"]}".ShouldNotContain("${{");
    }

    [Test]
    public async Task Action_TakesAwkwardTextAsData_AndMasksItsSecrets()
    {
        var job = await RunAsync(null, "job", steps:
        [
            Step("commit", new() { ["prompt"] = "${{ github.event.pull_request.title }}", ["output"] = " $(id) " }),
            Step("reveal", new() { ["commit-id"] = "${{ steps.commit.outputs.commit-id }}" }),
        ]);

        var commit = job.ShouldHave(new { passed = true })["steps"]!["commit"]!["outputs"]!;
        var nonce = $"{commit["nonce"]}";
        var hash = Hex.Encode(new ABIEncode().GetSha3ABIEncoded(Awkward, "$(id)", "m", nonce));
        commit.ShouldHaveKeys("tx-hash").ShouldHave(new { hash, committer = Alice.Address });
        job["steps"]!["reveal"]!["outputs"].ShouldHave(new { hash, verified = "true" });
        File.Exists(User.PathOf("ran")).ShouldBeFalse();
        string[] secrets = [nonce, Alice.PrivateKey, Node.Url.OriginalString];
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
        WriteScript("review", "echo LOOKS-GOOD");

        var seal = (await RunAsync("seal-on-pull-request.yml", "seal")).ShouldHave(new { passed = true });
        var early = await RunAsync("verify.yml", "verify");
        var reveal = (await RunAsync("reveal-on-merge.yml", "reveal")).ShouldHave(new { passed = true });
        var verify = await RunAsync("verify.yml", "verify");

        $"{seal["log"]}".ShouldNotContain("LOOKS-GOOD");
        early.ShouldHave(new { passed = false })["steps"]!["check"].ShouldHave(new { outcome = "success" });
        $"{reveal["summary"]}".ShouldContain("LOOKS");
        verify.ShouldHave(new { passed = true });
        (await User.JsonAsync("decision", "show", "--commit-id", "0"))
            .ShouldHave(new { prompt = $"Review commit 0a1b2c3: {Awkward}", output = "LOOKS-GOOD\n" });
        File.Exists(User.PathOf("ran")).ShouldBeFalse();
    }

    [Test]
    public async Task OpenClawExample_SealsAFailedCheck_AndRevealsItOnMerge()
    {
        WriteScript("test", "exit 1");

        var seal = (await RunAsync("openclaw.yml", "seal")).ShouldHave(new { passed = true });
        var reveal = (await RunAsync("openclaw.yml", "reveal")).ShouldHave(new { passed = true });

        $"{seal["log"]}".ShouldNotContain("REJECT");
        $"{reveal["summary"]}".ShouldContain("REJECT");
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

    private void WriteScript(string name, string body)
    {
        File.WriteAllText(User.PathOf(name), $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(User.PathOf(name), UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    private Task<JsonNode> RunAsync(string? example, string job, object[]? steps = null)
    {
        var head = new { sha = "0a1b2c3", repo = new { full_name = "example/widgets" } };
        var pull_request = new { number = 7, title = Awkward, merged = true, head };
        var contexts = new
        {
            github = new { repository = head.repo.full_name, @event = new { pull_request } },
            vars = new { WAXSEAL_CONTRACT = Contract },
            secrets = new
            {
                WAXSEAL_RPC_URL = Node.Url,
                WAXSEAL_PRIVATE_KEY = Alice.PrivateKey,
                WAXSEAL_PASSPHRASE = "for-the-test",
            },
            inputs = new Dictionary<string, string> { ["commit-id"] = "0", ["committer"] = Alice.Address },
        };
        return NodeScript.RunAsync(
            "GitHubAction/runner.mjs",
            new { example, job, steps, contexts, folder = User.PathOf("."), tool = CliUser.ToolPath });
    }
}
