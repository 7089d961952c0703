using Nethereum.ABI;
using Waxseal.Cli.Tests.Common;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.Decisions;

/// <summary>On a local node with each chain id.</summary>
[TestFixture(31337, "localhost", null)]
[TestFixture(1, "ethereum", "https://etherscan.io")]
internal sealed class ProveDeploymentTests(int chainId, string network, string? explorer) : ChainTest
{
    protected override NodeOptions Options => base.Options with { ChainId = chainId };

    [Test]
    public async Task Prove_WritesFourFiles_ThatAgreeWithTheChain()
    {
        using var user = new CliUser().On(Node.Url, (await Node.CreateAccountAsync("prover")).PrivateKey);
        using var mining = new CancellationTokenSource();
        var miner = chainId == 31337 ? Task.CompletedTask : MineConfirmationsAsync(mining.Token);

        var result = await user.JsonAsync(
            "deploy", "--only", "DecisionCommitment", "--prove", "--allow-mainnet-writes");
        await mining.CancelAsync();
        await miner;

        var contract = Read("contract.txt", "address", "network", "chain_id");
        var deploy = Read("deploy-tx.txt", "tx", "contract");
        var commit = Read("commit-tx.txt", "tx", "contract", "commit_id", "hash");
        var reveal = Read("reveal-tx.txt", "tx", "contract", "commit_id", "prompt", "output", "model_version", "nonce");
        contract.ShouldBe([$"{result["contracts"]!["DecisionCommitment"]!["address"]}", network, $"{chainId}"]);
        (await Node.WaitForReceiptAsync(deploy[0]))
            .ContractAddress.ShouldBe(contract[0], StringCompareShould.IgnoreCase);
        commit[3].ShouldBe(Hex.Encode(new ABIEncode().GetSha3ABIEncoded(reveal[3], reveal[4], reveal[5], reveal[6])));
        var replay = await user.JsonAsync("decision", "replay", "--tx", reveal[0], "--contract", contract[0]);
        $"{replay["reveals"]![0]!["commitTx"]}".ShouldBe(commit[0]);

        string[] Read(string name, string page, params string[] keys)
        {
            var lines = File.ReadAllLines(user.PathOf(Path.Combine("deployment-proof", name)));
            lines[1..^2].Select(line => line.Split('=')[0]).ShouldBe(keys);
            lines[^2].ShouldBe(explorer is null ? "explorer=" : $"explorer={explorer}/{page}/{lines[0]}");
            lines[^1].ShouldMatch(@"^generated_at=\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$");
            return [.. lines[..^2].Select(line => line.Split('=', 2)[^1])];
        }
    }

    // A public chain's transactions wait for later blocks.
    private async Task MineConfirmationsAsync(CancellationToken stop)
    {
        using var blockTime = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        while (!stop.IsCancellationRequested && await blockTime.WaitForNextTickAsync(CancellationToken.None))
            await Node.MineAsync(1);
    }
}
