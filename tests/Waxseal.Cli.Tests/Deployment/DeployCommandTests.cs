using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.DuelManager;
using Waxseal.Contracts.RockPaperScissors;
using Waxseal.Harness.NUnit;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Deployment;

internal sealed class DeployCommandTests : ChainTest
{
    [Test]
    public async Task Deploy_WiresEverything_AndASecondRunSendsNothing()
    {
        using var user = new CliUser().On(Node.Url);

        var first = await user.JsonAsync("deploy", "--fee-percent", "7", "--out", "out/record.json");
        var height = await Node.GetBlockNumberAsync();
        var second = await user.JsonAsync("deploy", "--account", "4");

        first["chainId"]!.GetValue<long>().ShouldBe(31337);
        var record = DeploymentRecord.Load(user.PathOf("out/record.json"));
        record.Contracts.Keys.ShouldBe(Client.Deployment.Deployer.ContractNames, ignoreOrder: true);
        (await new DuelManagerService(Node.Web3, AddressIn(first, "DuelManager")).ResolverQueryAsync())
            .ShouldBe(AddressIn(first, "DuelResolver"), StringCompareShould.IgnoreCase);
        (
            await new RockPaperScissorsService(
                Node.Web3,
                AddressIn(first, "RockPaperScissors")).ProtocolFeePercentQueryAsync()).ShouldBe(7);
        JsonNode.DeepEquals(second["contracts"], first["contracts"]).ShouldBeTrue();
        (await Node.GetBlockNumberAsync()).ShouldBe(height);
    }

    [TestCase(1, true)]
    [TestCase(2, false)]
    [TestCase(3, true)]
    public async Task Deploy_KilledAtAnyTransaction_GoesOnWithoutRepeatingIt(int step, bool received)
    {
        await using var proxy = new FaultProxy(Node.Url);
        using var user = new CliUser().On(proxy.Url);
        var started = new TaskCompletionSource<CliRun>();
        var killed = proxy.On(call => call.IsSend && proxy.RawTransactions.Count == step, async call =>
        {
            (await started.Task).Stop();
            await started.Task.Result.Completion;
            return received ? await Faults.LoseReply(call) : null;
        });
        started.SetResult(user.StartProcess("deploy", "--only", "duelresolver"));
        await killed.WaitAsync(TimeSpan.FromMinutes(3));

        var result = await user.JsonAsync("deploy", "--only", "DuelManager");

        proxy.RawTransactions.Count.ShouldBe(3);
        (await new DuelManagerService(Node.Web3, AddressIn(result, "DuelManager")).ResolverQueryAsync())
            .ShouldBe(AddressIn(result, "DuelResolver"), StringCompareShould.IgnoreCase);
    }

    [Test]
    public async Task Deploy_FromTwoProcessesAtOnce_DeploysEachContractOnce()
    {
        using var user = new CliUser().On(Node.Url);

        var results = await Task.WhenAll(
            user.StartProcess("deploy", "--only", "Game,DuelManager", "--json").Completion,
            user.StartProcess("deploy", "--only", "Game,DuelManager", "--json").Completion);

        AddressIn(results[0].ShouldSucceed().Json, "Game").ShouldBe(AddressIn(results[1].ShouldSucceed().Json, "Game"));
        (await Node.GetBlockNumberAsync()).ShouldBe(4UL);
    }

    [TestCase("--fresh", "1")]
    [TestCase("--fee-percent", "3")]
    public async Task Deploy_ThatReplacesAContract_KeepsTheOldRecord(string option, string value)
    {
        using var user = new CliUser().On(Node.Url);
        var old = await user.JsonAsync("deploy", "--only", "RockPaperScissors");

        var replaced = await user.JsonAsync("deploy", "--only", "RockPaperScissors", option, value);

        AddressIn(replaced, "WinningToken").ShouldNotBe(AddressIn(old, "WinningToken"));
        Directory.GetFiles(Path.Combine(user.Home, "deployments"))
            .ShouldContain(file => File.ReadAllText(file).Contains(AddressIn(old, "RockPaperScissors")));
    }

    [Test]
    public async Task VerificationFiles_CompileToTheTransactionThatDeployedTheContract()
    {
        using var user = new CliUser().On(Node.Url);
        var result = await user.JsonAsync("deploy", "--only", "DuelResolver");
        string Written(string name) => Path.Combine($"{result["verification"]}", name);
        var script = Repository.PathOf("tests/Waxseal.Cli.Tests/Deployment/compile-standard-json.mjs");

        var compiled = JsonNode.Parse((await CliWrap.Cli.Wrap("node")
            .WithArguments([script, Written("DuelResolver.input.json"), "DuelResolver"])
            .ExecuteBufferedAsync()).StandardOutput)!;

        var sent = await Node.Web3.Eth.Transactions.GetTransactionByHash
            .SendRequestAsync($"{result["contracts"]!["DuelResolver"]!["txHash"]}");
        sent.Input.ShouldBe($"0x{compiled["code"]}{File.ReadAllText(Written("DuelResolver.args.txt")).Trim()}");
        $"v{compiled["version"]}".ShouldStartWith(File.ReadAllText(Written("compiler.txt")).Trim());
    }

    [TestCase("--fee-percent", "11", "0 to 10")]
    [TestCase("--only", "Chess", "Unknown contract 'Chess'")]
    [TestCase("--out", "newer.json", "format version 2")]
    [TestCase("--out", ".", "is a folder")]
    [TestCase("--deployment", "newer.json", "format version 2")]
    [TestCase("--deployment", "broken.json", "not a deployment record")]
    public async Task BadInput_IsRefusedBeforeAnythingIsSent(string option, string value, string cause)
    {
        const string Newer = """{"formatVersion":2,"chains":[]}""";
        using var user = new CliUser().On(Node.Url);
        await File.WriteAllTextAsync(user.PathOf("newer.json"), Newer);
        await File.WriteAllTextAsync(
            user.PathOf("broken.json"),
            """{"formatVersion":1,"chainId":31337,"contracts":{"Game":{"address":"0x1"}}}""");

        (await user.RunAsync("deploy", option, value)).ShouldFail(2, cause);

        (await Node.GetBlockNumberAsync()).ShouldBe(0UL);
        (await File.ReadAllTextAsync(user.PathOf("newer.json"))).ShouldBe(Newer);
    }

    [Test]
    public async Task Node_RunsAChainToPlayOn_UntilCtrlC()
    {
        using var user = new CliUser();
        var node = user.Start("node", "--port", "0");
        user.On(new Uri((await node.WaitForAsync(@"(?s)running at (\S+),.*Ctrl-C")).Groups[1].Value));

        var results = await Task.WhenAll(
            user.JsonAsync("game", "play", "--stake", "0.01", "--move", "rock", "--account", "1"),
            user.JsonAsync("game", "play", "--stake", "0.01", "--move", "rock", "--account", "2"));
        user.Environment["WAXSEAL_VAULT_KEY"] = new string('a', 64);
        var encrypted = await user.RunAsync("vault", "encrypt");
        node.Stop();

        encrypted.ShouldSucceed();
        results.Select(result => $"{result["outcome"]}").ShouldBe(["draw", "draw"]);
        (await node.Completion).ShouldSucceed();
    }

    private static string AddressIn(JsonNode result, string name) => $"{result["contracts"]![name]!["address"]}";
}
