using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class BatchRevealTests : BatchChainTest
{
    public enum Kind
    {
        Kept,
        ToLog,
        Legacy,
    }

    [TestCase(Kind.Kept, 9, 10_000)]
    [TestCase(Kind.ToLog, 130, 200)]
    [TestCase(Kind.Legacy, 9, 3_000)]
    public async Task Reveal_TooLargeForOneTransaction_IsSplitInOrder(Kind kind, int rows, int promptBytes)
    {
        var (proxy, contract) = (StartProxy(), kind == Kind.Legacy ? Legacy : Ours);
        var client = new BatchClient(await ConnectAsync(Alice, via: proxy), contract);
        var manifest = await BuildAsync(rows, promptBytes);
        var id = (await client.CommitAsync(manifest)).BatchId;
        int[] order = [.. Enumerable.Range(0, rows).Reverse()];

        var reveal = await client.RevealAsync(id, manifest, order, toLog: kind == Kind.ToLog);

        reveal.Transactions.Count.ShouldBeInRange(2, 5);
        reveal.Transactions.SelectMany(transaction => transaction.LeafIndexes).ShouldBe(order);
        proxy.RawTransactions.ShouldAllBe(hex => hex.Length / 2 < 128 * 1024);
        var last = (await Direct(contract).GetRevealedLeafQueryAsync(id, 0)).Leaf;
        (last.Revealed, last.Output).ShouldBe((true, kind == Kind.ToLog ? "" : "o0"));
    }

    [TestCase(Kind.Kept, RevealLimits.Kept, "to the log")]
    [TestCase(Kind.ToLog, RevealLimits.ToLog, "proof file")]
    [TestCase(Kind.Legacy, RevealLimits.KeptInStorage, "proof file")]
    public async Task Reveal_TakesALeafAtTheLimit_AndRefusesOneOverIt(Kind kind, int limit, string remedy)
    {
        var proxy = StartProxy();
        var client = new BatchClient(await ConnectAsync(Alice, via: proxy), kind == Kind.Legacy ? Legacy : Ours);
        var prompt = new string('p', limit - Model.Length - 1);
        var manifest = await BuildAsync(new BatchEntry(prompt, "", "n"), new BatchEntry(prompt, "!", "n"));
        await client.CommitAsync(manifest);

        var error = await Should.ThrowAsync<ArgumentException>(
            () => client.RevealAsync(0, manifest, [0, 1], kind == Kind.ToLog));
        var reveal = await client.RevealAsync(0, manifest, [0], kind == Kind.ToLog);

        error.Message.ShouldContain(remedy);
        reveal.Transactions.ShouldHaveSingleItem().LeafIndexes.ShouldBe([0]);
        (proxy.RawTransactions[^1].Length / 2).ShouldBeLessThan(128 * 1024);
    }

    [Test]
    public async Task Reveal_OnAChainWithSmallerBlocks_SendsFewerAtATime()
    {
        var proxy = StartProxy();
        var client = new BatchClient(await ConnectAsync(Alice, via: proxy));
        var manifest = await BuildAsync(8, 2_000);
        await client.CommitAsync(manifest);
        _ = proxy.On(
            call => call.Method == "eth_estimateGas" && call.Body.Length > 20_000,
            Faults.Error(-32000, "gas required exceeds allowance (2000000)"),
            times: int.MaxValue);

        var reveal = await client.RevealAsync(0, manifest, Enumerable.Range(0, 8));

        reveal.Transactions.Count.ShouldBeGreaterThan(2);
        reveal.Transactions.SelectMany(transaction => transaction.LeafIndexes).ShouldBe(Enumerable.Range(0, 8));
    }

    [TestCase("oversized data")]
    [TestCase("tx fee (1.30 ether) exceeds the configured cap (1.00 ether)")]
    public async Task Reveal_ThatTheNodeRefusesAsTooLarge_IsSplit(string refusal)
    {
        var proxy = StartProxy();
        var client = new BatchClient(await ConnectAsync(Alice, via: proxy));
        var manifest = await BuildAsync(8, 2_000);
        await client.CommitAsync(manifest);
        _ = proxy.On(call => call.IsSend && call.Body.Length > 30_000, Faults.Error(-32000, refusal), int.MaxValue);

        var reveal = await client.RevealAsync(0, manifest, Enumerable.Range(0, 8), toLog: true);

        reveal.Transactions.Count.ShouldBeInRange(2, 4);
        reveal.Transactions.SelectMany(transaction => transaction.LeafIndexes).ShouldBe(Enumerable.Range(0, 8));
    }

    [Test]
    public async Task Reveal_OnAFullDisk_OpensTheLeavesThatAnInterruptedRunDidNot()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        var (client, manifest) = (new BatchClient(connection), await BuildAsync(2));
        await client.CommitAsync(manifest);
        await proxy.InterruptAsync(
            _ => true, arrives: true, stop => client.RevealAsync(0, manifest, [0], false, null, stop));
        var full = await ConnectAsync(Alice, options => options with { Vault = new UnwritableVault(connection.Vault) });

        var reveal = await new BatchClient(full).RevealAsync(0, manifest, [0, 1]);

        reveal.AlreadyRevealed.ShouldBe([0]);
        (await Direct().GetRevealedLeafQueryAsync(0, 1)).Leaf.Output.ShouldBe("o1");
    }

    [Test]
    public async Task Reveal_UnderAnIdThatIsNoLongerTheBatchs_NamesTheRightOne()
    {
        var manifest = await BuildAsync(2);
        await new BatchClient(await ConnectAsync(Bob)).CommitAsync(await BuildAsync(2));
        var client = new BatchClient(await ConnectAsync(Alice));
        await client.CommitAsync(manifest);

        foreach (var reported in new[] { 0, 2 })
        {
            (await Should.ThrowAsync<BatchMismatchException>(client.RevealAsync(reported, manifest, [0])))
                .Message.ShouldContain("your batch 1");
        }
    }

    [Test]
    public async Task Reveal_InterruptedWithATransactionPending_GoesOnWithoutRepeatingIt()
    {
        var manifest = await BuildAsync(3, 70_000);
        var (proxy, second) = (StartProxy(), StartProxy());
        var interrupted = new BatchClient(await ConnectAsync(Alice, via: proxy));
        await interrupted.CommitAsync(manifest);
        await Node.SetAutomineAsync(false);
        using var stop = new CancellationTokenSource();
        _ = proxy.On(call => call.IsSend, async call =>
        {
            await call.ForwardAsync();
            await stop.CancelAsync();
            return null;
        });
        await Should.ThrowAsync<OperationCanceledException>(
            () => interrupted.RevealAsync(0, manifest, [0, 1, 2], true, null, stop.Token));

        var asked = second.On("eth_getTransactionReceipt", Faults.Pass);
        var resumed = new BatchClient(await ConnectAsync(Alice, via: second)).RevealAsync(
            0, manifest, [0, 1, 2], toLog: true);
        await asked.WaitAsync(Patience);
        await Node.SetAutomineAsync(true);
        await Node.MineAsync(1);
        var reveal = await resumed;

        reveal.AlreadyRevealed.ShouldBe([0]);
        reveal.Transactions.SelectMany(transaction => transaction.LeafIndexes).ShouldBe([1, 2]);
        (await Node.GetNonceAsync(Alice.Address)).ShouldBe(4UL);
    }

    [Test]
    public async Task Reveal_ThatCannotSucceed_NeverShowsTheTextToTheNode()
    {
        var proxy = StartProxy();
        var (manifest, other) = (await BuildAsync(2), await BuildAsync(2));
        var keyed = await BuildAsync(new BatchEntry("p", "o", Alice.PrivateKey));
        var alice = new BatchClient(await ConnectAsync(Alice, via: proxy));
        var bob = new BatchClient(await ConnectAsync(Bob, via: proxy));
        var onLegacy = new BatchClient(await ConnectAsync(Alice), Legacy);
        await alice.CommitAsync(manifest);
        await onLegacy.CommitAsync(manifest);
        var summary = await BatchManifest.VerifyAsync(keyed);
        await Direct().CommitBatchRequestAndWaitForReceiptAsync(summary.Root, 1, Model, summary.ManifestHash);

        (await Should.ThrowAsync<WaxsealException>(() => bob.RevealAsync(0, manifest, [0])))
            .Message.ShouldContain("Only ");
        (await Should.ThrowAsync<BatchMismatchException>(() => alice.RevealAsync(0, other, [0])))
            .Message.ShouldContain("root");
        (await Should.ThrowAsync<ArgumentException>(() => alice.RevealAsync(1, keyed, [0])))
            .Message.ShouldContain("signing key");
        (await Should.ThrowAsync<WaxsealException>(() => onLegacy.RevealAsync(0, manifest, [0], toLog: true)))
            .Message.ShouldContain("cannot reveal to the log");

        proxy.Calls.ShouldNotContain(call => call.Carries<RevealBatchLeavesFunction>());
    }

    [Test]
    public async Task Reveal_ToTheLog_WorksOnAnotherReleaseOfTheContract()
    {
        await Node.SetCodeAsync(Legacy, [.. await Node.GetCodeAsync(Ours), 0x00]);
        var client = new BatchClient(await ConnectAsync(Alice), Legacy);
        var manifest = await BuildAsync(2);
        await client.CommitAsync(manifest);

        await client.RevealAsync(0, manifest, [1], toLog: true);

        (await client.GetAsync(0)).IsKnownCode.ShouldBeFalse();
        (await Direct(Legacy).GetRevealedLeafQueryAsync(0, 1)).Leaf.Revealed.ShouldBeTrue();
    }
}
