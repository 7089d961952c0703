using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.Contracts.HostileErc20;
using Waxseal.Harness.Contracts.HostileErc20.ContractDefinition;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

/// <summary>The ways in which a <see cref="HostileToken"/> departs from ERC-20. They combine.</summary>
[Flags]
public enum TokenBehavior
{
    /// <summary>An ordinary token.</summary>
    None = 0,

    /// <summary>Burns 1% of each transfer, rounded up, so that less arrives than was sent.</summary>
    TakeFee = 1,

    /// <summary>Every transfer moves nothing and returns false. Approvals work.</summary>
    ReturnFalse = 2,

    /// <summary>Transfers and approvals work, and return no data.</summary>
    ReturnNothing = 4,

    /// <summary>A transfer of zero reverts with <c>ZeroAmountRefused()</c>.</summary>
    RefuseZero = 8,

    /// <summary>Burns 1% of each transfer, rounded up, from the sender's balance, on top of the amount.</summary>
    ChargeSender = 16,

    /// <summary>Every transfer reverts with <c>TokenPaused()</c>.</summary>
    Pause = 32,

    /// <summary>Every transfer uses up all the gas that it was given.</summary>
    BurnGas = 64,

    /// <summary>An allowance has to be set to zero before it can be set to anything else.</summary>
    RefuseAllowanceChange = 128,
}

/// <summary>
/// An ERC-20 token that misbehaves on demand. It converts to its address. Each call that changes it mines a block.
/// </summary>
public sealed class HostileToken
{
    private readonly HostileErc20Service token;

    private HostileToken(HostileErc20Service token) => this.token = token;

    /// <summary>Its address, checksummed.</summary>
    public string Address => token.ContractAddress;

    /// <summary>The token's address.</summary>
    public static implicit operator string(HostileToken token) => token.Address;

    /// <summary>Deploys one, with no supply.</summary>
    /// <param name="node">The node.</param>
    /// <param name="behavior">How it misbehaves from the start.</param>
    /// <param name="name">Its name in failure messages, and its symbol.</param>
    /// <param name="decimals">What <c>decimals()</c> returns.</param>
    public static async Task<HostileToken> DeployAsync(
        DevNode node, TokenBehavior behavior = TokenBehavior.None, string name = "token", byte decimals = 18)
    {
        var token = await HostileErc20Service.DeployContractAndGetServiceAsync(
            node.Accounts[^1].Web3,
            new HostileErc20Deployment { TokenSymbol = name, TokenDecimals = decimals, Flags = Flags(behavior) })
            .ConfigureAwait(false);
        node.Label(token.ContractAddress, name);
        return new HostileToken(token);
    }

    /// <summary>Replaces its behaviour. Blocked addresses and a re-entry stay as they are.</summary>
    public Task SetBehaviorAsync(TokenBehavior behavior) =>
        token.SetBehaviorRequestAndWaitForReceiptAsync(Flags(behavior));

    /// <summary>Makes every transfer from or to an address revert with <c>AddressBlocked</c>, or ends that.</summary>
    public Task BlockAsync(string address, bool blocked = true) =>
        token.SetBlockedRequestAndWaitForReceiptAsync(Hex.Address(address), blocked);

    /// <summary>
    /// From now on the token itself makes this call in each transfer, after the balances have moved. The transfer goes
    /// through whether the call worked or not. This resets the counts.
    /// </summary>
    /// <param name="target">The contract to call; the zero address ends the re-entries.</param>
    /// <param name="call">A generated function message.</param>
    public Task ReenterWithAsync<TFunction>(string target, TFunction call)
        where TFunction : FunctionMessage =>
        ReenterWithAsync(target, call.GetCallData());

    /// <summary>The same with raw calldata.</summary>
    public Task ReenterWithAsync(string target, byte[] calldata) =>
        token.SetReentryRequestAndWaitForReceiptAsync(Hex.Address(target), calldata);

    /// <summary>How many re-entries it tried and how many worked. An undone transfer leaves no record.</summary>
    public async Task<(int Attempts, int Successes)> GetReentriesAsync() => (
        (int)await token.ReentryAttemptsQueryAsync().ConfigureAwait(false),
        (int)await token.ReentrySuccessesQueryAsync().ConfigureAwait(false));

    /// <summary>Creates tokens, whatever the behaviour.</summary>
    public Task<TransactionReceipt> MintAsync(string to, BigInteger amount) =>
        token.MintRequestAndWaitForReceiptAsync(Hex.Address(to), amount);

    /// <summary>Sets an allowance, as its owner; without an amount, an unlimited one.</summary>
    public Task<TransactionReceipt> ApproveAsync(Actor owner, string spender, BigInteger? amount = null) =>
        token.As(owner).ApproveRequestAndWaitForReceiptAsync(
            Hex.Address(spender), amount ?? (BigInteger.One << 256) - 1);

    /// <summary>Transfers as an actor.</summary>
    public Task<TransactionReceipt> TransferAsync(Actor from, string to, BigInteger amount) =>
        token.As(from).TransferRequestAndWaitForReceiptAsync(Hex.Address(to), amount);

    /// <summary>An address's balance.</summary>
    public Task<BigInteger> BalanceOfAsync(string address) => token.BalanceOfQueryAsync(Hex.Address(address));

    internal static byte Flags(TokenBehavior behavior) =>
        (uint)behavior <= byte.MaxValue ? (byte)behavior : throw new ArgumentOutOfRangeException(nameof(behavior));
}
