using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Trails;

/// <summary>An operator who has added one entry to "loans", and an auditor who has only a node.</summary>
internal sealed class TrailCommandTests : DeployedChainTest
{
    private static readonly string[] Order = ["--id", "order-1182"];
    private static readonly string[] Fields = ["--field", "prompt=Lend a=12,000?", "--field", "output=APPROVE"];

    private CliUser _operator = null!;
    private CliUser _auditor = null!;

    protected override DeployOptions Deployment => new() { Only = ["DecisionTrail"] };

    private string Receipt => _auditor.PathOf("receipt.json");

    [SetUp]
    public async Task AddAnEntryAsync()
    {
        (_operator, _auditor) = (new CliUser().On(Node.Url, Alice.PrivateKey, this), new CliUser().On(Node.Url));
        await TrailAsync("create");
        ((int)(await TrailAsync("add", [.. Order, .. Fields]))["index"]!).ShouldBe(0);
    }

    [TearDown]
    public void StopUsers()
    {
        _operator.Dispose();
        _auditor.Dispose();
    }

    [Test]
    public async Task Receipt_ShowsOneField_AndTheAuditorChecksItWithNothingButANode()
    {
        (await TryAsync("receipt", [.. Order, "--out", Receipt])).ShouldFail(1, "waxseal trail anchor");
        ((string)(await TrailAsync("anchor"))["txHash"]!).Length.ShouldBe(66);
        (await TryAsync("receipt", [.. Order, "--only", "answer", "--out", Receipt]))
            .ShouldFail(2, "no field 'answer'");
        await TrailAsync("receipt", [.. Order, "--only", "output", "--out", Receipt]);
        string[] verify = ["trail", "verify", "--receipt", Receipt];

        var verdict = await _auditor.JsonAsync([.. verify, "--owner", Alice.Address]);

        ((bool)verdict["anchored"]!).ShouldBeTrue();
        verdict["fields"]!.ToJsonString().ShouldBe("""{"output":"APPROVE"}""");
        (await _auditor.RunAsync(verify)).ShouldSucceed().Stdout.ShouldContain("Withheld: prompt");
        (await _auditor.RunAsync([.. verify, "--owner", Bob.Address])).ExitCode.ShouldBe(1);
        (await _auditor.RunAsync([.. verify, "--contract", Bob.Address])).Stdout.ShouldContain(Node.Url.Authority);
        (await _auditor.RunAsync([.. verify, "--offline", "--owner", Alice.Address])).ShouldFail(2, "Only a node");
        Directory.Exists(_auditor.Home).ShouldBeFalse();

        _auditor.Environment.Remove("WAXSEAL_RPC_URL");
        var offline = await _auditor.JsonAsync([.. verify, "--offline"]);
        ((bool)offline["verified"]!, (bool)offline["anchored"]!, offline["owner"]).ShouldBe((true, false, null));
        await File.WriteAllTextAsync(Receipt, (await File.ReadAllTextAsync(Receipt)).Replace("APPROVE", "DENY"));
        var forged = await _auditor.RunAsync([.. verify, "--offline", "--json"]);
        (forged.ExitCode, (bool)forged.Json["verified"]!, forged.Json["fields"]).ShouldBe((1, false, null));
    }

    [Test]
    public async Task AmendEraseAndAudit()
    {
        (await TryAsync("add", [.. Order, "--field", "output=DENY"])).ShouldFail(1, "waxseal trail amend");
        (await TryAsync("add", [.. Order, "--field", "my-secret"])).ShouldFail(2, "key=value").Stderr
            .ShouldNotContain("my-secret");
        (await TryAsync("add", [.. Order, .. Fields, "--field", "output=2"])).ShouldFail(2, "twice");
        (await TryAsync("add", [.. Order, .. Fields, "--time", "2026-03-01T09:30:00"])).ShouldFail(2, "A time is");
        _operator.Typing("DENY\n\e[2J");
        await TrailAsync("amend", [.. Order, "--field-file", "output=-", "--time", "2026-03-01T10:30:00+01:00"]);

        ((string)(await TrailAsync("show", Order))["fields"]!["output"]!).ShouldBe("[REDACTED]");
        var shown = (await TryAsync("show", [.. Order, "--log-sensitive"])).ShouldSucceed().Stdout;
        shown.ShouldContain("amendment 1, of 2026-03-01T09:30:00.000Z");
        shown.ShouldContain(@"output: DENY\n\u001b[2J");
        ((string)(await TrailAsync("show", [.. Order, "--revision", "0", "--log-sensitive"]))["fields"]!["prompt"]!)
            .ShouldBe("Lend a=12,000?");

        await TrailAsync("erase", Order);
        (await TrailAsync("show", Order))["fields"]!.AsObject().ShouldBeEmpty();
        await TrailAsync("anchor");
        await File.WriteAllTextAsync(_auditor.PathOf("export.json"), "notes");
        (await TryAsync("export", "--out", _auditor.PathOf("export.json"))).ShouldFail(2, "--force");
        await TrailAsync("export", "--out", _auditor.PathOf("export.json"), "--force");
        var audit = (await _auditor.RunAsync("trail", "audit", "--in", "export.json")).ShouldSucceed().Stdout;
        audit.ShouldContain("1 amendment, 1 erasure");
        audit.ShouldContain("No log can prove");
    }

    [Test]
    public async Task WritersOwnersAndNamesakes()
    {
        await TrailAsync("writer add", "--writer", Carol.Address);
        await TrailAsync("transfer", "--to", Bob.Address);
        _operator.On(Node.Url, Bob.PrivateKey);
        (await TryAsync("anchor")).ShouldFail(1, "trail writer add");
        ((string)(await TrailAsync("accept"))["writers"]![0]!).ShouldBe(Carol.Address);
        await TrailAsync("writer remove", "--writer", Carol.Address);
        await TrailAsync("anchor");

        _operator.On(Node.Url, Carol.PrivateKey);
        await TrailAsync("create");
        (await TryAsync("show", Order)).ShouldFail(1, "no entry");
        await TrailAsync("show", [.. Order, "--creator", Alice.Address]);
        _operator.On(Node.Url, Dave.PrivateKey);
        (await TryAsync("show", Order)).ShouldFail(1, "--creator");
        (await _operator.JsonAsync("trail", "list"))["trails"]!.AsArray().Select(each => (string)each!["owner"]!)
            .ShouldBe([Bob.Address, Carol.Address], ignoreOrder: true);
    }

    [Test]
    public async Task EncryptedBackupInANewHome_IsShownByStatus_AndAnchoredByResume()
    {
        using var heir = new CliUser().On(Node.Url, Alice.PrivateKey);
        var key = _operator.Environment["WAXSEAL_VAULT_KEY"] = new string('7', 64);
        ((int)(await _operator.JsonAsync("vault", "encrypt"))["trailEntries"]!).ShouldBe(1);
        await _operator.JsonAsync("vault", "export", "--out", heir.PathOf("backup.json"));
        (await heir.RunAsync("vault", "import", "--in", "backup.json")).ShouldFail(1, "WAXSEAL_VAULT_KEY");
        heir.Environment["WAXSEAL_VAULT_KEY"] = key;

        await heir.JsonAsync("vault", "import", "--in", "backup.json");

        (await heir.RunAsync("status")).ShouldSucceed().Stdout.ShouldContain("'loans': 1 entry, 1 not on chain yet");
        ((int)(await heir.JsonAsync("resume"))["trails"]![0]!["size"]!).ShouldBe(1);
        (await heir.RunAsync("resume")).ShouldSucceed().Stdout.ShouldContain("Nothing to resume");
        await heir.JsonAsync(["trail", "receipt", "--name", "loans", .. Order, "--out", Receipt]);
        ((bool)(await _auditor.JsonAsync("trail", "verify", "--receipt", Receipt))["anchored"]!).ShouldBeTrue();
    }

    private Task<CliResult> TryAsync(string command, params string[] options) =>
        _operator.RunAsync(["trail", .. command.Split(' '), "--name", "loans", .. options]);

    private async Task<JsonNode> TrailAsync(string command, params string[] options) =>
        (await TryAsync(command, [.. options, "--json"])).ShouldSucceed().Json;
}
