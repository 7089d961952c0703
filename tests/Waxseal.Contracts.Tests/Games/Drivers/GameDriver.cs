using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Game;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class GameDriver(GameService game) : Driver(game.ContractAddress)
{
    public GameService Service => game;

    public static async Task<GameDriver> DeployAsync(Actor deployer) =>
        new(await GameService.DeployContractAndGetServiceAsync(deployer.Web3, new()));

    public override Task<TransactionReceipt> CreateAsync(
        Actor creator, Actor opponent, BigInteger stake, int turns = 1) =>
        JoinAsync(0, creator, stake);

    public override BigInteger IdIn(TransactionReceipt creation) => creation.Event<GameCreatedEventDTO>().GameId;

    public override Task<TransactionReceipt> JoinAsync(BigInteger id, Actor player, BigInteger stake) =>
        game.As(player)
            .RegisterRequestAndWaitForReceiptAsync(new RegisterFunction { GameId = id, AmountToSend = stake });

    public override byte[] HashOf(Secret secret) => SHA256.HashData(Encoding.UTF8.GetBytes(TextOf(secret)));

    public override Task<TransactionReceipt> CommitHashAsync(BigInteger id, Actor player, byte[] hash) =>
        game.As(player).PlayRequestAndWaitForReceiptAsync(hash);

    public override Task<TransactionReceipt> RevealAsync(BigInteger id, Actor player, Secret secret) =>
        game.As(player).RevealRequestAndWaitForReceiptAsync(TextOf(secret));

    public override async Task<Func<Task<TransactionReceipt>>> PrepareFinishAsync(
        BigInteger id, Actor player, Secret secret)
    {
        await RevealAsync(id, player, secret);
        return () => game.As(player).GetOutcomeRequestAndWaitForReceiptAsync();
    }

    public override Task<TransactionReceipt> ClaimAsync(BigInteger id, Actor caller) =>
        game.As(caller).SettleRequestAndWaitForReceiptAsync(id);

    public override Task<TransactionReceipt> CancelAsync(BigInteger id, Actor caller) =>
        game.As(caller).CancelRequestAndWaitForReceiptAsync();

    public override IReadOnlyList<byte[]> EndingCalls(BigInteger id) =>
    [
        new SettleFunction { GameId = id }.GetCallData(),
        new GetOutcomeFunction().GetCallData(),
        new CancelFunction().GetCallData(),
    ];

    public override async Task<Outcome?> ResultAsync(BigInteger id) =>
        await game.GetGameDetailsQueryAsync(id) is { IsActive: false } details ? (Outcome)details.Outcome : null;

    public override Task ShouldRefuseAsync(Task attempt, Refusal refusal) => refusal switch
    {
        Refusal.UnequalStake => attempt.ShouldRevertWith<WrongStakeError>(),
        Refusal.SeatTaken or Refusal.Ended => attempt.ShouldRevertWith<WrongPhaseError>(),
        Refusal.SelfJoin => attempt.ShouldRevertWith<AlreadyInGameError>(),
        Refusal.Outsider => attempt.ShouldRevertWith<NotInGameError>(),
        _ => attempt.ShouldRevertWith<UnknownGameError>(),
    };

    internal static string TextOf(Secret secret) => $"{(int)secret.Move}-{secret.SaltText}";
}
