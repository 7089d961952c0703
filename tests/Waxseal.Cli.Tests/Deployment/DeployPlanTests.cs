using System.Globalization;
using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Harness.NUnit;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Deployment;

/// <summary><c>deploy</c> with --out, --dry-run and --verify.</summary>
internal sealed class DeployPlanTests : ChainTest
{
    [Test]
    public async Task Out_OnAFreshMachine_ReusesThePublishedContracts()
    {
        using var first = new CliUser().On(Node.Url);
        using var second = new CliUser().On(Node.Url);
        var file = first.PathOf("contracts.json");
        var published = await first.JsonAsync("deploy", "--only", "Game", "--out", file);

        var later = await second.JsonAsync("deploy", "--only", "Game,DecisionCommitment", "--out", file);

        AddressIn(later, "Game").ShouldBe(AddressIn(published, "Game"));
        (await Node.GetBlockNumberAsync()).ShouldBe(2UL);
        DeploymentRecord.Load(file).Contracts.Keys.ShouldBe(["DecisionCommitment", "Game"]);
        Directory.GetFiles(first.PathOf("."), "contracts.*.json").ShouldBeEmpty();
    }

    [Test]
    public async Task Out_OutranksAnotherDeploymentInTheHomeFolder()
    {
        using var user = new CliUser().On(Node.Url);
        var published = await user.JsonAsync("deploy", "--only", "Game", "--out", "a.json");
        await user.JsonAsync("deploy", "--only", "Game", "--fresh", "--out", "b.json");

        var again = await user.JsonAsync("deploy", "--only", "Game", "--out", "a.json");

        AddressIn(again, "Game").ShouldBe(AddressIn(published, "Game"));
        (await Node.GetBlockNumberAsync()).ShouldBe(2UL);
    }

    [Test]
    public async Task AFreshDeployment_ThatWasInterrupted_GoesOnPastThePublishedRecord()
    {
        await using var proxy = new FaultProxy(Node.Url);
        using var user = new CliUser().On(proxy.Url);
        string[] deploy = ["deploy", "--only", "Game,DecisionCommitment", "--out", "contracts.json"];
        var old = await user.JsonAsync(deploy);
        _ = proxy.On(
            call => call.Method == "eth_estimateGas" && proxy.RawTransactions.Count == 3,
            Faults.Error(-32000, "insufficient funds for gas * price + value"));
        (await user.RunAsync([.. deploy, "--fresh"])).ShouldFail(1, "funds");

        var result = await user.JsonAsync(deploy);

        AddressIn(result, "Game").ShouldNotBe(AddressIn(old, "Game"));
        (await Node.GetBlockNumberAsync()).ShouldBe(4UL);
        File.ReadAllText(Directory.GetFiles(user.PathOf("."), "contracts.*.json").ShouldHaveSingleItem())
            .ShouldContain(AddressIn(old, "Game"));
    }

    [TestCase("""{"formatVersion":1,"chainId":97,"contracts":{"Game":{"address":"ADDRESS"}}}""")]
    [TestCase("""{"formatVersion":1,"chainId":31337,"contracts":{"Game":{"address":"ADDRESS","block":9}}}""")]
    [TestCase("""{"formatVersion":1,"chainId":31337,"contr""")]
    public async Task Out_KeepsADatedCopyOfAnythingElse(string content)
    {
        using var user = new CliUser().On(Node.Url);
        content = content.Replace("ADDRESS", Bob.Address);
        await File.WriteAllTextAsync(user.PathOf("contracts.json"), content);

        var result = await user.JsonAsync("deploy", "--only", "DecisionCommitment", "--out", "contracts.json");

        File.ReadAllText(Directory.GetFiles(user.PathOf("."), "contracts.*.json").ShouldHaveSingleItem())
            .ShouldBe(content);
        DeploymentRecord.Load(user.PathOf("contracts.json")).Contracts.ShouldHaveSingleItem().Value.Address.ToString()
            .ShouldBe(AddressIn(result, "DecisionCommitment"));
    }

    [Test]
    public async Task DryRun_ForetellsEveryAddress_AndChangesNothing()
    {
        using var user = new CliUser().On(Node.Url);

        var plan = await user.JsonAsync("deploy", "--dry-run", "--out", "contracts.json");

        (await Node.GetBlockNumberAsync()).ShouldBe(0UL);
        Directory.GetFiles(user.PathOf("."), "*.json", SearchOption.AllDirectories).ShouldBeEmpty();
        var before = await Node.GetBalanceAsync(Deployer.Address);
        var real = await user.JsonAsync("deploy");
        foreach (var name in Client.Deployment.Deployer.ContractNames)
            AddressIn(plan, name).ShouldBe(AddressIn(real, name));
        ((ulong)plan["steps"]!.AsArray().Count).ShouldBe(await Node.GetBlockNumberAsync());
        if (Node.Kind == Harness.NodeKind.Anvil)
            plan["steps"]!.AsArray().ShouldAllBe(step => step!["gas"] != null);
        System.Numerics.BigInteger.Parse($"{plan["cost"]}", CultureInfo.InvariantCulture)
            .ShouldBeGreaterThan(before - await Node.GetBalanceAsync(Deployer.Address));
        (await user.RunAsync("deploy", "--dry-run")).ShouldSucceed().Stdout.ShouldContain("Nothing is left to do.");
    }

    [Test]
    public async Task Verify_PublishesOnBothExplorers_AndFailsIfOneRefuses()
    {
        await using var explorer = await StandInExplorer.StartAsync(Repository.PathOf("."), Node.Url);
        using var user = new CliUser().On(Node.Url);
        string[] deploy = ["deploy", "--only", "DecisionCommitment", "--verify"];
        (await user.RunAsync(deploy)).ShouldFail(2, "No public explorer can see this local chain");
        (await Node.GetBlockNumberAsync()).ShouldBe(0UL);
        foreach (var (name, value) in explorer.Variables)
            user.Environment[name] = value;

        var result = await user.JsonAsync(deploy);
        user.Environment["ETHERSCAN_API_KEY"] = "WRONG-SECRET";
        var refused = await user.RunAsync(deploy);

        result["explorers"]!.AsArray().Select(each => $"{each!["explorer"]} {each["verified"]} {each["message"]}")
            .ShouldBe(["Etherscan true Pass - Verified", "Sourcify true exact_match"]);
        refused.ExitCode.ShouldBe(1);
        refused.Stdout.ShouldContain("not verified on Etherscan: Invalid API Key");
        refused.Stdout.ShouldContain("is verified on Sourcify");
        (refused.Stdout + refused.Stderr).ShouldNotContain("WRONG-SECRET");
    }

    private static string AddressIn(JsonNode result, string name) => $"{result["contracts"]![name]!["address"]}";
}
