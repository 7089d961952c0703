using System.Text.Json.Nodes;
using Nethereum.Contracts;
using Waxseal.Client.Decisions;
using Waxseal.Contracts.DecisionCommitment;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Contracts.Mocks.DecisionRelay;
using Waxseal.Contracts.Mocks.LyingDecisions;
using Waxseal.Contracts.Mocks.RewritingDecisions;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions;

internal sealed class DecisionReplayTests : DecisionTest
{
    private static readonly Decision Changed = Sample with { Output = "REJECT" };

    [TestCase(false, false)]
    [TestCase(false, true)]
    [TestCase(true, false)]
    public async Task Reveal_Verifies_AndNamesItsContractAndCommitter(bool legacy, bool toLog)
    {
        var (commit, reveal) = await CycleAsync(legacy, toLog);

        var result = await ReplayAsync(reveal.TxHash);

        result.Verified.ShouldBeTrue(result.Reason);
        var replayed = result.Reveals.ShouldHaveSingleItem();
        (replayed.Decision, replayed.ReplayHash, replayed.CommitTx).ShouldBe((Sample, HashOf(Sample), commit.TxHash));
        (replayed.Commitment.Contract, replayed.IsKnownCode).ShouldBe((legacy ? Legacy : Ours, !legacy));
        replayed.Commitment.Committer.ToString().ShouldBe(Alice.Address);
    }

    [Test]
    public async Task RevealsRelayedThroughAnAccount_EachVerify([Values] bool legacy)
    {
        var relay = await DecisionRelayService.DeployContractAndGetServiceAsync(Bob.Web3, new());
        string target = legacy ? Legacy : Ours;
        Decision[] decisions = [Sample, Changed];
        await relay.RelayRequestAndWaitForReceiptAsync(
            target, [.. decisions.Select(each => new CommitDecisionFunction { Hash = HashOf(each) }.GetCallData())]);
        var mined = await relay.RelayRequestAndWaitForReceiptAsync(
            target, [.. decisions.Select((each, id) => RevealOf(id, each).GetCallData())]);
        var txHash = Hash32.Parse(mined.TransactionHash);

        var result = await ReplayAsync(
            txHash, new() { Committer = Address.Parse(relay.ContractHandler.ContractAddress) });
        var second = await ReplayAsync(txHash, new() { CommitId = 1 });

        result.Verified.ShouldBeTrue(result.Reason);
        result.Reveals.Select(reveal => reveal.Decision).ShouldBe(decisions);
        second.Reveals.Select(reveal => reveal.Decision).ShouldBe([Changed]);
    }

    [Test]
    public async Task RevealThatIsNotTheExpectedOne_Fails()
    {
        var (_, reveal) = await CycleAsync(legacy: true, toLog: false);

        await ShouldFailAsync(reveal.TxHash, $"on contract {Legacy}, not on {Ours}", new() { Contract = Ours });
        await ShouldFailAsync(reveal.TxHash, "of commitment 0, not of 1", new() { CommitId = 1 });
        await ShouldFailAsync(reveal.TxHash, $"committer is {Alice.Address}", new() { Committer = Ours });
        await ShouldFailAsync(reveal.TxHash, "is not Waxseal's", new() { RequireKnownCode = true });
    }

    [Test]
    public async Task ContractThatVouchesForOtherText_Fails()
    {
        var liar = await LyingDecisionsService.DeployContractAndGetServiceAsync(Alice.Web3, new());
        await liar.CommitDecisionRequestAndWaitForReceiptAsync(HashOf(Sample));
        var mined = await liar.ContractHandler.SendRequestAndWaitForReceiptAsync(RevealOf(0, Changed));

        (await liar.VerifyReplayQueryAsync(0)).ShouldBeTrue();
        await ShouldFailAsync(Hash32.Parse(mined.TransactionHash), $"hashes to {HashOf(Changed)}");
    }

    [Test]
    public async Task ContractThatRewroteItsCommitment_IsCaughtByItsOwnLog()
    {
        var rewriter = await RewritingDecisionsService.DeployContractAndGetServiceAsync(Alice.Web3, new());
        await rewriter.CommitDecisionRequestAndWaitForReceiptAsync(HashOf(Sample));
        await rewriter.RewriteRequestAndWaitForReceiptAsync(0, HashOf(Changed));
        var mined = await rewriter.ContractHandler.SendRequestAndWaitForReceiptAsync(RevealOf(0, Changed));

        await ShouldFailAsync(Hash32.Parse(mined.TransactionHash), "No log shows that hash");
        var auditor = new DecisionClient(await ConnectAsync(null), Address.Parse(rewriter.ContractAddress));
        var byId = await auditor.VerifyAsync(0);
        (byId.ContractVerified, byId.Verdict.Verified, byId.Verdict.Anchored).ShouldBe((true, false, false));
    }

    [Test]
    public async Task BytesThatAreNotText_Fail_WithTheCause()
    {
        var decision = Sample with { Output = "~" };
        var encoded = new Nethereum.ABI.ABIEncode()
            .GetABIEncoded(decision.Prompt, decision.Output, decision.ModelVersion, decision.Nonce);
        var call = RevealOf(0, decision).GetCallData();
        encoded.AsSpan().Replace((byte)'~', (byte)0xFF);
        call.AsSpan().Replace((byte)'~', (byte)0xFF);
        await new DecisionCommitmentService(Alice.Web3, Ours)
            .CommitDecisionRequestAndWaitForReceiptAsync(Keccak256.Hash(encoded));

        var mined = await Alice.SendAsync(Ours, 0, call);

        await ShouldFailAsync(Hash32.Parse(mined.TransactionHash), "not UTF-8");
    }

    [Test]
    public async Task TransactionWithoutAReveal_Fails_WithTheCause()
    {
        var commit = await (await ClientAsync(Alice)).CommitAsync(Sample);
        var refused = RevealOf(0, Changed);
        refused.Gas = 500_000;
        var contract = new DecisionCommitmentService(Alice.Web3, Ours);
        var reverted = await Node.MineTogetherAsync(() => contract.RevealDecisionRequestAsync(refused));

        await ShouldFailAsync(commit.TxHash, "not the commit's");
        await ShouldFailAsync(Hash32.Parse(reverted[0].TransactionHash), "reverted");
        await ShouldFailAsync(HashOf(Sample), "no mined transaction");
    }

    [Test]
    public async Task LogThatOnlyResemblesAReveal_IsNotOne()
    {
        var (_, reveal) = await CycleAsync(legacy: false, toLog: true);
        var proxy = StartProxy();
        _ = proxy.On("eth_getTransactionReceipt", async call =>
        {
            var receipt = JsonNode.Parse((await call.ForwardAsync()).Body)!["result"]!;
            receipt["logs"]![0]!["data"] = "0x" + new string('f', 192);
            return call.Result(receipt);
        });

        (await ReplayAsync(reveal.TxHash, via: proxy)).Reason.ShouldNotBeNull().ShouldContain("reveals no");
    }

    [Test]
    public async Task NodeThatServesNoLogs_StillReplays([Values] bool legacy)
    {
        var (commit, reveal) = await CycleAsync(legacy, toLog: !legacy);
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", Faults.Error(-32005, "limit exceeded"), int.MaxValue);

        var result = await ReplayAsync(reveal.TxHash, via: proxy);

        result.Verified.ShouldBeTrue(result.Reason);
        result.Reveals.Single().CommitTx.ShouldBe(commit.TxHash);
    }

    [Test]
    public async Task CommitLog_IsSoughtInItsOwnBlock_NotAcrossTheChain()
    {
        await Node.MineAsync(50);
        var (commit, reveal) = await CycleAsync(legacy: false, toLog: true);
        await Node.MineAsync(50);
        var proxy = StartProxy();

        await ReplayAsync(reveal.TxHash, via: proxy);

        var filter = proxy.Calls.Single(call => call.Method == "eth_getLogs").Params[0]!;
        new[] { $"{filter["fromBlock"]}", $"{filter["toBlock"]}" }.ShouldAllBe(
            tag => tag == $"0x{commit.BlockNumber:x}");
    }

    [Test]
    public async Task CommitLog_IsFoundAmongBlocksThatShareASecond()
    {
        await Node.MineAsync(20);
        var (commit, reveal) = await CycleAsync(legacy: true, toLog: false);
        var time = await Node.GetTimeAsync(await Node.WaitForReceiptAsync(commit.TxHash.ToString()));
        var proxy = StartProxy();
        _ = proxy.On("eth_getBlockByNumber", ShareTheSecondAsync, int.MaxValue);

        (await ReplayAsync(reveal.TxHash, via: proxy)).Reveals.Single().CommitTx.ShouldBe(commit.TxHash);

        async Task<ProxyReply?> ShareTheSecondAsync(ProxiedCall call)
        {
            var block = JsonNode.Parse((await call.ForwardAsync()).Body)!["result"]!;
            if (commit.BlockNumber - Convert.ToInt64($"{block["number"]}", 16) is > 0 and <= 8)
                block["timestamp"] = $"0x{time:x}";
            return call.Result(block);
        }
    }

    private static RevealDecisionFunction RevealOf(int commitId, Decision decision) => new()
    {
        CommitId = commitId,
        Prompt = decision.Prompt,
        Output = decision.Output,
        ModelVersion = decision.ModelVersion,
        DecisionNonce = decision.Nonce,
    };

    private async Task<(DecisionReceipt Commit, DecisionReceipt Reveal)> CycleAsync(bool legacy, bool toLog)
    {
        var client = await ClientAsync(Alice, legacy);
        return (await client.CommitAsync(Sample), await client.RevealAsync(0, toLog));
    }

    // A verifier has no key, no record, and not the committer's vault.
    private async Task<ReplayResult> ReplayAsync(Hash32 txHash, ReplayOptions? expected = null, FaultProxy? via = null)
    {
        var elsewhere = Path.Combine(Home, "verifier");
        var connection = await ConnectAsync(null, options => options with { Home = elsewhere, Deployment = null }, via);
        return await new DecisionReplayer(connection).ReplayAsync(txHash, expected);
    }

    private async Task ShouldFailAsync(Hash32 txHash, string reason, ReplayOptions? expected = null)
    {
        var result = await ReplayAsync(txHash, expected);
        result.Verified.ShouldBeFalse();
        result.Reason.ShouldNotBeNull().ShouldContain(reason);
    }
}
