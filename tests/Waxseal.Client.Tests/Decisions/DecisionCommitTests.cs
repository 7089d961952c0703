using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;
using Waxseal.Client.Vault;
using Waxseal.Contracts.DecisionCommitment;
using Waxseal.Contracts.Mocks.DecisionRelay;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions;

internal sealed class DecisionCommitTests : DecisionTest
{
    [Test]
    public async Task TheManualsExample_Verifies()
    {
        var connection = await ConnectAsync(Alice);

        #region docs:seal-a-decision
        var decisions = new DecisionClient(connection);
        var commit = await decisions.CommitAsync("Ship 4.2?", "APPROVE", "reviewer-1");
        var reveal = await decisions.RevealAsync(commit.CommitId, toLog: true);

        var expected = new ReplayOptions { Contract = commit.Contract, Committer = commit.Committer };
        var replay = await new DecisionReplayer(connection).ReplayAsync(reveal.TxHash, expected);
        #endregion

        replay.Verified.ShouldBeTrue(replay.Reason);
        replay.Reveals.Single().Decision.Output.ShouldBe("APPROVE");
    }

    [Test]
    public async Task Commit_PutsTheHashOnChain_AndShowsTheNodeNoText([Values] bool legacy)
    {
        var proxy = StartProxy();

        var receipt = await (await ClientAsync(Alice, legacy, proxy)).CommitAsync(Sample);

        var contract = new DecisionCommitmentService(Node.Web3, legacy ? Legacy : Ours);
        new Hash32((await contract.GetCommitmentQueryAsync(0)).ReturnValue1.Hash).ShouldBe(HashOf(Sample));
        var mined = await Node.WaitForReceiptAsync(receipt.TxHash.ToString());
        (receipt.CommitId, receipt.Hash, receipt.Committer.ToString(), receipt.GasUsed, receipt.BlockNumber)
            .ShouldBe((0, HashOf(Sample), Alice.Address, (long)mined.GasUsed.Value, (long)mined.BlockNumber.Value));
        string.Concat(proxy.Calls.Select(call => call.Body)).ShouldNotContain(Convert.ToHexStringLower("APPROVE"u8));
    }

    [Test]
    public async Task SameText_GetsAFreshNonceEachTime()
    {
        var client = await ClientAsync(Alice);

        var receipts = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => client.CommitAsync("p", "o", "m")));

        receipts.Select(receipt => receipt.CommitId).Order().ShouldBe([0, 1, 2, 3]);
        receipts.Select(receipt => receipt.Hash).ShouldBeUnique();
        (await client.FindInVaultAsync(receipts[0].Hash))!.Nonce.ShouldMatch("^0x[0-9a-f]{64}$");
    }

    [Test]
    public async Task SameDecision_CanBeCommittedAgainOnPurpose()
    {
        var client = await ClientAsync(Alice);
        await client.CommitAsync(Sample);

        (await client.CommitAsync(Sample)).CommitId.ShouldBe(1);
    }

    [Test]
    public async Task InterruptedCommit_CanBeRevealedFromTheVault()
    {
        await InterruptACommitAsync();

        var restarted = await ClientAsync(Alice);
        await restarted.RevealAsync(0);

        (await restarted.GetAsync(0)).Decision.ShouldBe(Sample);
    }

    [Test]
    public async Task InterruptedCommit_IsFinishedByARetry_NotRepeated()
    {
        await InterruptACommitAsync();

        var restarted = await ClientAsync(Alice);

        (await restarted.CommitAsync(Sample)).CommitId.ShouldBe(0);
        (await restarted.ListAsync().CountAsync()).ShouldBe(1);
    }

    [Test]
    public async Task VaultThatCannotBeWritten_StopsTheCommit()
    {
        var blocked = Path.Combine(Home, "a-file");
        await File.WriteAllTextAsync(blocked, "");
        var proxy = StartProxy();
        var client = new DecisionClient(await ConnectAsync(Alice, options => options with { Home = blocked }, proxy));

        await Should.ThrowAsync<VaultException>(client.CommitAsync(Sample));

        proxy.RawTransactions.ShouldBeEmpty();
    }

    [Test]
    public async Task SigningKeyInAnyField_IsRefused_AndNotStored([Values] bool signerKeepsItsKey)
    {
        var key = Alice.PrivateKey[^64..];
        var web3 = new Nethereum.Web3.Web3(new Nethereum.Web3.Accounts.Account(key, Node.ChainId), Node.Url.ToString());
        var client = signerKeepsItsKey
            ? new DecisionClient(Own(await WaxsealConnection.OpenAsync(web3, TestOptions())))
            : await ClientAsync(Alice);
        (string Field, Decision Decision)[] leaks =
        [
            ("nonce", Sample with { Nonce = "0x" + key }),
            ("prompt", Sample with { Prompt = $"env: KEY={key.ToUpperInvariant()}\n" }),
            ("output", Sample with { Output = $"0xa9059cbb{key}" }),
            ("model version", Sample with { ModelVersion = key }),
        ];

        foreach (var (field, decision) in leaks)
        {
            var error = await Should.ThrowAsync<ArgumentException>(client.CommitAsync(decision));
            error.Message.ShouldStartWith($"The {field} contains the signing key");
            error.Message.ShouldNotContain(key);
            (await client.FindInVaultAsync(HashOf(decision))).ShouldBeNull();
        }

        (await client.CommitAsync(Sample with { Nonce = Bob.PrivateKey })).CommitId.ShouldBe(0);
    }

    [TestCase(false, 128_000)]
    [TestCase(true, 21_000)]
    public async Task TextTooLargeEverToReveal_IsRefused(bool legacy, int limit)
    {
        var client = await ClientAsync(Alice, legacy);
        var oneByteOver = new Decision(new string('é', limit / 2), "", "", "n");

        var error = await Should.ThrowAsync<ArgumentException>(client.CommitAsync(oneByteOver));

        error.Message.ShouldContain("can reveal at most");
        (await client.ListAsync().CountAsync()).ShouldBe(0);
    }

    [Test]
    public async Task LoneSurrogate_IsRefused()
    {
        var client = await ClientAsync(Alice);

        var error = await Should.ThrowAsync<ArgumentException>(client.CommitAsync("p", "\ud83d", "m"));

        error.Message.ShouldContain("output is not valid Unicode");
    }

    [Test]
    public async Task AnotherKindOfContract_IsRefused()
    {
        var other = await DecisionRelayService.DeployContractAndWaitForReceiptAsync(Deployer.Web3, new());
        var client = new DecisionClient(await ConnectAsync(Alice), Address.Parse(other.ContractAddress));

        var error = await Should.ThrowAsync<WaxsealException>(client.CommitAsync(Sample));

        error.ShouldNotBeOfType<ContractRefusedException>();
        error.Message.ShouldContain("neither a DecisionCommitment nor a ClawCommit contract");
    }

    [Test]
    public void Decision_GivesNothingAwayWhenLogged() => Sample.ToString().ShouldBe("Decision(reviewer-1)");

    private async Task InterruptACommitAsync()
    {
        var proxy = StartProxy();
        using var interrupt = new CancellationTokenSource();
        _ = proxy.On(call => call.IsSend, async call =>
        {
            await call.ForwardAsync();
            await interrupt.CancelAsync();
            return null;
        });
        var client = await ClientAsync(Alice, via: proxy);

        await Should.ThrowAsync<OperationCanceledException>(client.CommitAsync(Sample, interrupt.Token));
        await Node.WaitForReceiptAsync(Keccak256.HashHex(proxy.RawTransactions.Single()).ToString());
    }
}
