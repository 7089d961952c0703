using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions;

/// <summary>Decisions on nodes that do less than a dev chain does.</summary>
internal sealed class DecisionNodeTests : DecisionTest
{
    [TestCase(false, true)]
    [TestCase(false, false)]
    [TestCase(true, true)]
    public async Task WithoutLogSearch_TheRecordComesFromReceipts(bool legacy, bool hasBlockReceipts)
    {
        var client = await ClientAsync(Alice, legacy);
        var commit = await client.CommitAsync(Sample);
        await Node.MineAsync(5);
        var reveal = await client.RevealAsync(0, toLog: !legacy);
        await Node.MineAsync(5);
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", Faults.Error(-32005, "limit exceeded"), int.MaxValue);
        if (!hasBlockReceipts)
            _ = proxy.On("eth_getBlockReceipts", Faults.Error(-32601, "Method not found"), int.MaxValue);
        var auditor = await ConnectAsync(null, via: proxy);

        var record = await new DecisionClient(auditor, commit.Contract).GetRecordAsync(0);

        (record.CommitTx, record.RevealTx, record.Replay).ShouldBe((commit.TxHash, reveal.TxHash, "verified"));
        (await new DecisionClient(auditor, commit.Contract).GetAsync(0)).Decision.ShouldBe(Sample);
    }

    [Test]
    public async Task WithPrunedHistory_ARecentRevealIsRead_AndAnOldOneNamesTheEndpointNeeded()
    {
        var client = await ClientAsync(Alice);
        await client.CommitAsync(Sample);
        await client.CommitAsync(Sample);
        await client.RevealAsync(0, toLog: true);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(1));
        await Node.MineAsync(20);
        var firstKept = (long)await Node.GetBlockNumberAsync() - 3;
        await client.RevealAsync(1, toLog: true);
        var proxy = StartProxy();
        var auditor = await ClientAsync(null, via: proxy);
        _ = proxy.On(IsTooOld, Faults.Error(4444, "pruned history unavailable"), int.MaxValue);

        (await auditor.GetAsync(1)).Decision.ShouldBe(Sample);
        (await Should.ThrowAsync<WaxsealException>(auditor.GetAsync(0))).Message.ShouldContain("keeps old logs");

        bool IsTooOld(ProxiedCall call) => call.Method is "eth_getBlockByNumber" or "eth_getLogs"
            && $"{(call.Method == "eth_getLogs" ? call.Params[0]!["fromBlock"] : call.Params[0])}" is ['0', 'x', ..] tag
            && Convert.ToInt64(tag, 16) < firstKept;
    }

    [Test]
    public async Task ASizeLimitThatARefusalShowed_StopsTheNextCommit()
    {
        var proxy = StartProxy();
        var client = await ClientAsync(Alice, via: proxy);
        var large = Sample with { Prompt = new string('p', 30_000) };
        await client.CommitAsync(large);
        _ = proxy.On(
            call => call.IsSend && call.Body.Length > 2 * 20_000,
            Faults.Error(-32000, "oversized data: transaction size 30500, limit 20000"),
            int.MaxValue);
        await Should.ThrowAsync<TransactionTooLargeException>(client.RevealAsync(0, toLog: true));

        var error = await Should.ThrowAsync<ArgumentException>(client.CommitAsync(large with { Output = "again" }));

        error.Message.ShouldContain("can reveal at most 19,");
        (await client.ListAsync().CountAsync()).ShouldBe(1);
    }

    [Test]
    public async Task TextThatTheNodeWillNotKeep_IsPointedToTheLog()
    {
        var proxy = StartProxy();
        var client = await ClientAsync(Alice, via: proxy);
        await client.CommitAsync(Sample);
        _ = proxy.On(
            call => call.Method == "eth_estimateGas" && call.Carries<RevealDecisionFunction>(),
            Faults.Error(-32000, "gas required exceeds allowance (50000000)"),
            int.MaxValue);

        (await Should.ThrowAsync<WaxsealException>(client.RevealAsync(0))).GetRemedy().ShouldBe(Remedy.RevealToLog);
    }

    // The prices are those of EIP-8037 and EIP-7976, and the gas is what geth estimates up to.
    [Test]
    public void Limits_FollowTheChainsPrices()
    {
        var amsterdam = new GasSchedule(21_000, newSlot: 110_000, codeByte: 1_530, calldataByte: 64, 190_000);
        var limits = new RevealLimits(amsterdam, new TransactionLimits(50_000_000, 94_800), CanLog: true);

        limits.Largest(framing: 400, toLog: false).ShouldBeInRange(30_000, 50_000_000 / 1_530);
        limits.Largest(framing: 400, toLog: true).ShouldBe(94_400);
    }

    [Test]
    public async Task AListOfAThousand_TakesAtMostThirtyRequests()
    {
        var client = await ClientAsync(Alice);
        await client.CommitAsync(Sample);
        await client.RevealAsync(0, toLog: true);
        await CopyFirstCommitmentAsync(1_000);
        var proxy = StartProxy();

        var all = await (await ClientAsync(null, via: proxy)).ListAsync().ToListAsync();

        all.Select(state => (state.CommitId, state.Disclosure))
            .ShouldBe(Enumerable.Range(0, 1_000).Select(id => ((long)id, Disclosure.Logged)));
        proxy.Calls.Count.ShouldBeLessThanOrEqualTo(30);
    }

    // Far quicker than a thousand transactions. The count is in slot 0, and the records' mapping in slot 1.
    private async Task CopyFirstCommitmentAsync(int count)
    {
        var storage = new StorageCopier(Node.Web3, Ours);
        await storage.CopyEntryAsync(mapping: 1, from: 0, Enumerable.Range(1, count - 1), words: [1]);
        await storage.SetAsync(0, count);
    }
}
