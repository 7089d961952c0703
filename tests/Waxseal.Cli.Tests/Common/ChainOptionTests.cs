using Nethereum.Model;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Common;

internal sealed class ChainOptionTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["Game"] };

    [Test]
    public async Task Signer_ComesFromAnOptionThenTheEnvironmentThenTestAccountZero()
    {
        using var user = new CliUser().On(Node.Url);
        async Task<string> PlayerAsync(params string[] args) =>
            $"{(await user.JsonAsync(["status", .. args]))["player"]}";
        await File.WriteAllTextAsync(
            user.PathOf("key.json"),
            Keystore.Encrypt(PrivateKey.Parse(Dave.PrivateKey), " pw", 1024));

        (await PlayerAsync()).ShouldBe(Deployer.Address);
        user.Environment["DEPLOYER_PRIVATE_KEY"] = Alice.PrivateKey[2..];
        (await PlayerAsync()).ShouldBe(Alice.Address);
        user.Environment["WAXSEAL_PRIVATE_KEY"] = $"{Bob.PrivateKey}\n";
        (await PlayerAsync()).ShouldBe(Bob.Address);
        (await PlayerAsync("--account", "3")).ShouldBe(Carol.Address);
        (await user.RunAsync("status", "--keystore", "key.json")).ShouldFail(2, "WAXSEAL_KEYSTORE_PASSWORD");
        user.Environment["WAXSEAL_KEYSTORE_PASSWORD"] = " pw";
        (await PlayerAsync("--keystore", "key.json")).ShouldBe(Dave.Address);
    }

    [Test]
    public async Task MalformedKey_IsBadInput_AndIsNotEchoed()
    {
        using var user = new CliUser().On(Node.Url, Alice.PrivateKey[..^1]);

        (await user.RunAsync("status"))
            .ShouldFail(2, "WAXSEAL_PRIVATE_KEY")
            .Stderr.ShouldNotContain(Alice.PrivateKey[2..20]);
    }

    [Test]
    public async Task Contract_ComesFromAnOptionOrARecord()
    {
        using var user = new CliUser().On(Node.Url);
        Record.Save(user.PathOf("record.json"));

        (await user.RunAsync("game", "list")).ShouldFail(2, "waxseal deploy");
        (await user.RunAsync("game", "list", "--contract", AddressOf("Game"))).ShouldSucceed();
        (await user.RunAsync("game", "list", "--deployment", "record.json")).ShouldSucceed();
        (await user.RunAsync("game", "list", "--deployment", "missing.json")).ShouldFail(2, "missing.json");
        (await user.RunAsync("game", "list", "--contract", Bob)).ShouldFail(1, "There is no contract");
    }

    [TestCase("bscTestnet", "BSC_TESTNET_RPC_URL", "bscTestnet (chain 97)")]
    [TestCase("bsc-testnet", "E2E_TESTNET_RPC_URL", "bscTestnet (chain 97)")]
    [TestCase("bscMainnet", "BSC_RPC_URL", "bsc (chain 56)")]
    public async Task Network_TakesItsUrlFromItsVariable_AndChecksTheChain(
        string name,
        string variable,
        string expected)
    {
        // The general variable names the test's own node too, so that a fault here cannot reach a public one.
        var proxy = StartProxy();
        using var user = new CliUser().On(Node.Url);
        user.Environment[variable] = $"{proxy.Url}";

        (await user.RunAsync("status", "--network", name)).ShouldFail(1, $"not on {expected}");

        proxy.Calls.ShouldNotBeEmpty();
    }

    [Test]
    public async Task HardhatNetwork_NamesTheChain_WhenNothingElseDoes()
    {
        using var user = new CliUser();
        user.Environment["HARDHAT_NETWORK"] = "sepolia";
        user.Environment["SEPOLIA_RPC_URL"] = $"{Node.Url}";
        var host = new Cli.Common.CliHost
        {
            Environment = user.Environment.GetValueOrDefault,
            WorkingDirectory = user.Home,
            Stdin = Stream.Null,
            Stdout = Stream.Null,
            Stderr = Stream.Null,
        };
        await using var run = new Cli.Common.Invocation(null!, host, new(host, false, false), null!, default);

        var target = Cli.Common.ChainTarget.Of(run, url: null, networkName: null);

        (target.Url, target.Network!.ChainId).ShouldBe((Node.Url, 11155111));
    }

    [Test]
    public async Task SeveralUrls_AreTriedInOrder_AndShownByHost([Values("flags", "list", "variable")] string by)
    {
        var down = StartProxy();
        _ = down.On(_ => true, Faults.Status(404), times: int.MaxValue);
        var (first, second) = ($"{down.Url}hunter2?tags=a,b", $"{Node.Url}");
        using var user = new CliUser().On(down.Url);
        if (by == "variable")
            user.Environment["WAXSEAL_RPC_URL"] = $"{first} {second}";
        string[] args = by switch
        {
            "flags" => ["--rpc-url", first, "--rpc", second],
            "list" => ["--rpc-url", $"{first}, {second}"],
            _ => [],
        };

        var result = await user.RunAsync(["game", "list", .. args, "--contract", AddressOf("Game")]);

        result.ShouldSucceed();
        result.Stderr.ShouldContain($"{down.Url.Authority} failed: HTTP 404");
        result.Stderr.ShouldNotContain("hunter2");
    }

    [Test]
    public async Task MaxFee_ComesFromAnOptionThenTheEnvironment()
    {
        var proxy = StartProxy();
        using var user = new CliUser().On(proxy.Url);
        await Node.Web3.Client.SendRequestAsync<object>("anvil_setNextBlockBaseFeePerGas", null, "0x1");
        await Node.MineAsync(1);
        user.Environment["WAXSEAL_MAX_FEE"] = "0.25";

        (await user.RunAsync("deploy", "--only", "DecisionCommitment", "--max-fee", "0.5gwei")).ShouldSucceed();
        (await user.RunAsync("deploy", "--only", "BatchCommitment")).ShouldSucceed();
        user.Environment["WAXSEAL_MAX_FEE"] = "cheap";
        (await user.RunAsync("status")).ShouldFail(2, "WAXSEAL_MAX_FEE");

        proxy.RawTransactions
            .Select(raw => (long?)((Transaction1559)TransactionFactory.CreateTransaction(raw)).MaxFeePerGas)
            .ShouldBe([500_000_000, 250_000_000]);
    }

    [TestCase("--max-fee", "0", "gwei")]
    [TestCase("--max-fee", "1e3", "gwei")]
    [TestCase("--max-fee", "0.0000000001", "gwei")]
    [TestCase("--rpc", "http://127.0.0.1:1,localhost:2", "http://")]
    [TestCase("--network", "moon", "Unknown network 'moon'")]
    [TestCase("--rpc", "localhost:1", "http://")]
    public async Task BadChainOption_IsBadInput(string option, string value, string cause)
    {
        using var user = new CliUser().On(Node.Url);
        (await user.RunAsync("status", option, value)).ShouldFail(2, cause);
    }

    [Test]
    public async Task NodeThatDoesNotAnswer_ExitsWithThree()
    {
        var proxy = StartProxy();
        _ = proxy.On(_ => true, Faults.Status(404), times: int.MaxValue);
        using var user = new CliUser().On(proxy.Url);

        (await user.RunAsync("status", "--json")).ShouldFail(3, "cannot be reached").Json["error"].ShouldNotBeNull();
    }
}
