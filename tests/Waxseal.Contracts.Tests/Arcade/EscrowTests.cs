using Nethereum.Contracts;
using Nethereum.Util;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Erc721 = Waxseal.Contracts.GamePiece.ContractDefinition;
using Mock = Waxseal.Contracts.Mocks.UnrulyCollection.ContractDefinition;

namespace Waxseal.Contracts.Tests.Arcade;

public sealed class EscrowTests : ArcadeTest
{
    private static readonly Mischief[] Failures =
        [Mischief.Revert, Mischief.BurnGas, Mischief.RevertWithHugeData, Mischief.DoNothing, Mischief.SpendMuchGas];

    [Test]
    public async Task AHostileCollection_NeitherDropsItsLossNorTrapsTheOtherPiece(
        [ValueSource(nameof(Failures))] Mischief mischief, [Values] Seat hostile)
    {
        var id = hostile == Seat.A
            ? await DecideAsync(Carols, Move.Rock, Alices, Move.Paper)
            : await DecideAsync(Alices, Move.Paper, Carols, Move.Rock);
        await MisbehaveAsync(mischief);

        await SettleAsync(id, gas: 1_000_000)
            .ShouldEmit(
                new PieceKeptEventDTO { Collection = Carols.Collection, TokenId = Carols.TokenId, Depositor = Carol });

        await ShouldBeHomeAsync(Alices);
        (await RecordAsync(Alices), await RecordAsync(Carols), await TicketsOfAsync(Alice))
            .ShouldBe(((1, 0, 0), (0, 1, 0), 10));
        await MisbehaveAsync(Mischief.None);
        await RetrieveAsync(Carols, Carol);
        await ShouldBeHomeAsync(Carols);
    }

    [Test]
    public async Task AReceiverThatRefusesOrReenters_IsNeverCalled_AndGetsItsPieceBack([Values] bool reenters)
    {
        var hostile = await HostileReceiver.DeployAsync(Node);
        var hostiles = await MintAsync(hostile);
        var id = await DecideAsync(hostiles, Move.Rock, Alices, Move.Paper);
        await (reenters
            ? hostile.ReenterWithAsync(Hall.ContractAddress, new SettleFunction { MatchId = id })
            : hostile.SetBehaviorAsync(ReceiverBehavior.Revert));

        await SettleAsync(id);

        await ShouldBeHomeAsync(hostiles, Alices);
        (await RecordAsync(hostiles)).ShouldBe((0, 1, 0));
        ((int)(await hostile.GetReentriesAsync()).Attempts).ShouldBe(0);
    }

    [Test]
    public async Task ACollectionThatReenters_CannotSettleTwice()
    {
        var id = await DecideAsync(Carols, Move.Paper, Alices, Move.Rock);
        await Unruly.ArmReentryRequestAndWaitForReceiptAsync(
            Hall.ContractAddress, new SettleFunction { MatchId = id }.GetCallData());

        await SettleAsync(id).ShouldEmit<Mock.ReenteredEventDTO>(reentry => !reentry.Success);

        (await RecordAsync(Carols), await TicketsOfAsync(Carol)).ShouldBe(((1, 0, 0), 10));
        await ShouldBeHomeAsync(Carols, Alices);
    }

    [Test]
    public async Task ACollectionThatReenters_ReachesNoCallThatMovesAPieceOrChangesARecord()
    {
        byte[][] calls =
        [
            new ChallengeFunction { Collection = Nobody, Invited = Nobody }.GetCallData(),
            new JoinFunction { Collection = Nobody }.GetCallData(),
            new PlayHouseFunction { Collection = Nobody }.GetCallData(),
            new AbandonFunction().GetCallData(),
            new SettleFunction().GetCallData(),
            new RetrieveFunction { Collection = Nobody, To = Nobody }.GetCallData(),
            new ResetRecordFunction { Collection = Nobody }.GetCallData(),
        ];
        var guarded = Sha3Keccack.Current.CalculateHash("ReentrancyGuardReentrantCall()"u8.ToArray())[..4];

        foreach (var call in calls)
        {
            await Unruly.ArmReentryRequestAndWaitForReceiptAsync(Hall.ContractAddress, call);
            var opened = await ChallengeAsync(Carols);

            opened.Event<Mock.ReenteredEventDTO>().Result.ShouldBe(guarded);
            await AbandonAsync(opened.Event<MatchOpenedEventDTO>().MatchId, Carol);
        }
    }

    [Test]
    public async Task ADepositorThatRefusesSafeTransfers_StillRetrievesItsPiece()
    {
        var hostile = await HostileReceiver.DeployAsync(Node, ReceiverBehavior.Revert);
        var hostiles = await MintUnrulyAsync(hostile, 2);
        var id = await DecideAsync(hostiles, Move.Rock, Alices, Move.Rock);
        await MisbehaveAsync(Mischief.Revert);
        await SettleAsync(id).ShouldEmit<PieceKeptEventDTO>();
        await MisbehaveAsync(Mischief.None);

        await RetrieveAsync(hostiles, hostile);

        await ShouldBeHomeAsync(hostiles);
    }

    [Test]
    public async Task AKeptPiece_IsRetrievedOnce_ByItsDepositorAlone_ToAnyAddress()
    {
        await StrandCarolsAsync();

        await RetrieveAsync(Carols with { Player = Alice }, Alice).ShouldRevertWith<NotDepositorError>();
        await ChallengeAsync(Carols with { Player = Alice }).ShouldRevertWith<NotPieceOwnerError>();
        await RetrieveAsync(Carols, Dave).ShouldEmit(
            new PieceReturnedEventDTO
            {
                Collection = Carols.Collection,
                TokenId = Carols.TokenId,
                Depositor = Carol,
                To = Dave,
            });

        await ShouldBeWithAsync(Carols, Dave);
        await RetrieveAsync(Carols, Carol).ShouldRevertWith<NotDepositorError>();
    }

    [Test]
    public async Task AFailedRetrieval_KeepsTheClaim()
    {
        await StrandCarolsAsync();

        await RetrieveAsync(Carols, Tickets.ContractAddress).ShouldRevertWith<Erc721.ERC721InvalidReceiverError>();
        await RetrieveAsync(Carols, Hall.ContractAddress).ShouldRevertWith<UnexpectedPieceError>();
        await MisbehaveAsync(Mischief.DoNothing);
        await RetrieveAsync(Carols, Carol).ShouldRevertWith<PieceNotMovedError>();

        await MisbehaveAsync(Mischief.SpendMuchGas);
        await RetrieveAsync(Carols, Carol);
        await ShouldBeHomeAsync(Carols);
    }

    [Test]
    public async Task AClaimOnAPieceThatItsCollectionTookAway_DoesNotCatchTheNextOwner()
    {
        await StrandCarolsAsync();
        await Unruly.SeizeRequestAndWaitForReceiptAsync(Bob, Carols.TokenId);
        await Unruly.As(Bob).ApproveRequestAndWaitForReceiptAsync(Hall.ContractAddress, Carols.TokenId);
        var seized = Carols with { Player = Bob };

        var id = await OpenAsync(seized);

        await RetrieveAsync(Carols, Carol).ShouldRevertWith<NotDepositorError>();
        await AbandonAsync(id, Bob);
        await ShouldBeHomeAsync(seized);
    }

    [Test]
    public async Task TooLittleGas_CannotStrandAnHonestPiece()
    {
        var id = await DecideAsync(Alices, Move.Rock, Bobs, Move.Paper);
        var settled = false;

        for (var gas = 120_000; !settled; gas += 5_000)
        {
            try
            {
                (await SettleAsync(id, gas)).Events<PieceKeptEventDTO>().ShouldBeEmpty();
                settled = true;
            }
            catch (RevertedException) when (gas < 500_000)
            {
            }
        }

        await ShouldBeHomeAsync(Alices, Bobs);
    }

    [Test]
    public async Task AFailedReturnWithTooLittleGasToBeFair_IsRefused()
    {
        var id = await OpenAsync(Carols);
        await MisbehaveAsync(Mischief.Revert);

        await Hall.As(Carol).AbandonRequestAndWaitForReceiptAsync(new AbandonFunction { MatchId = id, Gas = 300_000 })
            .ShouldRevertWith<NotEnoughGasError>();
    }

    [Test]
    public async Task OnlyAnOwnerCanEscrowAPiece_ThoughTheArcadeIsApproved()
    {
        await ChallengeAsync(Alices with { Player = Bob }).ShouldRevertWith<NotPieceOwnerError>();
        await PlayHouseAsync(Carols with { Player = Bob }, Move.Rock).ShouldRevertWith<NotPieceOwnerError>();
        await JoinAsync(await OpenAsync(Alices), Carols with { Player = Bob }).ShouldRevertWith<NotPieceOwnerError>();
    }

    [Test]
    public async Task WhatIsNotAnNft_IsRefused()
    {
        foreach (var collection in new[] { Tickets.ContractAddress, Hall.ContractAddress, Dave, Nobody })
            await ChallengeAsync(new Entrant(Alice, collection, 0)).ShouldRevertWith<NotPieceOwnerError>();
    }

    [Test]
    public async Task ACollectionThatDoesNotHandOver_GetsNoSeat(
        [Values(Mischief.DoNothing, Mischief.ClaimCallerOwns)] Mischief lie)
    {
        await MisbehaveAsync(lie);

        await ChallengeAsync(Carols).ShouldRevertWith<PieceNotMovedError>();
    }

    [Test]
    public async Task APieceSentByMistake_IsRefused()
    {
        var arcade = Hall.ContractAddress;

        await Unruly.As(Carol).SafeTransferFromRequestAndWaitForReceiptAsync(Carol, arcade, Carols.TokenId)
            .ShouldRevertWith<UnexpectedPieceError>();
        await Monsters.As(Alice).TransferFromRequestAndWaitForReceiptAsync(Alice, arcade, Alices.TokenId)
            .ShouldRevertWith<Erc721.SentToArcadeError>();
        await Monsters.MintDrawnRequestAndWaitForReceiptAsync(arcade).ShouldRevertWith<Erc721.SentToArcadeError>();
    }

    private async Task StrandCarolsAsync()
    {
        var id = await DecideAsync(Alices, Move.Rock, Carols, Move.Rock);
        await MisbehaveAsync(Mischief.Revert);
        await SettleAsync(id).ShouldEmit<PieceKeptEventDTO>();
        await MisbehaveAsync(Mischief.None);
    }
}
