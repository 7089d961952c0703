using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Mcp;
using Waxseal.Client.Deployment;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Decisions;

/// <summary>Commands that make their own nonces, run again after their transaction's fate was unknown.</summary>
internal sealed class RerunTests : DecisionCommandTest
{
    protected override DeployOptions Deployment => new() { Only = ["DecisionCommitment", "BatchCommitment"] };

    [TestCase("decision")]
    [TestCase("gemini")]
    public async Task Commit_PrintsTheNonceThatOpensTheFirstRunsCommitment(string group)
    {
        string[] commit = [group, "commit", .. Text, "--log-sensitive"];
        await InterruptAsync(commit);

        var rerun = await User.JsonAsync(commit);

        (await User.JsonAsync("decision", "list"))["commitments"]!.AsArray().Count.ShouldBe(1);
        Auditor.On(Node.Url, Alice.PrivateKey, this);
        await Auditor.JsonAsync([group, "reveal", "--commit-id", "0", .. Text, "--nonce", $"{rerun["nonce"]}"]);
    }

    [Test]
    public async Task BatchTool_ReturnsTheFirstCallsManifest()
    {
        const string arguments = """{"model_version":"m","decisions":[{"prompt":"p","output":"o"}]}""";
        User.Typing(arguments);
        await InterruptAsync("mcp", "call", "waxseal_batch_commit");

        var rerun = await User.ToolAsync("batch_commit", arguments);

        rerun.ShouldHave(new { batchId = "0" });
        (await User.JsonAsync("batch", "replay", "--batch-id", "0", "--manifest", $"{rerun["manifest"]}"))
            .ShouldHave(new { verified = true });
    }

    private async Task InterruptAsync(params string[] command)
    {
        var proxy = StartProxy();
        var sent = new TaskCompletionSource();
        _ = proxy.On(call => call.IsSend, call =>
        {
            sent.TrySetResult();
            return Faults.HoldReply(call);
        });
        var run = User.On(proxy.Url).Start(command);
        await Task.WhenAny(sent.Task, run.Completion);
        run.Stop();
        (await run.Completion).ExitCode.ShouldNotBe(0);
        User.On(Node.Url);
    }
}
