using System.Text.Json.Nodes;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.Mocks.PlanShop.ContractDefinition;
using Waxseal.Contracts.Mocks.PlanToken.ContractDefinition;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Deployment;

internal sealed class DeploymentScriptTests : PlanTest
{
    private Dictionary<string, string> _variables = [];

    [SetUp]
    public void SetVariables() => _variables = new()
    {
        ["WAXSEAL_HOME"] = Home,
        ["WAXSEAL_RPC_URL"] = $"{Node.Url}",
        ["WAXSEAL_PRIVATE_KEY"] = Alice.PrivateKey,
    };

    // It reads the process's own variables, so it is run only as far as its arguments.
    [Test]
    public async Task TheDocsScript_AnswersHelp()
    {
        (await MainAsync(["--help"])).ShouldBe(0);

        static async Task<int> MainAsync(string[] args)
        {
            #region docs:deployment-script
            return await DeploymentScript.RunAsync(args, async plan =>
            {
                var token = await plan.DeployAsync(new PlanTokenDeployment { Owner = plan.Deployer });
                var shop = await plan.DeployAsync(new PlanShopDeployment { Token = token.Address });
                await plan.CallAsync(token.Address, new SetMinterFunction { NewMinter = shop.Address });
            });
            #endregion
        }
    }

    [Test]
    public async Task AScript_PrintsItsPlan_ThenDeploysOnce()
    {
        var dry = await ScriptAsync(ShopAsync, "--dry-run");
        (await SentByAliceAsync()).ShouldBe(0);
        var real = await ScriptAsync(ShopAsync, "--json");
        var again = await ScriptAsync(ShopAsync);

        var json = JsonNode.Parse(real.Out)!;
        var record = DeploymentRecord.Load($"{json["record"]}");
        Path.GetDirectoryName($"{json["record"]}").ShouldBe(Path.Combine(Home, "deployments"));
        dry.Out.ShouldMatch($@"Deploy +PlanShop +{record.Contracts["PlanShop"].Address} +[\d,]+ gas");
        dry.Out.ShouldMatch(@"Total: 6 transactions, [\d,]+ gas, 0\.\d+ ETH");
        again.Out.ShouldContain("Nothing is left to do.");
        (await SentByAliceAsync()).ShouldBe(Transactions);
        File.ReadAllText(Path.Combine($"{json["verification"]}", "PlanToken.args.txt")).Trim()
            .ShouldBe(Alice.Address[2..].ToLowerInvariant().PadLeft(64, '0'));
    }

    [Test]
    public async Task Verify_HasEveryContractAndLibraryCompiledAgain_AndReportsOneThatDiffers()
    {
        var explorer = Own(await StandInExplorer.StartAsync(Repository.PathOf("."), Node.Url));
        foreach (var (name, value) in explorer.Variables)
            _variables[name] = value;
        var chain = await OpenAsync(Alice);
        var verifier = new SourceVerifier(chain, ExplorerOptions.FromVariables(_variables.GetValueOrDefault));
        Task StepsAsync(DeploymentPlan plan) => ShopAsync(plan, plan.Deployer, Hash32.Zero);
        var token = (await RunAsync(StepsAsync)).Sources.Single(source => source.Name == "PlanToken");

        var other = token with { Identifier = token.Identifier.Replace("Token", "Claimant") };
        var altered = await verifier.VerifyAsync([other]);
        var first = await ScriptAsync(StepsAsync, "--verify", "--json", "--out", RecordFile);
        var second = await ScriptAsync(StepsAsync, "--verify", $"--out={RecordFile}");

        altered.Select(each => each.Verified).ShouldBe([false, false]);
        first.Code.ShouldBe(0, first.Out);
        JsonNode.Parse(first.Out)!["explorers"]!.AsArray().Select(each => $"{each!["message"]}")
            .ShouldBe([.. Enumerable.Repeat("Pass - Verified", 4), .. Enumerable.Repeat("exact_match", 4)]);
        second.Code.ShouldBe(0, second.Out);
        second.Out.ShouldContain("PlanShop is verified on Etherscan: Contract source code already verified");
    }

    [Test]
    public async Task AnExplorerThatIsDown_FailsTheScript_AndTheRecordStands()
    {
        var down = StartProxy();
        _ = down.On(_ => true, Faults.Status(502), 99);
        _variables["WAXSEAL_SOURCIFY_URL"] = $"{down.Url}";

        var result = await ScriptAsync(ShopAsync, "--verify", "--out", RecordFile);

        result.Code.ShouldBe(1);
        result.Out.ShouldContain("PlanShop is not verified on Sourcify");
        DeploymentRecord.Load(RecordFile).Contracts.Count.ShouldBe(4);
    }

    [Test]
    public async Task AContractWithoutSources_IsNotSkippedInSilence() =>
        (await ScriptAsync(plan => plan.DeployAsync(new SampleBankDeployment()))).Error
        .ShouldContain("no verification files for SampleBank");

    [TestCase("'--dryrun' is not an option", "--dryrun")]
    [TestCase("Argument 1 is not an option", "0xsecret")]
    [TestCase("--out needs a value", "--out", "--dry-run")]
    [TestCase("--account is a whole number", "--account", "-1")]
    [TestCase("written in gwei", "--max-fee", "much")]
    [TestCase("Unknown network", "--network", "nowhere")]
    [TestCase("No public explorer", "--verify")]
    [TestCase("is a folder", "--out", ".")]
    public async Task BadInput_IsRefusedBeforeAnythingIsSent(string cause, params string[] args)
    {
        var result = await ScriptAsync(ShopAsync, args);

        result.Code.ShouldBe(2);
        result.Error.ShouldContain(cause);
        result.Error.ShouldNotContain("secret");
        (await SentByAliceAsync()).ShouldBe(0);
    }

    [Test]
    public async Task AMainChain_NeedsLeaveToWrite_ButNotForADryRun()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_chainId", Faults.Result("0x1"), 99);
        _variables["WAXSEAL_RPC_URL"] = $"{proxy.Url}";

        var refused = await ScriptAsync(ShopAsync);
        var dry = await ScriptAsync(ShopAsync, "--dry-run");

        (refused.Code, dry.Code).ShouldBe((2, 0));
        refused.Error.ShouldContain("--allow-mainnet-writes");
        proxy.RawTransactions.ShouldBeEmpty();
    }

    private async Task<(int Code, string Out, string Error)> ScriptAsync(
        Func<DeploymentPlan, Task> steps, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var host = new ScriptHost(_variables.GetValueOrDefault, Home, output, TextWriter.Synchronized(error));
        return (await DeploymentScript.RunAsync(args, steps, host, default), $"{output}", $"{error}");
    }
}
