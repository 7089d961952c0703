using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using ApproveFunction = Waxseal.Contracts.TicketToken.ContractDefinition.ApproveFunction;

namespace Waxseal.Client.Tests.Accounts;

/// <summary>Accounts on nodes that have other prices and limits than a dev chain, or less of the history.</summary>
internal sealed class ProductionNodeTests : AccountsTest
{
    protected override DeployOptions Deployment => new() { Only = ["PlayerAccount", "ArcadePrize"] };

    // EIP-2780's and EIP-8037's prices for a transaction with one tuple; then a node that ignores the list.
    [TestCase(12_000, 19_816, true)]
    [TestCase(30_000, 30_000, false)]
    public async Task SupportForEip7702_IsJudgedByWhatATupleAdds(int bare, int carrying, bool expected)
    {
        var proxy = StartProxy();
        _ = proxy.On(
            "eth_estimateGas",
            call => Task.FromResult<ProxyReply?>(
                call.Result($"0x{(call.Params[0]!["authorizationList"] is null ? bare : carrying):x}")),
            int.MaxValue);

        (await new DelegationClient(await ConnectAsync(Alice, via: proxy)).IsSupportedAsync()).ShouldBe(expected);
    }

    [Test]
    public async Task TheDefaultPolicy_PaysForTwoMillionGas_AtOsakasPrices()
    {
        var policy = SponsorPolicy.For(Record);

        (await policy.RequireGasAsync(Payer, 2_000_000, default)).ShouldBe(2_000_000);
        await Should.ThrowAsync<SponsorRefusedException>(policy.RequireGasAsync(Payer, 2_000_001, default));
    }

    [Test]
    public async Task ARelay_IsSplitToFitThePoolsLimitOnSize()
    {
        var (account, proxy) = (await CreateAsync(), StartProxy());
        List<SignedBatch> batches = [];
        foreach (var wei in new[] { 1, 10, 100 })
            batches.Add(await account.SignAsync([new(Payee, wei, new CallData(new byte[50_000]))]));

        var results = await new Sponsor(await ConnectAsync(Alice, via: proxy)).SendManyAsync(batches);

        results.Select(each => each.TxHash).Distinct().Count().ShouldBe(2);
        proxy.RawTransactions.ShouldAllBe(raw => raw.Length / 2 <= 128 * 1024);
        (await PaidAsync()).ShouldBe(111);
    }

    [Test]
    public async Task WithoutLogSearch_WhatIsKnownIsFound_AndNotPassedOffAsAll()
    {
        var owner = await CreateAsync();
        var approve = new ApproveFunction { Spender = AddressOf("ArcadePrize"), Value = 9 };
        await owner.ExecuteAsync([AccountCall.Of(AddressOf("TicketToken"), approve)]);
        await owner.GrantSessionAsync(await GrantOfAsync(new AllowedCall(Payee, default, 7)));
        await owner.OfferOwnershipAsync(At(Bob));
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", Faults.Error(-32005, "limit exceeded"), int.MaxValue);
        _ = proxy.On("eth_getBlockReceipts", Faults.Error(-32601, "the method does not exist"), int.MaxValue);
        var account = new AccountClient(await ConnectAsync(Deployer, via: proxy), owner.Address, AppKey);

        var sessions = await account.FindSessionsAsync(default);
        var approvals = await account.SweepApprovalsAsync(default);

        sessions.Items.ShouldHaveSingleItem().CallsLeft.ShouldBe([7]);
        approvals.Items.ShouldHaveSingleItem().IsRevoked.ShouldBeTrue();
        await Should.ThrowAsync<LogSearchUnavailableException>(account.ListSessionsAsync());
        await Should.ThrowAsync<LogSearchUnavailableException>(account.RevokeApprovalsAsync());
        await Should.ThrowAsync<LogSearchUnavailableException>(
            new AccountClient(await ConnectAsync(Bob, via: proxy), owner.Address).AcceptOwnershipAsync());
    }

    [Test]
    public async Task WithPrunedHistory_ADelegatedKeysLaterApprovalsAreRevoked_AndTheGapIsNamed()
    {
        await new DelegationClient(Payer).DelegateAsync(AppKey);
        var approve = new ApproveFunction { Spender = Bob, Value = 9 };
        await new AccountClient(Payer, AppKey.Address, AppKey)
            .ExecuteAsync([AccountCall.Of(AddressOf("TicketToken"), approve)]);
        var proxy = StartProxy();
        _ = proxy.On(
            call => (call.Method == "eth_getBlockByNumber" && (string?)call.Params[0] == "0x1")
                || (call.Method == "eth_getLogs" && (string?)call.Params[0]!["fromBlock"] is "0x0" or "0x1"),
            Faults.Error(4444, "pruned history unavailable"),
            int.MaxValue);
        var account = new AccountClient(await ConnectAsync(Deployer, via: proxy), AppKey.Address, AppKey);

        var (approvals, gap) = await account.SweepApprovalsAsync(default);

        approvals.ShouldBe([new TokenApproval(AddressOf("TicketToken"), At(Bob), IsRevoked: true)]);
        gap.ShouldNotBeNull().ShouldContain("before block 2");
    }
}
