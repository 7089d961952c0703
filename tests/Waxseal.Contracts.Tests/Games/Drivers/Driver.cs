using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Game;
using Waxseal.Harness;

namespace Waxseal.Contracts.Tests.Games;

/// <summary>One vocabulary over the three games, so that a rule which they share is tested once.</summary>
public abstract class Driver(string address)
{
    public const int PhaseSeconds = 600;

    /// <summary>The contract that holds the stakes.</summary>
    public string Address => address;

    public virtual int OpenSeatSeconds => PhaseSeconds;

    public static async Task<Driver> DeployAsync(GameKind kind, Actor deployer, int feePercent = 0) => kind switch
    {
        GameKind.Game => await GameDriver.DeployAsync(deployer),
        GameKind.Duel => await DuelDriver.DeployAsync(deployer),
        _ => await MatchDriver.DeployAsync(deployer, feePercent),
    };

    public abstract Task<TransactionReceipt> CreateAsync(
        Actor creator, Actor opponent, BigInteger stake, int turns = 1);

    public abstract BigInteger IdIn(TransactionReceipt creation);

    public abstract Task<TransactionReceipt> JoinAsync(BigInteger id, Actor player, BigInteger stake);

    /// <summary>The commitment, by the formula of the contract that this game replaces.</summary>
    public abstract byte[] HashOf(Secret secret);

    public abstract Task<TransactionReceipt> CommitHashAsync(BigInteger id, Actor player, byte[] hash);

    public abstract Task<TransactionReceipt> RevealAsync(BigInteger id, Actor player, Secret secret);

    /// <summary>Makes the last reveal, and returns the transaction that pays the game out.</summary>
    public abstract Task<Func<Task<TransactionReceipt>>> PrepareFinishAsync(BigInteger id, Actor player, Secret secret);

    /// <summary>The call that ends a game whose deadline has passed.</summary>
    public abstract Task<TransactionReceipt> ClaimAsync(BigInteger id, Actor caller);

    public abstract Task<TransactionReceipt> CancelAsync(BigInteger id, Actor caller);

    /// <summary>The calldata of every call that can end a game.</summary>
    public abstract IReadOnlyList<byte[]> EndingCalls(BigInteger id);

    /// <summary>How the game ended, or null while it runs.</summary>
    public abstract Task<Outcome?> ResultAsync(BigInteger id);

    public abstract Task ShouldRefuseAsync(Task attempt, Refusal refusal);

    public Task<TransactionReceipt> CommitAsync(BigInteger id, Actor player, Secret secret) =>
        CommitHashAsync(id, player, HashOf(secret));

    public async Task<BigInteger> OpenAsync(Actor creator, Actor opponent, BigInteger stake, int turns = 1) =>
        IdIn(await CreateAsync(creator, opponent, stake, turns));

    public async Task<BigInteger> StartAsync(Actor a, Actor b, BigInteger stake, int turns = 1)
    {
        var id = await OpenAsync(a, b, stake, turns);
        await JoinAsync(id, b, stake);
        return id;
    }

    /// <summary>Plays the last turn up to the transaction that pays, and returns that, unsent.</summary>
    public async Task<Func<Task<TransactionReceipt>>> PlayUpToPayoutAsync(
        BigInteger id, Actor a, Move moveA, Actor b, Move moveB)
    {
        var (secretA, secretB) = (Secret.Of(moveA, 1), Secret.Of(moveB, 2));
        await CommitAsync(id, a, secretA);
        await CommitAsync(id, b, secretB);
        await RevealAsync(id, a, secretA);
        return await PrepareFinishAsync(id, b, secretB);
    }

    public async Task<TransactionReceipt> PlayAsync(BigInteger id, Actor a, Move moveA, Actor b, Move moveB) =>
        await (await PlayUpToPayoutAsync(id, a, moveA, b, moveB))();

    // Every game inherits the same payment calls, so one generated service reaches them all.
    public Task<BigInteger> OwedAsync(Actor player) => new GameService(player.Web3, Address).OwedQueryAsync(player);

    public Task<TransactionReceipt> WithdrawAsync(Actor player, string to) =>
        new GameService(player.Web3, Address).WithdrawRequestAndWaitForReceiptAsync(to);

    protected static byte[] Keccak(byte[] bytes) => Nethereum.Util.Sha3Keccack.Current.CalculateHash(bytes);
}
