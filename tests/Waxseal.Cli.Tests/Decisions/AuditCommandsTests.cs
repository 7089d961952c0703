using Waxseal.Contracts.Mocks.LyingDecisions;

namespace Waxseal.Cli.Tests.Decisions;

internal sealed class AuditCommandsTests : DecisionCommandTest
{
    [Test]
    public async Task Show_KeepsASealedDecisionSecret()
    {
        await User.JsonAsync(["decision", "commit", .. Text, "--nonce", Nonce]);
        string[] show = ["decision", "show", "--commit-id", "0", "--contract", Contract];

        var mine = (await User.RunAsync(show)).ShouldSucceed().Stdout;
        var onRequest = await User.JsonAsync([.. show, "--log-sensitive"]);
        var theirs = await Auditor.JsonAsync([.. show, "--log-sensitive"]);

        mine.ShouldContain("State: sealed, in this vault\nPrompt: [REDACTED]\nOutput: [REDACTED]\n");
        mine.ShouldNotContain(Nonce);
        ((string?)onRequest["nonce"]).ShouldBe(Nonce);
        ((string?)theirs["hash"], (bool?)theirs["revealed"], theirs["output"]).ShouldBe((Hash, false, null));
    }

    [Test]
    public async Task RevealedText_IsShownToAnyone_ButCannotDriveATerminalOrForgeALine([Values] bool toLog)
    {
        const string output = "\e[2J\nCommitter: 0x0";
        var cycle = await User.JsonAsync(
            "decision", "cycle", "--prompt", "p", "--output", output, "--model-version", "m", "--to-log", $"{toLog}");
        string[] show = ["decision", "show", "--commit-id", "0", "--contract", Contract];

        ((string?)(await Auditor.JsonAsync(show))["output"]).ShouldBe(output);
        foreach (var command in new[] { show, ["decision", "replay", "--tx", $"{cycle["revealTx"]}"] })
            (await Auditor.RunAsync(command)).ShouldSucceed()
                .Stdout.ShouldContain(@"Output: \u001b[2J\nCommitter: 0x0");
    }

    [Test]
    public async Task List_ShowsAnAuditorWhatEachCommitterLeftSealed()
    {
        await User.JsonAsync(["decision", "cycle", .. Text]);
        await User.JsonAsync(["decision", "commit", .. Text]);
        await User.On(Node.Url, Bob.PrivateKey).JsonAsync(["decision", "commit", .. Text]);
        string[] list = ["decision", "list", "--contract", Contract];

        (await IdsAsync()).ShouldBe([0, 1, 2]);
        (await IdsAsync("--unopened")).ShouldBe([1, 2]);
        (await IdsAsync("--unopened", "--committer", Alice.Address.ToLowerInvariant())).ShouldBe([1]);
        (await IdsAsync("--from-id", "1", "--limit", "1")).ShouldBe([1]);
        (await Auditor.RunAsync(list))
            .Stdout.ShouldEndWith($"{Bob.Address}  sealed\n3 listed on {Contract}, 2 still sealed.\n");

        async Task<IEnumerable<int>> IdsAsync(params string[] options) =>
            (await Auditor.JsonAsync([.. list, .. options]))["commitments"]!.AsArray()
                .Select(each => (int)each!["commitId"]!);
    }

    [Test]
    public async Task Replay_NeedsNoKeyOrRecord_AndNamesContractAndCommitter()
    {
        var cycle = await User.JsonAsync(["decision", "cycle", .. Text, "--nonce", Nonce]);
        string[] replay = ["decision", "replay", "--tx", $"{cycle["revealTx"]}"];

        var lines = (await Auditor.RunAsync(replay)).ShouldSucceed().Stdout;
        var json = await Auditor.JsonAsync([.. replay, "--contract", Contract, "--require-known-code"]);

        lines.ShouldStartWith($"Contract: {Contract} (Waxseal's code)\nCommitter: {Alice.Address}\n");
        lines.ShouldEndWith("✓ Deterministic Replay Verified\n");
        ((bool?)json["verified"], (string?)json["hash"], (string?)json["committer"])
            .ShouldBe((true, Hash, Alice.Address));
        (await Auditor.RunAsync([.. replay, "--committer", Bob.Address])).ShouldFail(1, $"not {Bob.Address}");
    }

    [Test]
    public async Task Replay_OnALookAlike_WarnsOrFails()
    {
        var liar = await LyingDecisionsService.DeployContractAndGetServiceAsync(Bob.Web3, new());
        var honest = await User.JsonAsync(
            ["decision", "cycle", .. Text, "--contract", liar.ContractHandler.ContractAddress]);
        await liar.CommitDecisionRequestAndWaitForReceiptAsync(Convert.FromHexString(Hash[2..]));
        var lie = await liar.RevealDecisionRequestAndWaitForReceiptAsync(1, "Ship release 4.2?", "REJECT", "m", Nonce);
        string[] replay = ["decision", "replay", "--tx", $"{honest["revealTx"]}"];
        Record.Save(Auditor.PathOf("record.json"));

        var mismatch = await Auditor.RunAsync("decision", "replay", "--tx", lie.TransactionHash, "--json");

        ((bool?)mismatch.ShouldFail(1, $"but commitment 1 is {Hash}").Json["verified"]).ShouldBe(false);
        (await Auditor.RunAsync(replay)).ShouldSucceed().Stderr.ShouldContain("code is not Waxseal's");
        (await Auditor.RunAsync([.. replay, "--deployment", "record.json"])).ShouldFail(1, $"not on {Contract}");
    }

    [TestCase(2, "--tx", "replay", "--tx", "0x12")]
    [TestCase(1, "no mined transaction", "replay", "--tx", Hash)]
    [TestCase(2, "--commit-id", "show")]
    [TestCase(1, "no commitment 9", "show", "--commit-id", "9")]
    [TestCase(2, "--committer", "list", "--committer", "alice")]
    public async Task BadRequest_NamesItsCause(int exitCode, string cause, params string[] words) =>
        (await User.RunAsync(["decision", .. words])).ShouldFail(exitCode, cause);
}
