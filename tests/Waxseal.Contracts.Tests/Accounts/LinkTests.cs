using Waxseal.Contracts.AccountLinks.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using AccountCall = Waxseal.Contracts.PlayerAccount.ContractDefinition.AccountCall;
using Erc721 = Waxseal.Contracts.Mocks.SampleCollectible.ContractDefinition;
using ExecuteFunction = Waxseal.Contracts.PlayerAccount.ContractDefinition.ExecuteFunction;
using RevokeAllFunction = Waxseal.Contracts.PlayerAccount.ContractDefinition.RevokeAllFunction;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>Bob is the parent.</summary>
internal sealed class LinkTests : AccountTest
{
    private string Coin => Token.ContractAddress;

    private byte[] Consent => Bob.SignDigest(ConsentDigest(Clone, Bob));

    [Test]
    public async Task OfferThenClaim_Links()
    {
        await AsOwnerAsync(Offer(Bob, Reach.Only, Coin))
            .ShouldEmit(new ReachSetEventDTO { Child = Clone, Parent = Bob, Targets = [Coin] });
        await AsParentAsync(Bob, Transfer(Bob, 1)).ShouldRevertWith(new NotLinkedError { Child = Clone, Parent = Bob });
        await Links.As(Carol).ClaimRequestAndWaitForReceiptAsync(Clone).ShouldRevertWith<NoLinkOfferedError>();

        await Links.As(Bob).ClaimRequestAndWaitForReceiptAsync(Clone)
            .ShouldEmit(new LinkedEventDTO { Child = Clone, Parent = Bob });

        await AsParentAsync(Bob, Transfer(Bob, 1))
            .ShouldChangeTokenBalance(Coin, Bob, 1)
            .ShouldEmit(new ParentActedEventDTO { Child = Clone, Parent = Bob });
        var link = await Links.LinkOfQueryAsync(Clone, Bob);
        ((int)link.State, link.Targets.Count, link.Round).ShouldBe((2, 1, 1));
        (await Links.ParentsOfQueryAsync(Clone)).ShouldBe([Bob.Address]);
    }

    [Test]
    public async Task BothSignatures_LinkInOneTransaction_Once()
    {
        await RelayAsync(new(Clone, Link(Bob, Consent)), Alice).ShouldEmit<LinkedEventDTO>();

        await AsParentAsync(Bob, Note).ShouldSucceed();
        await AsOwnerAsync(Link(Bob, Consent)).ShouldRevertWith<ConsentInvalidError>();
    }

    [Test]
    public async Task Consent_HoldsForItsExactTerms_UntilWithdrawn()
    {
        byte[][] wrong =
        [
            Carol.SignDigest(ConsentDigest(Clone, Bob)),
            Bob.SignDigest(ConsentDigest(Dave, Bob)),
            Bob.SignDigest(ConsentDigest(Clone, Bob, expiry: 5)),
            .. TypedData.Spoiled(Consent),
        ];
        foreach (var consent in wrong)
            await AsOwnerAsync(Link(Bob, consent)).ShouldRevertWith<ConsentInvalidError>();
        await AsOwnerAsync(Link(Zero, new byte[65])).ShouldRevertWith<ConsentInvalidError>();
        await AsOwnerAsync(Link(Bob, wrong[2], expiry: 5)).ShouldRevertWith(new ConsentExpiredError { Expiry = 5 });

        await Links.As(Bob).UnlinkRequestAndWaitForReceiptAsync(Clone, Bob);
        await AsOwnerAsync(Link(Bob, Consent)).ShouldRevertWith<ConsentInvalidError>();
    }

    [Test]
    public async Task Consent_HoldsInItsLastSecond()
    {
        var expiry = (long)await Node.GetTimeAsync() + 100;
        await Node.SetNextBlockTimestampAsync(expiry);

        await AsOwnerAsync(Link(Bob, Bob.SignDigest(ConsentDigest(Clone, Bob, expiry: expiry)), expiry))
            .ShouldEmit<LinkedEventDTO>();
    }

    [Test]
    public async Task Parent_CannotActInsideTheChildsOwnBatch()
    {
        var parent = await HostileReceiver.DeployAsync(Node);
        await LinkAsync(parent);
        await parent.ReenterWithAsync(
            Links.ContractAddress,
            new ActFunction { Child = Clone, Calls = [new() { To = Note.To, Data = Note.Data }] });

        var receipt = await Account.As(Alice).ExecuteRequestAndWaitForReceiptAsync(new ExecuteFunction
        {
            Mode = Batch.PlainMode,
            ExecutionData = new Batch(Clone, Pay(parent, 1)).Plain,
            Gas = 1_000_000,
        });

        parent.ReentriesIn(receipt).ShouldHaveSingleItem().Data
            .ShouldBe(TypedData.Hash("ReentrancyGuardReentrantCall()")[..4]);
    }

    [Test]
    public async Task Consent_OutlivesTheWalletsChangeOfDelegate()
    {
        var hostile = await HostileReceiver.DeployAsync(Node);
        await Bob.DelegateToAsync(hostile);

        await AsOwnerAsync(Link(Bob, Consent)).ShouldEmit<LinkedEventDTO>();
    }

    [Test]
    public async Task EitherSide_Unlinks_AndNobodyElse([Values] bool byParent)
    {
        await LinkAsync(Bob);
        var unlink = new UnlinkFunction { Child = Clone, Parent = Bob };
        await Links.As(Carol).UnlinkRequestAndWaitForReceiptAsync(Clone, Bob).ShouldRevertWith<NotPartyToLinkError>();

        await (byParent
                ? Links.As(Bob).UnlinkRequestAndWaitForReceiptAsync(unlink)
                : AsOwnerAsync(Call(Links.ContractAddress, unlink)))
            .ShouldEmit(new UnlinkedEventDTO { Child = Clone, Parent = Bob });

        await AsParentAsync(Bob, Note).ShouldRevertWith<NotLinkedError>();
        await Links.As(Bob).ClaimRequestAndWaitForReceiptAsync(Clone).ShouldRevertWith<NoLinkOfferedError>();
        (await Links.ChildrenOfQueryAsync(Bob, 0, 9)).Total.ShouldBe(0);
        (await Links.ParentsOfQueryAsync(Clone)).ShouldBeEmpty();
    }

    [Test]
    public async Task AllowList_CoversOnlyWhatItNames_AndCanChange()
    {
        await LinkAsync(Bob, Reach.Only, Coin);

        await AsParentAsync(Bob, Transfer(Bob, 1), Note).ShouldRevertWith(new OutOfReachError { Target = Note.To });
        await AsParentAsync(Bob, Pay(Bob, 1)).ShouldRevertWith(new OutOfReachError { Target = Eth });

        await AsOwnerAsync(Offer(Bob, Reach.Only, Eth));
        await AsParentAsync(Bob, Pay(Bob, 1)).ShouldChangeBalance(Clone, -1);
        await AsParentAsync(Bob, Pay(Carol, 1)).ShouldRevertWith(new OutOfReachError { Target = Carol });
        await AsParentAsync(Bob, new AccountCall { To = Bob, Data = [1] }).ShouldRevertWith<OutOfReachError>();
        await AsParentAsync(Bob, Transfer(Bob, 1)).ShouldRevertWith(new OutOfReachError { Target = Coin });
    }

    [Test]
    public async Task DenyList_HoldsEvenThroughAnotherContractsApproval()
    {
        await AsOwnerAsync(Approve(1000));
        await LinkAsync(Bob, Reach.AllExcept, Eth, Coin);

        await AsParentAsync(Bob, Note).ShouldSucceed();
        await AsParentAsync(Bob, Pay(Bob, 1)).ShouldRevertWith(new OutOfReachError { Target = Eth });
        await AsParentAsync(Bob, Transfer(Bob, 0)).ShouldRevertWith(new OutOfReachError { Target = Coin });
        await AsParentAsync(Bob, Pull(1)).ShouldRevertWith(new OutOfReachError { Target = Coin });
    }

    [Test]
    public async Task Parent_NeverGainsControl()
    {
        await LinkAsync(Bob);

        foreach (
            var call in new[]
            {
                SetOwners(1, Bob),
                new() { To = Clone, Data = SetOwners(1, Bob).Data },
                Offer(Carol),
            })
            await AsParentAsync(Bob, call).ShouldRevertWith(new OutOfReachError { Target = call.To });
    }

    [Test]
    public async Task Parent_MayUseAnApproval_ButNotLeaveOne()
    {
        await LinkAsync(Bob);
        var collection = Collectible.ContractAddress;
        AccountCall[][] lasting =
        [
            [Approve(10), Pull(9)],
            [Call(collection, new Erc721.ApproveFunction { To = Bob, TokenId = 1 })],
            [Call(collection, new Erc721.SetApprovalForAllFunction { Operator = Bob, Approved = true })],
        ];

        foreach (var calls in lasting)
            await AsParentAsync(Bob, calls).ShouldRevertWith(new ApprovalLeftStandingError { Token = calls[0].To });
        await AsParentAsync(Bob, Approve(10), Pull(9), Approve(0)).ShouldChangeTokenBalance(Coin, Dave, 9);
    }

    [Test]
    public async Task NewEpoch_EndsTheLink_AndANewOfferMustBeClaimed()
    {
        await LinkAsync(Bob);

        await AsOwnerAsync(Self(new RevokeAllFunction()));
        (await Links.ParentsOfQueryAsync(Clone)).ShouldBeEmpty();
        await AsOwnerAsync(Offer(Bob));

        await AsParentAsync(Bob, Note).ShouldRevertWith<NotLinkedError>();
        (await Links.ChildrenOfQueryAsync(Bob, 0, 9)).Children.ShouldBeEmpty();
    }

    [Test]
    public async Task Children_ArePaged_AndOneThatLostItsCodeIsLeftOut()
    {
        await Carol.DelegateToAsync(Implementation.ContractAddress);
        await SendAsync(Carol, Carol, Link(Bob, Bob.SignDigest(ConsentDigest(Carol, Bob))));
        await LinkAsync(Bob);
        (await Links.ChildrenOfQueryAsync(Bob, 0, 1)).Children.ShouldBe([Carol.Address]);
        (await Links.ChildrenOfQueryAsync(Bob, 1, 9)).Children.ShouldBe([Clone]);

        await Carol.DelegateToAsync(Zero);

        var page = await Links.ChildrenOfQueryAsync(Bob, 0, 9);
        (page.Children.ShouldHaveSingleItem(), page.Total).ShouldBe((Clone, 2));
        (await Links.ParentsOfQueryAsync(Carol)).ShouldBeEmpty();
    }

    [Test]
    public async Task MalformedOffer_IsRefused()
    {
        await Links.As(Carol).OfferRequestAndWaitForReceiptAsync(Bob, 2, []).ShouldRevertWith<NotAChildAccountError>();
        await AsOwnerAsync(Offer(Zero)).ShouldRevertWith<InvalidParentError>();
        await AsOwnerAsync(Offer(Clone)).ShouldRevertWith<InvalidParentError>();
        await AsOwnerAsync(Offer(Bob, Reach.All, Coin)).ShouldRevertWith<InvalidReachError>();
        await AsOwnerAsync(Offer(Bob, Reach.Only, [.. Enumerable.Repeat(Coin, 33)]))
            .ShouldRevertWith<InvalidReachError>();
    }
}
