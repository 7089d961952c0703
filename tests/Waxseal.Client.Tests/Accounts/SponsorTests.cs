using Waxseal.Client.Accounts;
using Waxseal.Contracts.AccountLinks.ContractDefinition;
using Waxseal.Contracts.AccountRelay.ContractDefinition;
using Waxseal.Primitives;
using AccountCall = Waxseal.Client.Accounts.AccountCall;

namespace Waxseal.Client.Tests.Accounts;

internal sealed class SponsorTests : AccountsTest
{
    private static readonly SponsorPolicy PayeeOnly = new([new(Payee)]);

    [Test]
    public async Task WhatIsOutsideThePolicy_OrWouldRevert_CostsNothing()
    {
        var account = await CreateAsync();
        var (batch, sponsor) = (await account.SignAsync(Pay(1)), new Sponsor(Payer, PayeeOnly));
        var balance = await Deployer.GetBalanceAsync();

        await RefusedAsync(new(Payer, PayeeOnly with { MaxGas = 50_000 }), batch, "at most 50000");
        await RefusedAsync(new(Payer, new([new(Payee, new Selector(1))])), batch, "a transfer");
        await RefusedAsync(
            sponsor, await account.SignAsync([.. Pay(1), AccountCall.Transfer(At(Bob), 1)]), Bob.Address);
        await RefusedAsync(sponsor, await account.SignAsync([AccountCalls.RevokeAll]), "the account itself");
        await RefusedAsync(sponsor, batch with { ChainId = 1 }, "chain 1");
        await ShouldBeRefusedAsync(sponsor.SendAsync(batch with { Calls = Pay(2) }), "AccountSignatureInvalid");
        await ShouldFailAsync(sponsor.SendAsync(batch with { Account = AddressOf("AccountRelay") }), "not a Waxseal");

        (await Deployer.GetBalanceAsync()).ShouldBe(balance);
        await sponsor.SendAsync(batch);
        (await PaidAsync()).ShouldBe(1);
    }

    [Test]
    public async Task ASponsorWithAPolicy_FundsNoAccount() => await Should.ThrowAsync<SponsorRefusedException>(
        new Onboarding(new Sponsor(Payer, SponsorPolicy.For(Record)))
            .CreateAsync(new NewAccount(Quorum.Of(AppKey.Address)) { Funding = 1 }, [AppKey]));

    [Test]
    public void TheDefaultPolicy_LeavesOutAnOlderFactoryToo()
    {
        var record = Record with
        {
            Contracts = new Dictionary<string, Client.Deployment.DeployedContract>
            {
                ["PlayerAccountFactory-1.0.0"] = new(Payee),
                ["AccountLinks-1.0.0"] = new(At(Bob)),
            },
        };

        SponsorPolicy.For(record).Calls.Select(call => call.Target).ShouldBe([Address.Zero, At(Bob)]);
    }

    [Test]
    public async Task Policy_IsNotEscapedThroughTheRelayOrAChild()
    {
        var (child, parent) = (await CreateAsync(), await CreateAsync(new(Quorum.Of(AppKey.Address), 1)));
        await child.LinkAsync(await new ParentClient(parent.Connect()).ConsentAsync(child.Address), ParentReach.All);
        var sponsor = new Sponsor(Payer, SponsorPolicy.For(Record));
        var sponsored = new AccountClient(sponsor, parent.Address, AppKey);
        var garbled = new CallData(CallData.Of(new ActFunction { Child = child.Address, Calls = [] }).AsSpan()[..40]);

        Task[] escapes =
        [
            new ParentClient(sponsored.Connect()).ActAsync(child.Address, Pay(1)),
            sponsored.ExecuteAsync([AccountCall.Of(AddressOf("AccountRelay"), new RelayFunction { Batches = [] })]),
            sponsored.ExecuteAsync([new(AddressOf("AccountLinks"), 0, garbled)]),
        ];

        foreach (var escape in escapes)
            await Should.ThrowAsync<SponsorRefusedException>(escape);
    }

    [Test]
    public async Task ManyUsers_ShareOneTransaction_AndEachFailsAlone()
    {
        var (first, second) = (await CreateAsync(), await CreateAsync(new(Quorum.Of(AppKey.Address), 1)));
        var everything = await first.SignAsync(Pay(Ether(5)));
        SignedBatch[] batches =
        [
            everything,
            await first.SignAsync(Pay(1)),
            everything,
            await second.SignAsync([AccountCall.Transfer(At(Bob), 1)]),
            await second.SignAsync(Pay(7)),
        ];

        var results = await new Sponsor(Payer, PayeeOnly).SendManyAsync(batches);

        results.Select(each => each.Failure is null).ShouldBe([true, false, false, false, true]);
        results.Select(each => each.TxHash == results[0].TxHash).ShouldBe([true, true, false, false, true]);
        (await PaidAsync()).ShouldBe(Ether(5) + 7);
    }

    [Test]
    public async Task SignedBatches_LandInAnyOrder_OnceEach_UnlessCancelledOrLate()
    {
        var account = await CreateAsync();
        var batches = new List<SignedBatch>();
        foreach (var wei in new[] { 1, 10, 100, 1000 })
            batches.Add(await account.SignAsync(Pay(wei)));

        await Patron.SendAsync(batches[1]);
        await Patron.SendAsync(batches[0]);
        await account.CancelAsync(batches[2]);

        await ShouldBeRefusedAsync(Patron.SendAsync(batches[0]), "StaleSequence");
        await ShouldBeRefusedAsync(Patron.SendAsync(batches[2]), "StaleSequence");
        await ShouldFailAsync(account.CancelAsync(batches[0]), "has run");
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(1));
        await ShouldBeRefusedAsync(Patron.SendAsync(batches[3]), "AccountSignatureExpired");
        (await PaidAsync()).ShouldBe(11);
    }

    [Test]
    public async Task SequenceTakenByAnotherClient_IsSignedAgain()
    {
        var (other, proxy) = (await CreateAsync(), StartProxy());
        var account = new AccountClient(await ConnectAsync(Alice, via: proxy), other.Address, AppKey);
        _ = proxy.On("eth_estimateGas", async call =>
        {
            await other.ExecuteAsync(Pay(10));
            return await call.ForwardAsync();
        });

        await account.ExecuteAsync(Pay(1));

        (await PaidAsync()).ShouldBe(11);
    }

    [Test]
    public async Task Owners_SignInTurnThroughAFile()
    {
        var account = await CreateAsync();
        await account.SetOwnersAsync(new([AppKey.Address, At(Alice), At(Bob)], 2));
        var (calls, path, secondOwnerKey, sponsor) = (Pay(2), Path.Combine(Home, "batch.json"), KeyOf(Bob), Patron);
        await ShouldFailAsync(account.ExecuteAsync(calls), "needs 2 owners");

        #region docs:account-cosign
        (await account.SignAsync(calls)).Save(path);
        await sponsor.SendAsync(SignedBatch.Load(path).SignedBy(secondOwnerKey));
        #endregion

        await new AccountClient(Payer, account.Address, KeyOf(Alice), AppKey).ExecuteAsync(Pay(1));
        (await PaidAsync()).ShouldBe(3);
        Should.Throw<IOException>(() => SignedBatch.Load(path).Save(path));
    }

    [TestCase("\"value\": \"1\"", "\"value\": \"-1\"")]
    [TestCase("\"sequence\": 0", "\"sequence\": -1")]
    [TestCase("\"signature\": \"0x", "\"signature\": \"0xz")]
    [TestCase("\"calls\": [", "\"calls\": [null,")]
    [TestCase("\"signatures\": [", "\"signatures\": [null,")]
    [TestCase("\"calls\"", "\"other\"")]
    public void DamagedFile_IsRefusedByName(string good, string bad)
    {
        var path = Path.Combine(Home, "batch.json");
        new SignedBatch(1, Payee, Pay(1), 0, 0, 0, DateTimeOffset.UnixEpoch).SignedBy(AppKey).Save(path);
        File.WriteAllText(path, File.ReadAllText(path).Replace(good, bad, StringComparison.Ordinal));

        Should.Throw<InvalidDataException>(() => SignedBatch.Load(path)).Message.ShouldContain("batch.json");
    }

    [Test]
    public void FilesOfTheFirstFormat_StillCarryGoodSignatures()
    {
        var folder = Repository.PathOf("tests/Waxseal.Client.Tests/Accounts");
        var batch = SignedBatch.Load(Path.Combine(folder, "batch-v1.json"));
        var consent = Consent.Load(Path.Combine(folder, "consent-v1.json"));

        Signature.Parse(batch.Signatures[0].Signature).IsSignedBy(At(Alice), batch.ComputeDigest()).ShouldBeTrue();
        AuthorizationList.Process([batch.Authorization!], 31337, _ => new(0)).Results[0].Authority.ShouldBe(At(Alice));
        Signature.Parse(consent.Signatures[0].Signature).IsSignedBy(At(Carol), consent.ComputeDigest()).ShouldBeTrue();
    }

    [Test]
    public void NewerFile_IsRefused()
    {
        var path = Path.Combine(Home, "newer.json");
        File.WriteAllText(path, """{"formatVersion":2}""");

        Should.Throw<NewerFormatException>(() => SignedBatch.Load(path));
        Should.Throw<NewerFormatException>(() => Consent.Load(path));
    }

    private static async Task RefusedAsync(Sponsor sponsor, SignedBatch batch, string cause) =>
        (await Should.ThrowAsync<SponsorRefusedException>(sponsor.SendAsync(batch))).Message.ShouldContain(cause);
}
