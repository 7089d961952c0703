using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Util;
using Waxseal.Contracts.AccountLinks.ContractDefinition;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Contracts.PlayerAccountFactory.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using AccountCall = Waxseal.Contracts.PlayerAccount.ContractDefinition.AccountCall;

namespace Waxseal.Contracts.Tests.Accounts;

internal sealed class OwnerTests : AccountTest
{
    private static readonly byte[] Message = TypedData.Hash("a message");

    [Test]
    public async Task Factory_CreatesAtThePredictedAddress_WhoeverSends()
    {
        var (owners, salt) = (new List<string> { Bob }, TypedData.Hash("salt"));
        var address = await Factory.AddressOfQueryAsync(owners, 1, salt);
        await Deployer.SendAsync(address, 9);

        await Factory.As(Dave).CreateRequestAndWaitForReceiptAsync(owners, 1, salt, [])
            .ShouldEmit(new AccountCreatedEventDTO { Account = address, Owners = owners, Threshold = 1 });

        // Being front-run like that does not stop the owner's own setup.
        var first = new Batch(address, Pay(Carol, 9)).SignedBy(Bob);
        await Factory.CreateRequestAndWaitForReceiptAsync(owners, 1, salt, first)
            .ShouldNotEmit<AccountCreatedEventDTO>()
            .ShouldChangeBalance(Carol, 9);
        var proxy = $"363d3d373d3d3d363d73{Implementation.ContractAddress[2..]}5af43d82803e903d91602b57fd5bf3";
        (await Node.GetCodeAsync(address)).ShouldBe(proxy.HexToByteArray());
        (await Factory.ImplementationQueryAsync()).IsTheSameAddress(Implementation.ContractAddress).ShouldBeTrue();
        (await Account.LinksQueryAsync()).IsTheSameAddress(Links.ContractAddress).ShouldBeTrue();
    }

    [Test]
    public async Task Setup_CannotBeTakenOver()
    {
        var salt = new byte[32];
        var address = await Factory.AddressOfQueryAsync([Bob, Carol], 2, salt);
        var theirs = new Batch(address, SetOwners(1, Dave)).SignedBy(Dave);

        (await Factory.AddressOfQueryAsync([Bob, Carol], 1, salt)).ShouldNotBe(address);
        (await Factory.AddressOfQueryAsync([Bob, Dave], 2, salt)).ShouldNotBe(address);
        await Factory.CreateRequestAndWaitForReceiptAsync([Bob, Carol], 2, salt, theirs)
            .ShouldRevertWith<AccountSignatureInvalidError>();
        await Account.SetUpRequestAndWaitForReceiptAsync([Dave], 1).ShouldRevertWith<AlreadySetUpError>();
    }

    [Test]
    public async Task Implementation_IsNoAccount()
    {
        var address = Implementation.ContractAddress;

        await Implementation.SetUpRequestAndWaitForReceiptAsync([Dave], 1).ShouldRevertWith<NotACloneError>();
        await Alice.SendAsync(address, 1).ShouldRevertWith<NotAnAccountError>();
        await RelayAsync(address, new Batch(address, Note).With([])).ShouldRevertWith<AccountSignatureInvalidError>();
        (await AcceptsAsync(address, Message, new byte[65])).ShouldBeFalse();
    }

    [Test]
    public async Task Management_TakesTheAccountsOwnCall()
    {
        AccountCall[] calls =
        [
            SetOwners(1, Bob),
            SetGuardians(1, Bob),
            OfferOwnership(Bob),
            Grant(Bob, []),
            Self(new RevokeSessionFunction { Key = Bob }),
            Self(new CancelBatchFunction { Session = Zero }),
            Self(new CancelRecoveryFunction()),
            Self(new RevokeAllFunction()),
            Self(new ExecuteForParentFunction { Call = Note }),
        ];
        foreach (var call in calls)
            await Bob.SendAsync(Clone, 0, call.Data).ShouldRevertWith(new NotAccountAuthorityError { Caller = Bob });
    }

    [Test]
    public async Task Threshold_TakesThatManyDifferentOwners()
    {
        await AsOwnerAsync(SetOwners(2, Alice, Bob, Carol));
        var batch = new Batch(Clone, Note);
        byte[] EntryOf(TestAccount signer) => TypedData.Entry(signer, signer.SignDigest(batch.Digest()));
        var pair = TypedData.Ascending(Alice, Bob);
        byte[][] tooFew =
        [
            Alice.SignDigest(batch.Digest()),
            EntryOf(Alice),
            [.. EntryOf(Alice), .. EntryOf(Alice)],
            [.. EntryOf(pair[1]), .. EntryOf(pair[0])],
            [.. EntryOf(pair[0]), .. TypedData.Entry(pair[1], pair[0].SignDigest(batch.Digest()))],
            [.. TypedData.Entry(Zero, new byte[65]), .. EntryOf(Alice)],
            TypedData.Sign(batch.Digest(), Alice, Dave),
            TypedData.Sign(batch.Digest(), Alice, Bob)[..^1],
        ];

        foreach (var signature in tooFew)
            await RelayAsync(Clone, batch.With(signature)).ShouldRevertWith<AccountSignatureInvalidError>();
        await AsOwnerAsync(Note).ShouldRevertWith<NotAccountAuthorityError>();
        await RelayAsync(batch, Bob, Carol).ShouldSucceed();
    }

    [Test]
    public async Task RemovedOwner_HasNoSay()
    {
        await AsOwnerAsync(SetOwners(1, Bob, Alice));
        await AsOwnerAsync(SetOwners(1, Bob)).ShouldEmit(new OwnersSetEventDTO { Owners = [Bob], Threshold = 1 });

        (await Account.OwnersQueryAsync()).Members.ShouldBe([Bob.Address]);
        await RelayAsync(new(Clone, Note), Alice).ShouldRevertWith<AccountSignatureInvalidError>();
    }

    [Test]
    public async Task Owners_ThatWouldLockTheAccount_AreRefused()
    {
        string[] seventeen = [.. Node.Accounts.Take(17).Select(each => each.Address)];

        foreach (var call in new[] { SetOwners(0), SetOwners(0, Bob), SetOwners(2, Bob), SetOwners(1, seventeen) })
            await AsOwnerAsync(call).ShouldRevertWith<InvalidThresholdError>();
        foreach (var call in new[] { SetOwners(1, Zero), SetOwners(1, Clone), SetOwners(2, Bob, Bob) })
            await AsOwnerAsync(call).ShouldRevertWith<InvalidSignerError>();
        await AsOwnerAsync(SetOwners(16, seventeen[..16])).ShouldSucceed();
    }

    [Test]
    public async Task AnotherAccount_CanBeAnOwner()
    {
        var owned = (await CreateAsync(1, Clone)).ContractAddress;
        var batch = new Batch(owned, Note);

        var signature = Alice.SignDigest(TypedData.OfMessage(Clone, batch.Digest()));

        await RelayAsync(owned, batch.With(TypedData.Entry(Clone, signature))).ShouldSucceed();
    }

    [Test]
    public async Task Erc1271_HoldsForOneAccountAndEpoch()
    {
        var twin = (await CreateAsync(1, Alice, Dave)).ContractAddress;
        var signature = Alice.SignDigest(TypedData.OfMessage(Clone, Message));

        (await AcceptsAsync(Clone, Message, signature)).ShouldBeTrue();
        (await AcceptsAsync(twin, Message, signature)).ShouldBeFalse();
        foreach (var bad in TypedData.Spoiled(signature).Append(Alice.SignDigest(Message)))
            (await AcceptsAsync(Clone, Message, bad)).ShouldBeFalse();
        await AsOwnerAsync(Self(new RevokeAllFunction()));
        (await AcceptsAsync(Clone, Message, signature)).ShouldBeFalse();
    }

    [Test]
    public async Task HandOver_EndsEveryWayInThatTheAppHad()
    {
        await LinkAsync(Carol);
        await AsOwnerAsync(Grant(Dave, [Allow(Note)]), SetGuardians(1, Alice), Offer(Dave), OfferOwnership(Bob));
        var recovery = Alice.SignDigest(RecoveryDigest(Clone, Alice, 1));
        await Account.StartRecoveryRequestAndWaitForReceiptAsync(Alice, Batch.Forever, recovery);

        await Account.As(Bob).AcceptOwnershipRequestAndWaitForReceiptAsync(0, [])
            .ShouldEmit(new OwnershipHandedOverEventDTO { NewOwner = Bob })
            .ShouldEmit(new EpochStartedEventDTO { Epoch = 1 });

        await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));
        await AsOwnerAsync(Note).ShouldRevertWith<NotAccountAuthorityError>();
        await RelayAsync(new(Clone, Note), Alice).ShouldRevertWith(new StaleEpochError { Current = 1 });
        await RelayAsync(new(Clone, Note) { Epoch = 1 }, Alice).ShouldRevertWith<AccountSignatureInvalidError>();
        await AsSessionAsync(Dave, Note).ShouldRevertWith<SessionInactiveError>();
        await AsParentAsync(Carol, Note).ShouldRevertWith<NotLinkedError>();
        await Links.As(Dave).ClaimRequestAndWaitForReceiptAsync(Clone).ShouldRevertWith<NoLinkOfferedError>();
        await Account.CompleteRecoveryRequestAndWaitForReceiptAsync().ShouldRevertWith<NoRecoveryPendingError>();
        (await Account.GuardiansQueryAsync()).Members.ShouldBeEmpty();
        (await Account.OwnersQueryAsync()).OfferedTo.ShouldBe(Zero);
        await SendAsync(Bob, Clone, Note).ShouldSucceed();
    }

    [Test]
    public async Task HandOver_CanBeRelayed_WithTheNewOwnersSignature()
    {
        await AsOwnerAsync(OfferOwnership(Bob)).ShouldEmit(new OwnershipOfferedEventDTO { NewOwner = Bob });

        await AcceptAsync(Alice).ShouldRevertWith<AccountSignatureInvalidError>();
        await AcceptAsync(Bob, epoch: 1).ShouldRevertWith<AccountSignatureInvalidError>();
        await AcceptAsync(Bob, expiry: 1).ShouldRevertWith<AccountSignatureExpiredError>();
        await AcceptAsync(Bob).ShouldEmit(new OwnersSetEventDTO { Owners = [Bob], Threshold = 1 });
    }

    [Test]
    public async Task Offer_EndsWhenWithdrawnOrTheOwnersChange()
    {
        foreach (var end in new[] { OfferOwnership(Zero), SetOwners(1, Alice), Self(new RevokeAllFunction()) })
        {
            await AsOwnerAsync(OfferOwnership(Bob), end);
            await AcceptAsync(Bob).ShouldRevertWith<NoOwnershipOfferError>();
        }
    }

    [Test]
    public async Task HandOver_InsideTheOldOwnersBatch_IsRefused()
    {
        var accept = Self(new AcceptOwnershipFunction { Expiry = Batch.Forever, Signature = Acceptance(Bob) });

        await AsOwnerAsync(OfferOwnership(Bob), accept, Grant(Alice, [Allow(Note)]))
            .ShouldRevertWith<ReentrancyGuardReentrantCallError>();
    }

    private byte[] Acceptance(TestAccount signer, long epoch = 0, long expiry = Batch.Forever) =>
        signer.SignDigest(
            TypedData.OfAccount(
                Clone, "Ownership(address owner,uint256 epoch,uint256 expiry)", Bob.Address, epoch, expiry));

    private Task<Nethereum.RPC.Eth.DTOs.TransactionReceipt> AcceptAsync(
        TestAccount signer, long epoch = 0, long expiry = Batch.Forever) =>
        Account.AcceptOwnershipRequestAndWaitForReceiptAsync(expiry, Acceptance(signer, epoch, expiry));
}
