using Waxseal.Client.Accounts;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Accounts;

/// <summary>A program is stopped as it sends, and another is asked for the same.</summary>
internal sealed class RerunTests : AccountsTest
{
    private delegate Task Act(WaxsealConnection payer, CancellationToken stop);

    [Test]
    public async Task APayment_IsMadeOnce([Values] bool reachedTheNode, [Values] bool signed)
    {
        var account = await CreateAsync();
        await account.SetOwnersAsync(new([AppKey.Address, At(Alice)], 1));
        PrivateKey[] keys = signed ? [AppKey] : [];

        // All that it holds, so that a second try would not pass the check of its funds.
        await InterruptThenRerunAsync(
            reachedTheNode,
            (payer, stop) => new AccountClient(payer, account.Address, keys).ExecuteAsync(Pay(Ether(5)), stop));

        (await PaidAsync()).ShouldBe(Ether(5));
    }

    [Test]
    public async Task APaymentThatWasFinished_CanBeMadeAgain()
    {
        var account = await CreateAsync();

        await account.ExecuteAsync(Pay(1));
        await account.ExecuteAsync(Pay(1));

        (await PaidAsync()).ShouldBe(2);
    }

    [Test]
    public async Task ARelay_IsFinished([Values] bool reachedTheNode)
    {
        var batch = await (await CreateAsync()).SignAsync(Pay(3));

        await InterruptThenRerunAsync(
            reachedTheNode, (payer, stop) => new Sponsor(payer, new([new(Payee)])).SendAsync(batch, stop));

        (await PaidAsync()).ShouldBe(3);
    }

    [Test]
    public async Task ACreation_IsFinished_ThoughItsSessionWouldNowEndLater([Values] bool reachedTheNode)
    {
        var (grant, run) = (await GrantOfAsync(new AllowedCall(Payee, default, 1)), 0);

        await InterruptThenRerunAsync(reachedTheNode, (payer, stop) => new Onboarding(new(payer)).CreateAsync(
            new(Quorum.Of(AppKey.Address)) { Session = grant with { Expiry = grant.Expiry.AddMinutes(++run) } },
            [AppKey],
            stop));
    }

    [Test]
    public Task ADeployment_IsFinished([Values] bool reachedTheNode) => InterruptThenRerunAsync(
        reachedTheNode,
        (payer, stop) => new Deployer(payer).DeployAsync(new() { Only = ["Game"], Fresh = true }, stop));

    [Test]
    public async Task ARevocation_IsNotTakenAsDone_AfterANewGrant()
    {
        var owner = await CreateAsync();
        var grant = await GrantOfAsync(new AllowedCall(Payee, default, 1));
        Act revoke = (payer, stop) =>
            new AccountClient(payer, owner.Address, AppKey).RevokeSessionAsync(grant.Key, stop);
        await InterruptAsync(reachedTheNode: true, revoke);
        await owner.GrantSessionAsync(grant);

        await revoke(await ConnectAsync(Alice), default);

        (await owner.ListSessionsAsync()).ShouldBeEmpty();
    }

    private async Task InterruptThenRerunAsync(bool reachedTheNode, Act act)
    {
        await InterruptAsync(reachedTheNode, act);

        await act(await ConnectAsync(Alice), default);

        (await Node.GetNonceAsync(Alice)).ShouldBe(1ul);
    }

    private async Task InterruptAsync(bool reachedTheNode, Act act)
    {
        var proxy = StartProxy();
        using var stop = new CancellationTokenSource();
        _ = proxy.On(
            call => call.IsSend,
            async call =>
            {
                if (reachedTheNode)
                    await call.ForwardAsync();
                await stop.CancelAsync();
                return null;
            },
            int.MaxValue);
        var first = await ConnectAsync(Alice, via: proxy);
        await Should.ThrowAsync<Exception>(() => act(first, stop.Token));

        // Anvil answers a send before it mines it.
        if (reachedTheNode)
            await Node.WaitForReceiptAsync($"{Keccak256.HashHex(proxy.RawTransactions[0])}");
        (await Node.GetNonceAsync(Alice)).ShouldBe(reachedTheNode ? 1ul : 0ul);
    }
}
