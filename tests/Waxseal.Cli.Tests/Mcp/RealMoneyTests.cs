using Waxseal.Cli.Tests.Common;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Cli.Tests.Mcp;

/// <summary>The tools and the GitHub Action's step, on a local node that has BNB Smart Chain's id.</summary>
internal sealed class RealMoneyTests : ChainTest
{
    private const string Flag = "--allow-mainnet-writes";

    protected override NodeOptions Options => base.Options with { ChainId = 56 };

    [Test]
    public async Task Tool_NeedsTheServersFlagAndItsOwnArgument()
    {
        using var user = new CliUser().On(Node.Url, Alice.PrivateKey);
        await user.JsonAsync("deploy", "--only", "DecisionCommitment", Flag);
        var before = await Node.GetBlockNumberAsync();

        (await user.ToolErrorAsync("commit", Commit(true))).ShouldContain(Flag);
        (await user.ToolErrorAsync("commit", Commit(false), Flag)).ShouldContain("\"allow_mainnet_writes\"");
        (await Node.GetBlockNumberAsync()).ShouldBe(before);
        await user.ToolAsync("commit", Commit(true), Flag);
        await user.ToolAsync("get_commitment", new { commit_id = 0, network = "bscMainnet" });

        static object Commit(bool allowed) =>
            new { prompt = "p", output = "o", model_version = "m", allow_mainnet_writes = allowed };
    }

    [Test]
    public async Task ActionStep_NeedsItsInput()
    {
        using var user = new CliUser().On(Node.Url, Alice.PrivateKey);
        var deployed = await user.JsonAsync("deploy", "--only", "DecisionCommitment", Flag);
        user.Environment["INPUT_CONTRACT_ADDRESS"] = $"{deployed["contracts"]!["DecisionCommitment"]!["address"]}";
        foreach (var name in (string[])["GITHUB_OUTPUT", "INPUT_ACTION", "INPUT_PROMPT", "INPUT_OUTPUT"])
            user.Environment[name] = "commit";
        user.Environment["INPUT_MODEL_VERSION"] = "m";

        var refused = await user.RunAsync("github-action");
        user.Environment["INPUT_ALLOW_MAINNET_WRITES"] = "true";
        var allowed = await user.RunAsync("github-action");

        refused.ExitCode.ShouldBe(2);
        refused.Stdout.ShouldMatch("::error::.*allow-mainnet-writes");
        allowed.ShouldSucceed().Stdout.ShouldContain("commit-id: 0");
    }
}
