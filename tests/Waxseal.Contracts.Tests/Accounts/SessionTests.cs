using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Harness.NUnit;
using Erc721 = Waxseal.Contracts.Mocks.SampleCollectible.ContractDefinition;
using Other = Waxseal.Contracts.Mocks.AccountCounterparty.ContractDefinition;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>Bob is the session key.</summary>
internal sealed class SessionTests : AccountTest
{
    private const ulong Day = 86_400;

    private string Coin => Token.ContractAddress;

    [Test]
    public async Task Key_MakesEachAllowedCallAsOftenAsAllowed()
    {
        await AsOwnerAsync(Grant(Bob, [Allow(Note, 3), Allow(Pull(0), 1)])).ShouldEmit<SessionGrantedEventDTO>();

        await AsSessionAsync(Bob, Note, Note).ShouldEmit<Other.NotedEventDTO>(noted => noted.Caller == Clone);
        await AsSessionAsync(Bob, Note, Note).ShouldRevertWith<SessionCallRefusedError>();

        (await Account.CallsLeftQueryAsync(Bob, Note.To, Note.Data)).ShouldBe(1);
        await AsSessionAsync(Bob, Note, Pull(0)).ShouldSucceed();
    }

    [Test]
    public async Task AnyOtherCall_IsRefused()
    {
        var endsInZero = new AccountCall { To = Dave, Data = [1, 2, 3, 0] };
        await AsOwnerAsync(Grant(Bob, [Allow(Note), Allow(Pay(Carol, 0)), Allow(endsInZero)]));
        AccountCall[] calls =
        [
            Refusal,
            new() { To = Coin, Data = Note.Data },
            new() { To = Carol, Data = [0, 0, 0, 0, 1] },
            new() { To = Dave, Data = [1, 2, 3] },
            Grant(Bob, [Allow(Refusal)]),
            new() { To = Clone, Data = SetOwners(1, Bob).Data },
            Offer(Bob),
            Approve(1),
        ];

        foreach (var call in calls)
            await AsSessionAsync(Bob, Note, call).ShouldRevertWith<SessionCallRefusedError>();
    }

    [Test]
    public async Task Key_CannotSignAsTheAccountOrAsAnotherKey()
    {
        await AsOwnerAsync(Grant(Bob, [Allow(Note)]), Grant(Carol, [Allow(Note)]));
        var (hash, own) = (TypedData.Hash("a permit"), new Batch(Clone, Note) { Session = Bob });

        (await AcceptsAsync(Clone, hash, Bob.SignDigest(hash))).ShouldBeFalse();
        (await AcceptsAsync(Clone, hash, Bob.SignDigest(TypedData.OfMessage(Clone, hash)))).ShouldBeFalse();
        await SendAsync(Bob, Clone, Note).ShouldRevertWith<NotAccountAuthorityError>();
        await RelayAsync(own with { Session = Zero }, Bob).ShouldRevertWith<AccountSignatureInvalidError>();
        await RelayAsync(own with { Session = Carol }, Bob).ShouldRevertWith<AccountSignatureInvalidError>();
        foreach (var signature in TypedData.Spoiled(Bob.SignDigest(own.Digest())))
            await RelayAsync(Clone, own.With(signature)).ShouldRevertWith<AccountSignatureInvalidError>();
    }

    [Test]
    public async Task Session_EndsAfterItsLastSecond()
    {
        var expiry = await Node.GetTimeAsync() + 100;
        await AsOwnerAsync(Grant(Bob, [Allow(Note)], expiry: expiry));
        await Node.SetNextBlockTimestampAsync(expiry);

        await AsSessionAsync(Bob, Note).ShouldSucceed();
        await AsSessionAsync(Bob, Note).ShouldRevertWith(new SessionInactiveError { Key = Bob });
        await AsOwnerAsync(Grant(Bob, [], expiry: expiry)).ShouldRevertWith<SessionInactiveError>();
    }

    [Test]
    public async Task Revocation_CannotBeOutrunByTheKey()
    {
        await AsOwnerAsync(Grant(Bob, [Allow(Note)], [Limit(Eth, 1)]));
        var revocation = new Batch(Clone, Self(new RevokeSessionFunction { Key = Bob }));
        await AsSessionAsync(Bob, Note);

        await RelayAsync(revocation, Alice).ShouldEmit(new SessionRevokedEventDTO { Key = Bob });

        await AsSessionAsync(Bob, Note).ShouldRevertWith<SessionInactiveError>();
        (await Account.CallsLeftQueryAsync(Bob, Note.To, Note.Data)).ShouldBe(0);
        (await Account.SessionOfQueryAsync(Bob)).Limits.ShouldBeEmpty();
    }

    [Test]
    public async Task NewGrant_ReplacesTheOld()
    {
        await AsOwnerAsync(Grant(Bob, [Allow(Note), Allow(Pay(Carol, 0))], [Limit(Eth, 9)]));
        await AsOwnerAsync(Grant(Bob, [Allow(Pay(Carol, 0))]));

        await AsSessionAsync(Bob, Note).ShouldRevertWith<SessionCallRefusedError>();
        await AsSessionAsync(Bob, Pay(Carol, 1)).ShouldRevertWith(new SessionLimitMissingError { Token = Eth });
    }

    [Test]
    public async Task DailyLimit_AddsUpOverCalls_AndRenewsAtMidnight([Values] bool ether)
    {
        var asset = ether ? Eth : Coin;
        AccountCall Spend(int amount) => ether ? Pay(Carol, amount) : Transfer(Carol, amount);
        await AsOwnerAsync(Grant(Bob, [Allow(Spend(0))], [Limit(Collectible.ContractAddress, 0), Limit(asset, 100)]));
        var midnight = ((await Node.GetTimeAsync() / Day) + 1) * Day;

        await AsSessionAsync(Bob, Spend(30), Spend(30));
        await AsSessionAsync(Bob, Spend(20), Spend(21))
            .ShouldRevertWith(new SessionLimitExceededError { Token = asset, LeftToday = 20 });
        (await Account.SessionOfQueryAsync(Bob)).LeftToday.ShouldBe([0, 40]);
        await AsSessionAsync(Bob, Spend(40));
        await Node.SetNextBlockTimestampAsync(midnight - 1);
        await AsSessionAsync(Bob, Spend(1)).ShouldRevertWith<SessionLimitExceededError>();
        await Node.SetNextBlockTimestampAsync(midnight);
        await AsSessionAsync(Bob, Spend(99), Spend(0));
        await AsSessionAsync(Bob, Spend(2))
            .ShouldRevertWith(new SessionLimitExceededError { Token = asset, LeftToday = 1 });
    }

    [Test]
    public async Task Limit_CountsWhatAnOwnersApprovalLetsOut_WhateverComesIn()
    {
        var income = Call(Counterparty.ContractAddress, new Other.GiveFunction { Token = Coin, Amount = 500 });
        await Token.TransferRequestAndWaitForReceiptAsync(Counterparty.ContractAddress, 500);
        await AsOwnerAsync(Approve(1000), Grant(Bob, [Allow(Pull(0)), Allow(income)], [Limit(Coin, 100)]));

        await AsSessionAsync(Bob, income, Pull(101)).ShouldRevertWith<SessionLimitExceededError>();
        await AsSessionAsync(Bob, income, Pull(100)).ShouldChangeTokenBalance(Coin, Dave, 100);
    }

    [Test]
    public async Task Limit_CountsThePiecesOfACollection()
    {
        var collection = Collectible.ContractAddress;
        AccountCall Give(int id) =>
            Call(
                collection, new Erc721.TransferFromFunction { From = Clone, To = Bob, TokenId = id });
        await Collectible.MintRequestAndWaitForReceiptAsync(Clone);
        await AsOwnerAsync(Grant(Bob, [Allow(Give(0))], [Limit(collection, 1)]));

        await AsSessionAsync(Bob, Give(1)).ShouldSucceed();
        await AsSessionAsync(Bob, Give(2)).ShouldRevertWith<SessionLimitExceededError>();
    }

    [TestCase("approve(address,uint256)")]
    [TestCase("increaseAllowance(address,uint256)")]
    [TestCase("increaseApproval(address,uint256)")]
    [TestCase("setApprovalForAll(address,bool)")]
    [TestCase("authorizeOperator(address)")]
    [TestCase("approveAndCall(address,uint256)")]
    [TestCase("approveAndCall(address,uint256,bytes)")]
    [TestCase("approve(address,uint256,uint256)")]
    [TestCase("setOperator(address,bool)")]
    [TestCase("approve(address,address,uint160,uint48)")]
    public Task Approval_CannotBeGranted(string function) =>
        AsOwnerAsync(Grant(Bob, [OnCoin(function)])).ShouldRevertWith<UnsafePermissionError>();

    [Test]
    public Task LimitedToken_AllowsNothingButTransfers() =>
        AsOwnerAsync(Grant(Bob, [OnCoin("multicall(bytes[])")], [Limit(Coin, 1)]))
            .ShouldRevertWith<UnsafePermissionError>();

    [TestCase("transfer(address,uint256)")]
    [TestCase("transferFrom(address,address,uint256)")]
    [TestCase("safeTransferFrom(address,address,uint256)")]
    [TestCase("safeTransferFrom(address,address,uint256,bytes)")]
    public Task Transfer_CannotBeGrantedWithoutALimit(string function) =>
        AsOwnerAsync(Grant(Bob, [OnCoin(function)], [Limit(Eth, 1)]))
            .ShouldRevertWith(new SessionLimitMissingError { Token = Coin });

    [Test]
    public async Task Grant_ThatCouldWidenItself_OrIsMalformed_IsRefused()
    {
        foreach (var call in new[] { Grant(Bob, []), Pay(Clone, 0), Offer(Bob) })
            await AsOwnerAsync(Grant(Bob, [Allow(call)])).ShouldRevertWith<UnsafePermissionError>();
        foreach (var key in new[] { Zero, Clone })
            await AsOwnerAsync(Grant(key, [])).ShouldRevertWith(new InvalidSignerError { Signer = key });
        await AsOwnerAsync(Grant(Bob, [], [.. Enumerable.Repeat(Limit(Eth, 1), 9)]))
            .ShouldRevertWith(new TooManySessionLimitsError { Most = 8 });
    }

    private SessionPermission OnCoin(string function) => Allow(new() { To = Coin, Data = TypedData.Hash(function) });
}
