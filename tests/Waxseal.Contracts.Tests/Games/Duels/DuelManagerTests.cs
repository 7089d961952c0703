using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.DuelManager;
using Waxseal.Contracts.DuelManager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class DuelManagerTests : StakedGameTest
{
    private const string Nobody = AddressUtil.ZERO_ADDRESS;

    private DuelDriver duel = null!;

    protected override async Task SetUpChainAsync() => duel = await DuelDriver.DeployAsync(Deployer);

    [Test]
    public async Task TheResolver_IsSetOnceByTheArbiterBeforeAnyDuel()
    {
        var manager = await DeployManagerAsync(Carol, Nobody);
        var resolver = duel.Resolver.ContractAddress;
        (await manager.ArbiterQueryAsync()).ShouldBe(Carol.Address);

        await manager.CreateDuelRequestAndWaitForReceiptAsync(
            new CreateDuelFunction { Opponent = Bob, AmountToSend = 1 })
            .ShouldRevertWith<ResolverNotSetError>();
        await manager.SetResolverRequestAndWaitForReceiptAsync(resolver).ShouldRevertWith<NotArbiterError>();
        await manager.As(Carol).SetResolverRequestAndWaitForReceiptAsync(Dave).ShouldRevertWith<InvalidResolverError>();
        await manager.As(Carol).SetResolverRequestAndWaitForReceiptAsync(resolver)
            .ShouldEmit(new ResolverSetEventDTO { Resolver = resolver });
        await manager.As(Carol).SetResolverRequestAndWaitForReceiptAsync(resolver)
            .ShouldRevertWith<ResolverAlreadySetError>();
    }

    [Test]
    public async Task TheConstructor_NeedsAResolverOrSomeoneToSetOne()
    {
        await DeployManagerAsync(Nobody, Nobody).ShouldRevertWith<InvalidResolverError>();

        (await (await DeployManagerAsync(Nobody, Dave)).ResolverQueryAsync()).ShouldBe(Dave.Address);
    }

    [Test]
    public async Task Create_WithNoStakeOrNoOpponent_IsRefused()
    {
        await duel.CreateAsync(Alice, Bob, 0).ShouldRevertWith<NotEnoughETHError>();
        await duel.CreateAsync(Alice, Alice, 1).ShouldRevertWith<InvalidPlayerError>();
        await duel.CreateAsync(Alice, Node.Impersonate(Nobody), 1).ShouldRevertWith<InvalidPlayerError>();
    }

    [Test]
    public async Task Create_ReturnsAndEmitsANewIdEachTime()
    {
        foreach (var id in new[] { 0, 1, 2 })
        {
            (await duel.Manager.As(Alice).ContractHandler
                .QueryAsync<CreateDuelFunction, BigInteger>(new() { Opponent = Bob, AmountToSend = 1 })).ShouldBe(id);
            await duel.CreateAsync(Alice, Bob, 1)
                .ShouldEmit(new DuelCreatedEventDTO { DuelId = id, Player1 = Alice, Player2 = Bob, BetAmount = 1 });
        }

        (await duel.Manager.DuelCounterQueryAsync()).ShouldBe(3);
    }

    [Test]
    public async Task Accept_ByAnyoneButTheInvited_IsRefused() =>
        await duel.JoinAsync(await duel.OpenAsync(Alice, Bob, Stake), Carol, Stake)
            .ShouldRevertWith<InvalidPlayerError>();

    [Test]
    public async Task TheViews_FollowADuel()
    {
        var expected = new DuelsOutputDTO { Player1 = Nobody, Player2 = Nobody, Winner = Nobody };
        (await duel.Manager.DuelsQueryAsync(0)).ShouldBeEquivalentTo(expected);
        await duel.Manager.DeadlineOfQueryAsync(0).ShouldRevertWith(new UnknownDuelError { DuelId = 0 });
        await duel.Manager.OutcomeOfQueryAsync(0).ShouldRevertWith<UnknownDuelError>();

        var createdAt = await Node.GetTimeAsync(await duel.CreateAsync(Alice, Bob, Stake));
        (expected.Player1, expected.Player2, expected.BetAmount, expected.Player1Paid) = (Alice, Bob, Stake, true);
        (await duel.Manager.DuelsQueryAsync(0)).ShouldBeEquivalentTo(expected);
        (await duel.Manager.DeadlineOfQueryAsync(0)).ShouldBe(createdAt + await duel.Manager.RevealTimeoutQueryAsync());

        var accept =
            await duel.JoinAsync(0, Bob, Stake).ShouldEmit(new DuelAcceptedEventDTO { DuelId = 0, Player2 = Bob });
        (await duel.Manager.DeadlineOfQueryAsync(0)).ShouldBe(await Node.GetTimeAsync(accept) + 600);

        await duel.PlayAsync(0, Alice, Move.Rock, Bob, Move.Paper)
            .ShouldEmit(new DuelResolvedEventDTO { DuelId = 0, Winner = Bob, Prize = 2 * Stake });
        (expected.Player2Paid, expected.Completed, expected.Winner) = (true, true, Bob);
        (await duel.Manager.DuelsQueryAsync(0)).ShouldBeEquivalentTo(expected);
        (await duel.Manager.DeadlineOfQueryAsync(0)).ShouldBe(0);
    }

    [Test]
    public async Task ADrawAndARefund_AreToldApart()
    {
        await duel.PlayAsync(await duel.StartAsync(Alice, Bob, Stake), Alice, Move.Rock, Bob, Move.Rock)
            .ShouldEmit(new DuelResolvedEventDTO { DuelId = 0, Winner = Nobody, Prize = 0 });
        await duel.CancelAsync(await duel.OpenAsync(Alice, Bob, Stake), Alice)
            .ShouldEmit(new DuelCancelledEventDTO { DuelId = 1 }).ShouldNotEmit<DuelResolvedEventDTO>();
    }

    [Test]
    public async Task DeclareWinner_WaitsForBothRevealsAndIsThenOpenToAnyone()
    {
        Task<TransactionReceipt> Declare() => duel.Manager.As(Carol).DeclareWinnerRequestAndWaitForReceiptAsync(0);
        await duel.OpenAsync(Alice, Bob, Stake);
        await Declare().ShouldRevertWith<DuelNotReadyError>();
        await duel.JoinAsync(0, Bob, Stake);
        await duel.CommitAsync(0, Alice, Paper);
        await duel.CommitAsync(0, Bob, Rock);
        await duel.RevealAsync(0, Alice, Paper);
        await Declare().ShouldRevertWith<DuelNotReadyError>();
        await duel.RevealAsync(0, Bob, Rock);

        await Declare().ShouldChangeBalance(Alice, 2 * Stake)
            .ShouldEmit(new DuelResolvedEventDTO { DuelId = 0, Winner = Alice, Prize = 2 * Stake });
    }

    [Test]
    [Category("Timeout")]
    public async Task ADuelPlayedInEveryLastSecond_KeepsItsLastDeadline()
    {
        var id = await duel.OpenAsync(Alice, Bob, Stake);
        var accept = await duel.JoinAsync(id, Bob, Stake);
        await duel.CommitAsync(id, Alice, Paper);
        await NextBlockAtAsync(accept, 600);
        await duel.CommitAsync(id, Bob, Rock);
        await NextBlockAtAsync(accept, 1_200);
        await duel.RevealAsync(id, Bob, Rock);
        await NextBlockAtAsync(accept, 1_800);

        await duel.ClaimAsync(id, Bob).ShouldRevertWith<DeadlineNotPassedError>();
        await (await duel.PrepareFinishAsync(id, Alice, Paper))().ShouldChangeBalance(Alice, 2 * Stake);
    }

    private Task<DuelManagerService> DeployManagerAsync(string arbiter, string resolver) =>
        DuelManagerService.DeployContractAndGetServiceAsync(
            Deployer.Web3, new() { Arbiter = arbiter, Resolver = resolver });
}
