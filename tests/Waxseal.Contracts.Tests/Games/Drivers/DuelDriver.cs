using System.Numerics;
using System.Text;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.DuelManager;
using Waxseal.Contracts.DuelManager.ContractDefinition;
using Waxseal.Contracts.DuelResolver;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using NotRegisteredPlayerError = Waxseal.Contracts.DuelResolver.ContractDefinition.NotRegisteredPlayerError;

namespace Waxseal.Contracts.Tests.Games;

public sealed class DuelDriver(
    DuelManagerService manager, DuelResolverService resolver) : Driver(manager.ContractAddress)
{
    public DuelManagerService Manager => manager;

    public DuelResolverService Resolver => resolver;

    /// <param name="deployResolver">Deploys another resolver for the given manager, and returns its address.</param>
    public static async Task<DuelDriver> DeployAsync(Actor arbiter, Func<string, Task<string>>? deployResolver = null)
    {
        deployResolver ??= async manager =>
            (await DuelResolverService.DeployContractAndGetServiceAsync(arbiter.Web3, new() { Manager = manager }))
            .ContractAddress;
        var manager = await DuelManagerService.DeployContractAndGetServiceAsync(
            arbiter.Web3, new() { Arbiter = arbiter, Resolver = AddressUtil.ZERO_ADDRESS });
        var resolver = await deployResolver(manager.ContractAddress);
        await manager.SetResolverRequestAndWaitForReceiptAsync(resolver);
        return new(manager, new DuelResolverService(arbiter.Web3, resolver));
    }

    public override Task<TransactionReceipt> CreateAsync(
        Actor creator, Actor opponent, BigInteger stake, int turns = 1) =>
        manager.As(creator).CreateDuelRequestAndWaitForReceiptAsync(
            new CreateDuelFunction { Opponent = opponent, AmountToSend = stake });

    public override BigInteger IdIn(TransactionReceipt creation) => creation.Event<DuelCreatedEventDTO>().DuelId;

    public override Task<TransactionReceipt> JoinAsync(BigInteger id, Actor player, BigInteger stake) =>
        manager.As(player).AcceptDuelRequestAndWaitForReceiptAsync(
            new AcceptDuelFunction { DuelId = id, AmountToSend = stake });

    public override byte[] HashOf(Secret secret) => Keccak(Encoding.UTF8.GetBytes(WordOf(secret) + secret.SaltText));

    public override Task<TransactionReceipt> CommitHashAsync(BigInteger id, Actor player, byte[] hash) =>
        resolver.As(player).CommitMoveRequestAndWaitForReceiptAsync(id, hash);

    public override Task<TransactionReceipt> RevealAsync(BigInteger id, Actor player, Secret secret) =>
        resolver.As(player).RevealMoveRequestAndWaitForReceiptAsync(id, WordOf(secret), secret.SaltText);

    public override async Task<Func<Task<TransactionReceipt>>> PrepareFinishAsync(
        BigInteger id, Actor player, Secret secret)
    {
        await RevealAsync(id, player, secret);
        return () => manager.As(player).DeclareWinnerRequestAndWaitForReceiptAsync(id);
    }

    public override Task<TransactionReceipt> ClaimAsync(BigInteger id, Actor caller) =>
        manager.As(caller).ClaimVictoryIfTimeoutRequestAndWaitForReceiptAsync(id);

    public override Task<TransactionReceipt> CancelAsync(BigInteger id, Actor caller) =>
        manager.As(caller).CancelDuelRequestAndWaitForReceiptAsync(id);

    public override IReadOnlyList<byte[]> EndingCalls(BigInteger id) =>
    [
        new DeclareWinnerFunction { DuelId = id }.GetCallData(),
        new ClaimVictoryIfTimeoutFunction { DuelId = id }.GetCallData(),
        new CancelDuelFunction { DuelId = id }.GetCallData(),
    ];

    public override async Task<Outcome?> ResultAsync(BigInteger id) =>
        (await manager.DuelsQueryAsync(id)).Completed ? (Outcome)await manager.OutcomeOfQueryAsync(id) : null;

    public override Task ShouldRefuseAsync(Task attempt, Refusal refusal) => refusal switch
    {
        Refusal.UnequalStake => attempt.ShouldRevertWith<NotEnoughETHError>(),
        Refusal.SeatTaken or Refusal.Ended => attempt.ShouldRevertWith<DuelAlreadyResolvedError>(),
        Refusal.SelfJoin => attempt.ShouldRevertWith<InvalidPlayerError>(),
        Refusal.Outsider => attempt.ShouldRevertWith<NotRegisteredPlayerError>(),
        _ => attempt.ShouldRevertWith<UnknownDuelError>(),
    };

    internal static string WordOf(Secret secret) => secret.Move switch
    {
        Move.None => "",
        Move.Rock => "rock",
        Move.Paper => "paper",
        Move.Scissors => "scissors",
        _ => "lizard",
    };
}
