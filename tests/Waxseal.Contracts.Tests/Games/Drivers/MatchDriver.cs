using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Contracts.WinningToken;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class MatchDriver(
    RockPaperScissorsService match, WinningTokenService token) : Driver(match.ContractAddress)
{
    public RockPaperScissorsService Service => match;

    public WinningTokenService Token => token;

    public override int OpenSeatSeconds => 86_400;

    public static async Task<MatchDriver> DeployAsync(Actor deployer, int feePercent)
    {
        var match = await RockPaperScissorsService.DeployContractAndGetServiceAsync(
            deployer.Web3, new() { FeePercent = feePercent });
        return new(match, new WinningTokenService(deployer.Web3, await match.WinningTokenQueryAsync()));
    }

    public override Task<TransactionReceipt> CreateAsync(
        Actor creator, Actor opponent, BigInteger stake, int turns = 1) =>
        CreateAsync(creator, stake, turns, PhaseSeconds);

    public Task<TransactionReceipt> CreateAsync(
        Actor creator, BigInteger stake, BigInteger turns, BigInteger timeout) =>
        match.As(creator).CreateGameWithEthRequestAndWaitForReceiptAsync(
            new CreateGameWithEthFunction { TotalTurns = turns, TimeoutInterval = timeout, AmountToSend = stake });

    public override BigInteger IdIn(TransactionReceipt creation) => creation.Event<GameCreatedEventDTO>().GameId;

    public override Task<TransactionReceipt> JoinAsync(BigInteger id, Actor player, BigInteger stake) =>
        match.As(player).JoinGameWithEthRequestAndWaitForReceiptAsync(
            new JoinGameWithEthFunction { GameId = id, AmountToSend = stake });

    public override byte[] HashOf(Secret secret) => Keccak([(byte)secret.Move, .. secret.Salt]);

    public override Task<TransactionReceipt> CommitHashAsync(BigInteger id, Actor player, byte[] hash) =>
        match.As(player).CommitMoveRequestAndWaitForReceiptAsync(id, hash);

    public override Task<TransactionReceipt> RevealAsync(BigInteger id, Actor player, Secret secret) =>
        match.As(player).RevealMoveRequestAndWaitForReceiptAsync(id, (byte)secret.Move, secret.Salt);

    public override Task<Func<Task<TransactionReceipt>>> PrepareFinishAsync(
        BigInteger id, Actor player, Secret secret) =>
        Task.FromResult(() => RevealAsync(id, player, secret));

    public override async Task<TransactionReceipt> ClaimAsync(BigInteger id, Actor caller) =>
        (await GameAsync(id)).PlayerB == AddressUtil.ZERO_ADDRESS
            ? await match.As(caller).TimeoutJoinRequestAndWaitForReceiptAsync(id)
            : await match.As(caller).TimeoutRevealRequestAndWaitForReceiptAsync(id);

    public override Task<TransactionReceipt> CancelAsync(BigInteger id, Actor caller) =>
        match.As(caller).CancelGameRequestAndWaitForReceiptAsync(id);

    public override IReadOnlyList<byte[]> EndingCalls(BigInteger id) =>
    [
        new TimeoutRevealFunction { GameId = id }.GetCallData(),
        new TimeoutJoinFunction { GameId = id }.GetCallData(),
        new CancelGameFunction { GameId = id }.GetCallData(),
    ];

    public async Task<GameView> GameAsync(BigInteger id) => (await match.GamesQueryAsync(id)).Game;

    public override async Task<Outcome?> ResultAsync(BigInteger id) =>
        (await match.TableOfQueryAsync(
            id)).Table is { Phase: (byte)Phase.Closed } table ? (Outcome)table.Outcome : null;

    public override Task ShouldRefuseAsync(Task attempt, Refusal refusal) => refusal switch
    {
        Refusal.UnequalStake => attempt.ShouldRevertWith<WrongStakeError>(),
        Refusal.SeatTaken or Refusal.Ended => attempt.ShouldRevertWith<WrongPhaseError>(),
        Refusal.SelfJoin => attempt.ShouldRevertWith<InvalidPlayerError>(),
        Refusal.Outsider => attempt.ShouldRevertWith<NotRegisteredPlayerError>(),
        _ => attempt.ShouldRevertWith<UnknownGameError>(),
    };
}
