using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;
using Waxseal.Contracts.DecisionCommitment;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions;

internal sealed class DecisionRevealTests : DecisionTest
{
    [TestCase(false, false)]
    [TestCase(false, true)]
    [TestCase(true, false)]
    public async Task Reveal_LetsAnyoneReadTheText(bool legacy, bool toLog)
    {
        var client = await ClientAsync(Alice, legacy);
        var reader = await ClientAsync(null, legacy);
        await client.CommitAsync(Sample);
        var before = await reader.GetAsync(0);
        await Node.MineAsync(20);

        var reveal = await client.RevealAsync(0, toLog);
        await Node.MineAsync(20);

        (before.IsRevealed, before.Decision, before.RevealedAt).ShouldBe((false, null, null));
        var after = await reader.GetAsync(0);
        (after.Decision, after.Hash, after.CommittedAt).ShouldBe((Sample, HashOf(Sample), before.CommittedAt));
        after.Disclosure.ShouldBe(toLog ? Disclosure.Logged : Disclosure.Kept);
        var time = (long)await Node.GetTimeAsync(await Node.WaitForReceiptAsync(reveal.TxHash.ToString()));
        (after.RevealedAt?.ToUnixTimeSeconds()).ShouldBe(legacy ? null : time);
    }

    [TestCase(false, false, 64_000)]
    [TestCase(false, true, 128_000)]
    [TestCase(true, false, 21_000)]
    public async Task LargestTextAllowed_FitsInOneTransaction(bool legacy, bool toLog, int size)
    {
        var proxy = StartProxy();
        var client = await ClientAsync(Alice, legacy, proxy);
        var largest = new Decision(
            new string('p', size - 99), new string('o', 33), new string('m', 33), new string('n', 33));
        await client.CommitAsync(largest);

        await client.RevealAsync(0, toLog);

        (await client.GetAsync(0)).Decision.ShouldBe(largest);
        Hex.Decode(proxy.RawTransactions[^1]).Length.ShouldBeLessThan(128 * 1024);
    }

    [Test]
    public async Task TextTooLargeToKeep_IsSentToTheLogInstead()
    {
        var client = await ClientAsync(Alice);
        await client.CommitAsync(new Decision(new string('p', 64_000), "o", "", ""));

        (await Should.ThrowAsync<ArgumentException>(client.RevealAsync(0))).GetRemedy().ShouldBe(Remedy.RevealToLog);

        await client.RevealAsync(0, toLog: true);
    }

    [Test]
    public async Task ClawCommit_CannotRevealToTheLog()
    {
        var client = await ClientAsync(Alice, legacy: true);
        await client.CommitAsync(Sample);

        var error = await Should.ThrowAsync<WaxsealException>(client.RevealAsync(0, toLog: true));

        error.Message.ShouldContain("cannot reveal to the log");
    }

    [Test]
    public async Task RevealThatWouldBeRefused_NeverShowsItsTextToTheNode([Values] bool legacy)
    {
        var proxy = StartProxy();
        var (alice, bob) = (await ClientAsync(Alice, legacy, proxy), await ClientAsync(Bob, legacy, proxy));
        await alice.CommitAsync(Sample);

        var stranger = await Should.ThrowAsync<ContractRefusedException>(bob.RevealAsync(0, Sample));
        var wrong = await Should.ThrowAsync<ContractRefusedException>(
            alice.RevealAsync(0, Sample with { Output = "NO" }));

        stranger.As<OnlyCommitterError>().ShouldNotBeNull();
        stranger.Message.ShouldStartWith("Only the account that made a commitment");
        wrong.As<HashMismatchError>().ShouldNotBeNull();
        proxy.Calls.ShouldAllBe(call => !call.Carries<RevealDecisionFunction>());
    }

    [Test]
    public async Task SecondReveal_IsRefused()
    {
        var client = await ClientAsync(Alice);
        await client.CommitAsync(Sample);
        await client.RevealAsync(0, toLog: true);

        (await Should.ThrowAsync<ContractRefusedException>(client.RevealAsync(0)))
            .ErrorName.ShouldBe("AlreadyRevealed");
    }

    [Test]
    public async Task CommitMadeElsewhere_NeedsItsText()
    {
        await new DecisionCommitmentService(Alice.Web3, Ours)
            .CommitDecisionRequestAndWaitForReceiptAsync(HashOf(Sample));
        var client = await ClientAsync(Alice);

        (await Should.ThrowAsync<WaxsealException>(client.RevealAsync(0)))
            .Message.ShouldContain("vault has no decision");

        (await client.RevealAsync(0, Sample)).Hash.ShouldBe(HashOf(Sample));
    }

    [Test]
    public async Task SigningKeyCommittedElsewhere_IsNotRevealed()
    {
        var leak = Sample with { Nonce = Alice.PrivateKey };
        await new DecisionCommitmentService(Alice.Web3, Ours).CommitDecisionRequestAndWaitForReceiptAsync(HashOf(leak));
        var client = await ClientAsync(Alice);

        (await Should.ThrowAsync<ArgumentException>(client.RevealAsync(0, leak))).Message.ShouldContain("signing key");

        (await client.GetAsync(0)).IsRevealed.ShouldBeFalse();
    }

    [Test]
    public async Task UnknownId_IsNamed()
    {
        var client = await ClientAsync(Alice);

        (await Should.ThrowAsync<WaxsealException>(client.GetAsync(5))).Message.ShouldContain("no commitment 5");
        (await Should.ThrowAsync<WaxsealException>(client.RevealAsync(5))).Message.ShouldContain("no commitment 5");
    }

    [Test]
    public async Task LoggedText_ThatTheNodeHasDropped_IsAnError_NotEmptyText()
    {
        var client = await ClientAsync(Alice);
        await client.CommitAsync(Sample);
        await client.RevealAsync(0, toLog: true);
        var proxy = StartProxy();
        var reader = await ClientAsync(null, via: proxy);
        _ = proxy.On("eth_getLogs", NothingAsync, int.MaxValue);
        (await reader.GetAsync(0)).Decision.ShouldBe(Sample, "while its receipt is still served");
        _ = proxy.On("eth_getBlockReceipts", NothingAsync, int.MaxValue);

        var error = await Should.ThrowAsync<WaxsealException>(reader.GetAsync(0));

        error.Message.ShouldContain("no log of it");

        static Task<ProxyReply?> NothingAsync(ProxiedCall call) =>
            Task.FromResult<ProxyReply?>(call.Result(Array.Empty<object>()));
    }

    [Test]
    public async Task List_ShowsEveryonesSealedCommitments_InOrder([Values] bool legacy)
    {
        var (alice, bob) = (await ClientAsync(Alice, legacy), await ClientAsync(Bob, legacy));
        for (var id = 0; id < 10; id++)
            await (id % 3 == 0 ? bob : alice).CommitAsync("p", $"answer {id}", "m");
        await bob.RevealAsync(3);
        var auditor = await ClientAsync(null, legacy);

        var all = await auditor.ListAsync().ToListAsync();
        var bobs = await auditor.ListAsync(Address.Parse(Bob.Address), fromId: 1).ToListAsync();

        all.Select(state => state.CommitId).ShouldBe([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
        bobs.Select(state => (state.CommitId, state.Decision?.Output))
            .ShouldBe([(3, "answer 3"), (6, null), (9, null)]);
    }
}
