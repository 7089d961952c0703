using Waxseal.Client.Accounts;
using Waxseal.Contracts.Mocks.SampleCollectible;
using Waxseal.Contracts.Mocks.SampleToken;
using Waxseal.Contracts.PlayerAccount;
using Waxseal.Primitives;
using Erc20 = Waxseal.Contracts.Mocks.SampleToken.ContractDefinition;
using Erc721 = Waxseal.Contracts.Mocks.SampleCollectible.ContractDefinition;

namespace Waxseal.Client.Tests.Accounts;

internal sealed class CustodyTests : AccountsTest
{
    private static NewAccount Plain => new(Quorum.Of(AppKey.Address));

    [Test]
    public async Task Account_IsBornLinked_InOneTransaction_EvenIfSomeoneCreatedItFirst([Values] bool frontRun)
    {
        var (onboarding, wallet) = (new Onboarding(Patron), new ParentClient(await ConnectAsync(Alice)));
        var address = await onboarding.GetAddressAsync(Plain);
        var wanted = Plain with { Parent = await wallet.ConsentAsync(address), Reach = ParentReach.Only(Payee) };
        if (frontRun)
            await new Onboarding(new Sponsor(await ConnectAsync(Bob))).CreateAsync(Plain, []);
        var block = await Node.GetBlockNumberAsync();

        (await onboarding.CreateAsync(wanted, [AppKey])).Address.ShouldBe(address);

        (await Node.GetBlockNumberAsync()).ShouldBe(block + 1);
        (await wallet.ListChildrenAsync()).ShouldHaveSingleItem().Link.Reach.Targets.ShouldBe([Payee]);
        await ShouldFailAsync(onboarding.CreateAsync(wanted, [AppKey]), "exists already");
    }

    [Test]
    public async Task Address_IsNotGivenForOwnersWhoCouldNeverHaveIt()
    {
        Quorum[] impossible = [Quorum.None, new([Payee], 2), new([Payee, Payee], 1), Quorum.Of(Address.Zero)];

        foreach (var owners in impossible)
            await Should.ThrowAsync<ArgumentException>(new Onboarding(Patron).GetAddressAsync(new(owners)));
    }

    [Test]
    public async Task OfferAndClaim_GiveTheReachThatWasSet_UntilEitherSideUnlinks([Values] bool byParent)
    {
        var (account, wallet) = (await CreateAsync(), new ParentClient(await ConnectAsync(Alice)));
        await account.OfferLinkAsync(At(Alice), ParentReach.AllExcept(Address.NativeAsset));
        (await account.GetAsync()).Parents.ShouldHaveSingleItem().IsClaimed.ShouldBeFalse();
        await wallet.ClaimAsync(account.Address);

        await ShouldFailAsync(wallet.TakeAsync(account.Address, wei: 1), "reach ETH");
        await account.OfferLinkAsync(At(Alice), ParentReach.All);
        await wallet.TakeAsync(account.Address, wei: Ether(2));

        (await wallet.ListChildrenAsync()).ShouldHaveSingleItem().Balance.ShouldBe(Ether(3));
        await (byParent ? wallet.UnlinkAsync(account.Address) : account.UnlinkAsync(At(Alice)));
        await ShouldBeRefusedAsync(wallet.TakeAsync(account.Address, wei: 1), "NotLinked");
    }

    [Test]
    public async Task HandOver_ShutsOutTheApp_AndItsApprovalsAreRevoked()
    {
        var (app, heirKey) = (await CreateAsync(), KeyOf("heir"));
        var token = await SampleTokenService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        var collection = await SampleCollectibleService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        var (coin, pieces) = (Address.Parse(token.ContractAddress), Address.Parse(collection.ContractAddress));
        await collection.MintRequestAndWaitForReceiptAsync(app.Address);
        await app.ExecuteAsync(
        [
            AccountCall.Of(coin, new Erc20.ApproveFunction { Spender = Bob, Value = 9 }),
            AccountCall.Of(pieces, new Erc721.ApproveFunction { To = Bob, TokenId = 1 }),
            AccountCall.Of(pieces, new Erc721.SetApprovalForAllFunction { Operator = Bob, Approved = true }),
        ]);
        var heir = new AccountClient(Patron, app.Address, heirKey);
        await ShouldFailAsync(heir.AcceptOwnershipAsync(), "offered to nobody");
        await app.OfferOwnershipAsync(heirKey.Address);

        await heir.AcceptOwnershipAsync();
        var approvals = await heir.RevokeApprovalsAsync();

        approvals.Select(each => each.IsRevoked).ShouldBe([true, true, true]);
        (await token.AllowanceQueryAsync(app.Address, Bob)).ShouldBe(0);
        (await collection.IsApprovedForAllQueryAsync(app.Address, Bob)).ShouldBeFalse();
        Address.Parse(await collection.GetApprovedQueryAsync(1)).ShouldBe(Address.Zero);
        await ShouldFailAsync(app.ExecuteAsync(Pay(1)), "is not an owner");
    }

    [Test]
    public async Task Guardians_Recover_UnlessTheOwnerCancels()
    {
        var account = await CreateAsync();
        var anyone = new AccountClient(Payer, account.Address);
        await ShouldFailAsync(anyone.ProposeRecoveryAsync(At(Dave)), "no guardians");
        await account.SetGuardiansAsync(new([At(Alice), At(Bob), At(Carol)], 2), TimeSpan.FromDays(2));
        var consent = (await anyone.ProposeRecoveryAsync(At(Dave))).SignedBy(KeyOf(Alice));
        await ShouldBeRefusedAsync(anyone.StartRecoveryAsync(consent), "AccountSignatureInvalid");
        await anyone.StartRecoveryAsync(consent.SignedBy(KeyOf(Carol)));
        await account.CancelRecoveryAsync();
        await ShouldBeRefusedAsync(anyone.CompleteRecoveryAsync(), "NoRecoveryPending");

        await anyone.StartRecoveryAsync(
            (await anyone.ProposeRecoveryAsync(At(Dave))).SignedBy(KeyOf(Bob), KeyOf(Carol)));
        await ShouldBeRefusedAsync(anyone.CompleteRecoveryAsync(), "RecoveryLocked");
        await Node.AdvanceTimeToAsync((await anyone.GetAsync()).Recovery!.ReadyAt.ToUnixTimeSeconds());
        await anyone.CompleteRecoveryAsync();

        await new AccountClient(await ConnectAsync(Dave), account.Address).ExecuteAsync(Pay(8));
        (await PaidAsync()).ShouldBe(8);
    }

    [Test]
    public async Task Sessions_AreListedWithWhatIsLeft_UntilAllIsRevoked()
    {
        var account = await CreateAsync();
        await account.GrantSessionAsync(await GrantOfAsync(new AllowedCall(Payee, default, 3)));
        await new AccountClient(Payer, account.Address, SessionKey).ExecuteAsync(Pay(Ether(0.25m)));

        var session = (await account.ListSessionsAsync()).ShouldHaveSingleItem();

        (session.Grant.Key, session.CallsLeft[0], session.LeftToday[0]).ShouldBe((SessionKey.Address, 2, Ether(0.75m)));
        await account.RevokeAllAsync();
        (await account.ListSessionsAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task Erc1271Signature_IsTheOwnersAlone()
    {
        var (account, hash) = (await CreateAsync(), Keccak256.HashText("a message"));
        await account.RevokeAllAsync();

        var signature = await account.SignHashAsync(hash);

        (await new PlayerAccountService(Deployer.Web3, account.Address).IsValidSignatureQueryAsync(hash, signature))
            .ShouldBe([0x16, 0x26, 0xba, 0x7e]);
        await ShouldFailAsync(new AccountClient(Payer, account.Address, SessionKey).SignHashAsync(hash), "cannot sign");
    }
}
