using Waxseal.Client.Accounts;
using Waxseal.Client.Channels;
using Waxseal.Client.Decisions;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Accounts;
using Waxseal.Contracts.PlayerAccount;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Signers;

/// <summary>Every key here, the sponsor's too, is in a KMS.</summary>
internal sealed class SignerAccountTests : AccountsTest
{
    private TestKms _owner = null!, _second = null!, _sponsorKms = null!;
    private WaxsealConnection _payer = null!;

    protected override DeployOptions Deployment =>
        new() { Only = ["PlayerAccount", "Game", "MatchChannel", "DecisionCommitment"] };

    private Sponsor KmsSponsor => new(_payer);

    [SetUp]
    public async Task ConnectKmsAsync()
    {
        (_owner, _second, _sponsorKms) = (new("owner"), new("second"), new("sponsor"));
        _payer = await FundedAsync(_sponsorKms);
    }

    [Test]
    public async Task SessionKey_WinsAGame_ThoughItFailsAndMissignsOnTheWay()
    {
        var grant = await GrantOfAsync(await AllowedCall.ForAsync(Payer, "game", 10)) with { Key = _second.Address };
        var (sponsor, owner, sessionKey) = (KmsSponsor, _owner.Signer, _second.Signer);
        #region docs:signer-account
        var wanted = new NewAccount(Quorum.Of(owner.Address)) { Session = grant };
        var account = await new Onboarding(sponsor).CreateAsync(wanted, [owner]);

        var game = new GameClient(new AccountClient(sponsor, account.Address, sessionKey).Connect());
        #endregion
        await Deployer.SendAsync(account.Address, Ether(5));
        var bob = new GameClient(await ConnectAsync(Bob));
        var id = await game.RegisterAsync(Ether(1));
        await bob.JoinAsync(id);
        _second.FailOnce();
        _second.UseTheWrongKeyOnce();
        _sponsorKms.FailOnce();

        await Task.WhenAll(game.PlayToEndAsync(id, Move.Paper), bob.PlayToEndAsync(id, Move.Rock));

        (await Node.GetBalanceAsync(account.Address)).ShouldBe(Ether(6));
    }

    [Test]
    public async Task Stake_ThatCouldNotBeSigned_CanBeMadeAgain()
    {
        var game = new GameClient(_payer);
        _sponsorKms.FailOnce();

        await Should.ThrowAsync<SignerException>(game.RegisterAsync(Ether(1)));
        await game.RegisterAsync(Ether(1));

        (await Node.GetBalanceAsync(AddressOf("Game"))).ShouldBe(Ether(1));
    }

    [Test]
    public async Task Channel_AsksTheKmsForItsTransactionsAlone()
    {
        using var listener = WebSocketTransport.Listen("127.0.0.1:0");
        using var dialler = WebSocketTransport.Dial(listener.Url.ToString());

        var results = await Task.WhenAll(
            new ChannelClient(_payer).HostAsync(new MatchTerms(21, Ether(1)), listener, Move.Paper),
            new ChannelClient(await ConnectAsync(Bob)).JoinAsync(dialler, Move.Rock));

        results[0].Outcome.ShouldBe(GameOutcome.Won);
        _sponsorKms.Requests.ShouldBeInRange(1, 3);
    }

    [Test]
    public async Task Decision_IsSealed_UnlessItQuotesTheKmsKey()
    {
        var decisions = new DecisionClient(_payer);

        (await decisions.CommitAsync("Ship it?", "YES", "v1")).CommitId.ShouldBe(0);

        var key = Keccak256.HashText("sponsor").ToString();
        (await Should.ThrowAsync<ArgumentException>(decisions.CommitAsync(key, "YES", "v1")))
            .Message.ShouldContain("contains the signing key");
    }

    [Test]
    public async Task CoOwners_SignTogetherOrApart_AndAsTheAccount()
    {
        var address = await CloneOfAsync(new([_owner.Address, _second.Address, AppKey.Address], 3));
        var all = new AccountClient(KmsSponsor, address, _owner.Signer, _second.Signer, AppKey);
        var first = new AccountClient(KmsSponsor, address, _owner.Signer);
        _second.UseTheWrongKeyOnce();
        (await Should.ThrowAsync<SignerException>(all.ExecuteAsync(Pay(100)))).Signer.ShouldBe(_second.Address);
        (await Should.ThrowAsync<AccountException>(first.ExecuteAsync(Pay(100))))
            .Problem.ShouldBe(AccountProblem.TooFewSigners);

        await all.ExecuteAsync(Pay(1));
        var batch = await first.SignAsync(Pay(2));
        await ShouldFailAsync(new AccountClient(_payer, address).CoSignAsync(batch), "not one of the owners");
        batch = await new AccountClient(_payer, address, _second.Signer, SessionKey).CoSignAsync(batch);
        await KmsSponsor.SendAsync(await batch.SignedByAsync([AppKey]));

        (await PaidAsync(), batch.Signatures.Count).ShouldBe((3, 2));
        var hash = Keccak256.HashText("a message");
        var contract = new PlayerAccountService(Deployer.Web3, address);
        (await contract.IsValidSignatureQueryAsync(hash, await all.SignHashAsync(hash)))
            .ShouldBe([0x16, 0x26, 0xba, 0x7e]);
    }

    [Test]
    public async Task ParentHeirAndGuardians_Consent()
    {
        var address = await CloneOfAsync(Quorum.Of(_owner.Address));
        var (app, heir) = (new AccountClient(KmsSponsor, address, _owner.Signer), new TestKms("heir").Signer);
        var wallet = new ParentClient(_payer);

        await app.LinkAsync(await wallet.ConsentAsync(address), ParentReach.All);
        await wallet.TakeAsync(address, wei: Ether(2));
        await app.OfferOwnershipAsync(heir.Address);
        var account = new AccountClient(KmsSponsor, address, heir);
        await account.AcceptOwnershipAsync();
        await account.SetGuardiansAsync(new([_second.Address, _sponsorKms.Address], 2), TimeSpan.FromDays(1));
        var guardian = new AccountClient(_payer, address);
        var consent = await (await guardian.ProposeRecoveryAsync(Payee)).SignedByAsync([_second.Signer]);
        await ShouldFailAsync(guardian.SignRecoveryAsync(consent, heir.Address), "Nothing was signed");
        await guardian.StartRecoveryAsync(await guardian.SignRecoveryAsync(consent, Payee));

        var state = await account.GetAsync();
        state.Owners.Members.ShouldBe([heir.Address]);
        (state.Balance, state.Recovery!.NewOwner).ShouldBe((Ether(3), Payee));
    }

    [Test]
    public async Task Key_DelegatesAndClears([Values] bool paysForItself)
    {
        var kms = paysForItself ? _sponsorKms : _owner;
        var delegation = new DelegationClient(new Sponsor(_payer, SponsorPolicy.For(Record)));
        var account = new AccountClient(_payer, kms.Address);
        kms.UseTheWrongKeyOnce();
        await Should.ThrowAsync<SignerException>(delegation.DelegateAsync(kms.Signer));
        (await account.ExistsAsync()).ShouldBeFalse();

        await delegation.DelegateAsync(kms.Signer);

        (await account.ExistsAsync()).ShouldBeTrue();
        kms.Requests.ShouldBe(paysForItself ? 3 : 2);
        await delegation.ClearAsync(kms.Signer);
        (await Should.ThrowAsync<AccountException>(account.ConnectAsync()))
            .Problem.ShouldBe(AccountProblem.NotAnAccount);
    }

    [Test]
    public async Task Keys_DelegateThroughAPool_OrWithTheirFirstBatch()
    {
        var pool = new AuthorizationPool(KmsSponsor);
        await Node.SetBalanceAsync(_second.Address, Ether(1));

        await pool.AddAsync(await new DelegationClient(_payer).AuthorizeAsync(_owner.Signer));
        await pool.SendAsync();
        await KmsSponsor.SendAsync(await new AccountClient(_payer, _second.Address, _second.Signer)
            .SignAsync(Pay(4), new() { Delegate = true }));

        (await new AccountClient(_payer, _owner.Address).ExistsAsync()).ShouldBeTrue();
        (await PaidAsync()).ShouldBe(4);
    }

    private async Task<WaxsealConnection> FundedAsync(TestKms kms)
    {
        await Node.SetBalanceAsync(kms.Address, Ether(10));
        return Own(await WaxsealConnection.OpenAsync(Node.Url, kms.Signer, TestOptions()));
    }

    private async Task<Address> CloneOfAsync(Quorum owners)
    {
        var created = await new Onboarding(KmsSponsor).CreateAsync(new(owners), []);
        await Deployer.SendAsync(created.Address, Ether(5));
        return created.Address;
    }
}
