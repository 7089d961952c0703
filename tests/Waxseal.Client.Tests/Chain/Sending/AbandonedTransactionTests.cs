using Waxseal.Client.Chain;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class AbandonedTransactionTests : SendingTest
{
    [Test]
    public async Task Outage_NamesTheTransaction_AndListingItSendsNothing()
    {
        var proxy = StartProxy();
        var dying = await ConnectAsync(Alice, options => options with { OutageTimeout = TimeSpan.Zero }, proxy);
        _ = proxy.On(Send, Faults.LoseRequest, times: int.MaxValue);

        var error = await Should.ThrowAsync<NodeUnreachableException>(dying.SendAsync(Pay(1), default));

        var hash = Keccak256.HashHex(proxy.RawTransactions.Single());
        error.Message.ShouldContain(hash.ToString());
        var listed = (await (await ConnectAsync(Alice)).Transactions.ListAsync()).ShouldHaveSingleItem();
        (listed.Hash, listed.To, listed.State, listed.IsInUse)
            .ShouldBe((hash, Payee, TransactionState.NotInPool, false));
        (await PaidAsync()).ShouldBe(0);
    }

    [Test]
    public async Task SameCall_FinishesItOnce_AndTheNextIsANewOne([Values] bool reachesNode, [Values] bool isResumed)
    {
        var hash = Keccak256.HashHex(await AbandonAsync(Pay(1), reachesNode));
        var connection = await ConnectAsync(Alice);
        if (isResumed)
        {
            var outcome = (await connection.Transactions.FinishAllAsync()).ShouldHaveSingleItem();
            (outcome.Kind, outcome.Hash).ShouldBe((TransactionOutcomeKind.Succeeded, hash));
            (await connection.Transactions.ListAsync()).ShouldBeEmpty();
        }

        (await connection.SendAsync(Pay(1), default)).Hash().ShouldBe(hash);
        (await PaidAsync()).ShouldBe(1);

        await connection.SendAsync(Pay(1), default);
        (await PaidAsync()).ShouldBe(2);
        (await connection.Vault.ListAsync(new(""))).ShouldBeEmpty();
    }

    [Test]
    public async Task SameCall_FromTwoProcessesAtOnce_IsClaimedByOne()
    {
        await AbandonAsync(Pay(1), reachesNode: true);
        WaxsealConnection[] connections = [await ConnectAsync(Alice), await ConnectAsync(Alice)];

        var receipts = await Task.WhenAll(connections.Select(each => each.SendAsync(Pay(1), default)));

        receipts.Select(each => each.TransactionHash).ShouldBeUnique();
        (await PaidAsync()).ShouldBe(2);
    }

    [Test]
    public async Task SameCall_WhileItIsBeingResumed_WaitsForTheSameTransaction()
    {
        await Node.SetAutomineAsync(false);
        var hash = Keccak256.HashHex(await AbandonAsync(Pay(1), reachesNode: true));
        var (first, second) = (StartProxy(), StartProxy());
        var (resuming, repeating) = (await ConnectAsync(Alice, via: first), await ConnectAsync(Alice, via: second));
        var isResuming = first.On("eth_getTransactionByHash", Faults.Pass);
        var isRepeating = second.On("eth_getTransactionByHash", Faults.Pass);

        var resumed = resuming.Transactions.FinishAllAsync();
        await isResuming;
        var repeated = repeating.SendAsync(Pay(1), default);
        await isRepeating;
        await Node.MineAsync(1);

        (await repeated).Hash().ShouldBe(hash);
        (await resumed).ShouldHaveSingleItem().Hash.ShouldBe(hash);
        (await repeating.Vault.ListAsync(new(""))).ShouldBeEmpty();
    }

    [Test]
    public async Task SameCall_ADayAfterItWasResumed_IsANewOne()
    {
        await AbandonAsync(Pay(1), reachesNode: true);
        await (await ConnectAsync(Alice)).Transactions.FinishAllAsync();
        var later = await ConnectAsync(Alice, options => options with { TimeProvider = new Tomorrow() });

        await later.SendAsync(Pay(1), default);

        (await PaidAsync()).ShouldBe(2);
        (await later.Vault.ListAsync(new(""))).ShouldBeEmpty();
    }

    [Test]
    public async Task SameIntent_WithOtherBytesAndKey_TakesItOverAndFreesItsKey()
    {
        var raw = await AbandonAsync(Pay(1) with { Key = "old", Intent = "rent" }, reachesNode: false);
        var connection = await ConnectAsync(Alice);

        var receipt = await connection.SendAsync(Pay(2) with { Key = "new", Intent = "rent" }, default);

        receipt.Hash().ShouldBe(Keccak256.HashHex(raw));
        (await connection.HasSentAsync("old", default)).ShouldBeFalse();
        (await connection.FindSentAsync("new", default))!.Hash().ShouldBe(receipt.Hash());
        (await connection.Sender.FinishAbandonedAsync("rent", default)).ShouldBeNull();
    }

    [Test]
    public async Task IdempotentCall_IsSentAgain()
    {
        await AbandonAsync(Pay(1) with { IsIdempotent = true }, reachesNode: true);

        await (await ConnectAsync(Alice)).SendAsync(Pay(1) with { IsIdempotent = true }, default);

        (await PaidAsync()).ShouldBe(2);
    }

    [Test]
    public async Task OtherCall_TakesItsNonceWithAWarning_AndNeverSendsIt()
    {
        var raw = await AbandonAsync(Pay(1), reachesNode: false);
        var (proxy, warnings) = (StartProxy(), new Warnings());
        var connection = await ConnectAsync(Alice, options => options with { Logger = warnings }, proxy);

        await connection.SendAsync(Pay(10), default);

        warnings.ToString().ShouldContain(Keccak256.HashHex(raw).ToString());
        (await connection.Transactions.ListAsync()).ShouldHaveSingleItem().State.ShouldBe(TransactionState.Superseded);
        await connection.SendAsync(Pay(1), default);
        (await PaidAsync()).ShouldBe(11);
        proxy.RawTransactions.ShouldNotContain(raw);
    }

    [Test]
    public async Task Cancel_UsesUpTheNonce_AndFreesTheKey([Values] bool reachesNode)
    {
        await Node.SetAutomineAsync(false);
        await AbandonAsync(Pay(1) with { Key = "rent" }, reachesNode);
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        var offered = proxy.On(Send, Faults.Pass);

        var cancelling = connection.Transactions.CancelAsync(0);
        await offered;
        await Node.MineAsync(1);

        (await cancelling).Kind.ShouldBe(TransactionOutcomeKind.Cancelled);
        (await PaidAsync()).ShouldBe(0);
        (await connection.Node.GetNonceAsync(connection.Player)).ShouldBe(1);
        (await connection.Vault.ListAsync(new(""))).ShouldBeEmpty();
    }

    [Test]
    public async Task App_CancelsWhatNeverLeft_AndFinishesTheRest()
    {
        await AbandonAsync(Pay(1), reachesNode: true);
        await AbandonAsync(Pay(10), reachesNode: false);
        var connection = await ConnectAsync(Alice);

        #region docs:transactions
        foreach (var transaction in await connection.Transactions.ListAsync())
        {
            if (transaction is { State: TransactionState.NotInPool, IsInUse: false })
                await connection.Transactions.CancelAsync(transaction.Nonce);
        }

        var outcomes = await connection.Transactions.FinishAllAsync();
        #endregion

        outcomes.ShouldHaveSingleItem().Kind.ShouldBe(TransactionOutcomeKind.Succeeded);
        (await PaidAsync()).ShouldBe(1);
    }

    [Test]
    public async Task Cancel_ThatWasInterrupted_IsWhatResumeSends()
    {
        var raw = await AbandonAsync(Pay(1), reachesNode: false);
        var (broken, sound) = (StartProxy(), StartProxy());
        _ = broken.On(Send, Faults.LoseRequest, times: int.MaxValue);
        var dying = await ConnectAsync(Alice, options => options with { OutageTimeout = TimeSpan.Zero }, broken);
        await Should.ThrowAsync<NodeUnreachableException>(dying.Transactions.CancelAsync(0));

        var outcomes = await (await ConnectAsync(Alice, via: sound)).Transactions.FinishAllAsync();

        outcomes[0].Kind.ShouldBe(TransactionOutcomeKind.Cancelled);
        sound.RawTransactions.ShouldNotContain(raw);
    }

    [Test]
    public async Task Cancel_AfterItWasMined_SaysSoAndSendsNothing()
    {
        await AbandonAsync(Pay(1), reachesNode: true);
        var proxy = StartProxy();
        var queue = (await ConnectAsync(Alice, via: proxy)).Transactions;

        (await queue.CancelAsync(0)).Kind.ShouldBe(TransactionOutcomeKind.Succeeded);

        proxy.RawTransactions.ShouldBeEmpty();
        (await Should.ThrowAsync<WaxsealException>(queue.CancelAsync(0))).Message.ShouldContain("no unfinished");
    }

    [Test]
    public async Task Transaction_ThatAProcessIsWaitingFor_IsNeitherResumedNorCancelled()
    {
        await Node.SetAutomineAsync(false);
        var proxy = StartProxy();
        var offered = proxy.On(Send, Faults.Pass);
        var sending = (await ConnectAsync(Alice, via: proxy)).SendAsync(Pay(1), default);
        await offered;
        var queue = (await ConnectAsync(Alice)).Transactions;

        var listed = (await queue.ListAsync()).ShouldHaveSingleItem();

        (listed.State, listed.IsInUse).ShouldBe((TransactionState.Pending, true));
        (await queue.FinishAllAsync()).ShouldBeEmpty();
        (await Should.ThrowAsync<WaxsealException>(queue.CancelAsync(0))).Message.ShouldContain("running program");
        await Node.MineAsync(1);
        await sending;
    }

    [Test]
    public async Task EqualCalls_FromTwoVaultsThatChoseOneNonce_GetTwoReceipts()
    {
        using var otherHome = new TempFolder();
        var proxy = StartProxy();
        var ours = await ConnectAsync(Alice, via: proxy);
        var theirs = await ConnectAsync(Alice, options => options with { Home = otherHome.Path });
        Hash32 theirHash = default;
        _ = proxy.On(Send, async call =>
        {
            theirHash = (await theirs.SendAsync(Pay(1), default)).Hash();
            return await call.ForwardAsync();
        });

        var receipt = await ours.SendAsync(Pay(1), default);

        receipt.Hash().ShouldNotBe(theirHash);
        (await PaidAsync()).ShouldBe(2);
    }

    private sealed class Tomorrow : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddHours(25);
    }
}
