using Waxseal.Contracts.DecisionTrail.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Trails;

internal sealed class TrailRoleTests : TrailContractTest
{
    [Test]
    public async Task Create_GivesEachCreatorATrailOfItsOwn()
    {
        await Trails.As(Bob).CreateTrailRequestAndWaitForReceiptAsync("loans")
            .ShouldEmit(new TrailCreatedEventDTO { TrailId = IdOf(Bob), Creator = Bob, Name = "loans" });

        (await Trails.TrailIdOfQueryAsync(Bob, "loans")).ShouldBe(IdOf(Bob));
        (await Trails.GetTrailQueryAsync(IdOf(Bob))).Owner.ShouldBe(Bob.Address);
        (await Trails.FactoryQueryAsync()).ShouldBe(Factory.ContractAddress, StringCompareShould.IgnoreCase);
        await Trails.CreateTrailRequestAndWaitForReceiptAsync("loans")
            .ShouldRevertWith(new TrailExistsError { TrailId = Id });
    }

    [TestCase(0)]
    [TestCase(129)]
    public Task Create_RefusesANameOfTheWrongLength(int length) => Trails
        .CreateTrailRequestAndWaitForReceiptAsync(new string('n', length))
        .ShouldRevertWith(new InvalidTrailNameError { Length = length });

    [Test]
    public async Task Writer_AnchorsUntilItIsRemoved_AndManagesNothing()
    {
        await GrowAsync(0, 1, Bob).ShouldRevertWith(new NotTrailWriterError { Caller = Bob });
        await Trails.SetWriterRequestAndWaitForReceiptAsync(Id, Bob, true)
            .ShouldEmit(new TrailWriterSetEventDTO { TrailId = Id, Writer = Bob, Allowed = true });
        (await Trails.SetWriterRequestAndWaitForReceiptAsync(Id, Bob, true)).Logs.ShouldBeEmpty();
        (await Trails.GetWritersQueryAsync(Id)).ShouldBe([Bob.Address]);

        await GrowAsync(0, 1, Bob);
        (await Trails.GetAnchorQueryAsync(Id, 1, Log.Root(1))).Owner.ShouldBe(Alice.Address);
        await Trails.As(Bob).SetWriterRequestAndWaitForReceiptAsync(Id, Carol, true)
            .ShouldRevertWith(new NotTrailOwnerError { Caller = Bob });
        await Trails.As(Bob).OfferTrailRequestAndWaitForReceiptAsync(Id, Bob)
            .ShouldRevertWith(new NotTrailOwnerError { Caller = Bob });

        await Trails.SetWriterRequestAndWaitForReceiptAsync(Id, Bob, false);
        await GrowAsync(1, 2, Bob).ShouldRevertWith(new NotTrailWriterError { Caller = Bob });
    }

    [Test]
    public async Task NewOwner_MustAccept_AndOldAnchorsKeepTheirOwner()
    {
        await GrowAsync(0, 3);
        await Trails.OfferTrailRequestAndWaitForReceiptAsync(Id, Carol);
        await Trails.OfferTrailRequestAndWaitForReceiptAsync(Id, Bob)
            .ShouldEmit(new TrailOfferedEventDTO { TrailId = Id, NewOwner = Bob });
        await Trails.As(Carol).AcceptTrailRequestAndWaitForReceiptAsync(Id)
            .ShouldRevertWith(new TrailNotOfferedError { Caller = Carol });
        var offered = await Trails.GetTrailQueryAsync(Id);
        (offered.Owner, offered.PendingOwner).ShouldBe((Alice.Address, Bob.Address));

        await Trails.As(Bob).AcceptTrailRequestAndWaitForReceiptAsync(Id)
            .ShouldEmit(new TrailTransferredEventDTO { TrailId = Id, PreviousOwner = Alice, NewOwner = Bob });

        await Trails.As(Bob).AcceptTrailRequestAndWaitForReceiptAsync(Id)
            .ShouldRevertWith(new TrailNotOfferedError { Caller = Bob });
        await GrowAsync(3, 4).ShouldRevertWith(new NotTrailWriterError { Caller = Alice });
        await Trails.CreateTrailRequestAndWaitForReceiptAsync("loans")
            .ShouldRevertWith(new TrailExistsError { TrailId = Id });
        await GrowAsync(3, 4, Bob);
        (await Trails.GetAnchorQueryAsync(Id, 3, Log.Root(3))).Owner.ShouldBe(Alice.Address);
        (await Trails.GetAnchorQueryAsync(Id, 4, Log.Root(4))).Owner.ShouldBe(Bob.Address);
    }

    [Test]
    public Task TrailThatWasNeverCreated_CannotBeAnchored() => Trails.As(Bob)
        .AnchorRequestAndWaitForReceiptAsync(IdOf(Bob), 1, Log.Root(1), [])
        .ShouldRevertWith(new NotTrailWriterError { Caller = Bob });
}
