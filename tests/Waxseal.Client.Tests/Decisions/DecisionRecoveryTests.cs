using Waxseal.Client.Decisions;
using Waxseal.Contracts.DecisionCommitment;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions;

internal sealed class DecisionRecoveryTests : DecisionTest
{
    private DecisionCommitmentService Direct => new(Bob.Web3, Ours);

    [Test]
    public async Task InterruptedCommit_WithAFreshNonce_IsFinishedByTheSameTexts([Values] bool arrives)
    {
        var proxy = StartProxy();
        var client = await ClientAsync(Alice, via: proxy);
        await proxy.InterruptAsync(_ => true, arrives, stop => client.CommitAsync("p", "o", "m", stop));

        var (receipt, decision) =
            await (await ClientAsync(Alice)).SealAsync(Decision.Create("p", "o", "m"), anyNonce: true, default);

        (await Direct.CommitCountQueryAsync()).ShouldBe(1);
        receipt.TxHash.ShouldBe(Keccak256.HashHex(proxy.RawTransactions.Single()));
        new Hash32((await Direct.GetCommitmentQueryAsync(0)).ReturnValue1.Hash).ShouldBe(HashOf(decision));
        (await client.CommitAsync("p", "o", "m")).CommitId.ShouldBe(1);
    }

    [Test]
    public async Task InterruptedCommit_DoesNotStandInForAChosenNonce()
    {
        var proxy = StartProxy();
        var client = await ClientAsync(Alice, via: proxy);
        await proxy.InterruptAsync(
            _ => true, arrives: true, stop => client.CommitAsync(Sample.Prompt, Sample.Output, "reviewer-1", stop));

        var receipt = await client.CommitAsync(Sample);

        (receipt.CommitId, receipt.Hash).ShouldBe((1, HashOf(Sample)));
    }

    [Test]
    public async Task InterruptedReveal_IsFinished_NotRefusedAsARepeat()
    {
        var proxy = StartProxy();
        var client = await ClientAsync(Alice, via: proxy);
        await client.CommitAsync(Sample);
        await proxy.InterruptAsync(_ => true, arrives: true, stop => client.RevealAsync(0, false, stop));

        var receipt = await (await ClientAsync(Alice)).RevealAsync(0);

        receipt.TxHash.ShouldBe(Keccak256.HashHex(proxy.RawTransactions[^1]));
    }

    [Test]
    public async Task CycleInterruptedAtItsReveal_GoesOnWithTheSameCommitment([Values] bool arrives)
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        await proxy.InterruptAsync(call => call.Carries<RevealDecisionFunction>(), arrives, CycleAsync);

        var (finished, another) = (await CycleAsync(default), await CycleAsync(default));

        (finished.Commit.CommitId, finished.Verdict.Reason, another.Commit.CommitId).ShouldBe((0, null, 1));
        HashOf(finished.Reveal.Decision).ShouldBe(finished.Commit.Hash);

        Task<DecisionCycle> CycleAsync(CancellationToken stop) => new DecisionClient(connection)
            .CycleAsync(Decision.Create("p", "o", "m"), new() { AnyNonce = true }, stop);
    }

    [Test]
    public async Task IdThatWentToAStranger_IsFollowed()
    {
        var proxy = StartProxy();
        var client = await ClientAsync(Alice, via: proxy);
        var snapshot = await Node.SnapshotAsync();
        await client.CommitAsync(Sample);
        await ReplayAfterAStrangerAsync(snapshot, proxy);

        var receipt = await client.RevealAsync(0);

        (receipt.CommitId, receipt.Hash).ShouldBe((1, HashOf(Sample)));
    }

    [Test]
    public async Task IdThatWentToAnotherOwnDecision_PublishesNothingUnasked()
    {
        var proxy = StartProxy();
        var client = await ClientAsync(Alice, via: proxy);
        var snapshot = await Node.SnapshotAsync();
        await client.CommitAsync(Sample);
        await client.CommitAsync(Sample with { Output = "SECRET" });
        await ReplayAfterAStrangerAsync(snapshot, proxy);

        var error = await Should.ThrowAsync<WaxsealException>(client.RevealAsync(1));

        error.Message.ShouldContain("is now commitment 2");
        proxy.Calls.ShouldAllBe(call => !call.Carries<RevealDecisionFunction>());
        (await client.RevealAsync(1)).Hash.ShouldBe(HashOf(Sample));
    }

    [Test]
    public async Task DamagedEntry_HidesNoOther_AndItsTextStillOpensIt()
    {
        var connection = await ConnectAsync(Alice);
        var client = new DecisionClient(connection);
        await client.CommitAsync(Sample);
        await client.CommitAsync("p", "o", "m");
        await connection.Vault.DamageAsync(key => key.Contains($"/decisions/{Ours}/{HashOf(Sample)}"));

        (await Should.ThrowAsync<WaxsealException>(client.RevealAsync(0))).Message.ShouldContain("damaged");

        (await client.FindReadableAsync(HashOf(Sample), default)).ShouldBeNull();
        await client.RevealAsync(1);
        await client.RevealAsync(0, Sample);
    }

    [Test]
    public async Task Reveal_NeedsNoRoomOnTheDisk()
    {
        var connection = await ConnectAsync(Alice);
        await new DecisionClient(connection).CommitAsync(Sample);
        var full = await ConnectAsync(Alice, options => options with { Vault = new UnwritableVault(connection.Vault) });

        await new DecisionClient(full).RevealAsync(0);

        (await Direct.GetCommitmentQueryAsync(0)).ReturnValue1.Output.ShouldBe(Sample.Output);
    }

    private async Task ReplayAfterAStrangerAsync(Snapshot forkPoint, FaultProxy proxy)
    {
        await forkPoint.RestoreAsync();
        await Direct.CommitDecisionRequestAndWaitForReceiptAsync(new byte[32]);
        foreach (var raw in proxy.RawTransactions)
            await Node.WaitForReceiptAsync(await Node.Web3.Eth.Transactions.SendRawTransaction.SendRequestAsync(raw));
    }
}
