using System.Numerics;
using Nethereum.Contracts;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.Contracts.HostileWallet;
using Waxseal.Harness.Contracts.HostileWallet.ContractDefinition;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

/// <summary>
/// What a <see cref="HostileReceiver"/> does when it is paid, or called by a token hook or anything else.
/// </summary>
public enum ReceiverBehavior
{
    /// <summary>Accepts.</summary>
    Accept = 0,

    /// <summary>Reverts with <c>PaymentRefused()</c>.</summary>
    Revert = 1,

    /// <summary>Uses up all the gas that it was given.</summary>
    BurnGas = 2,

    /// <summary>Accepts, and returns as much data as three quarters of its gas can pay for.</summary>
    ReturnHugeData = 3,

    /// <summary>Reverts with as much data as three quarters of its gas can pay for.</summary>
    RevertWithHugeData = 4,

    /// <summary>Accepts and writes to storage, as a smart wallet may: about 25,000 gas the first time.</summary>
    WriteStorage = 6,
}

/// <summary>
/// A contract that takes part like any account and then misbehaves when it is paid. A generated service made with its
/// <see cref="Actor.Web3"/> acts as it: the contract makes each call, with value from its own balance, while another
/// account pays the gas.
/// </summary>
public sealed class HostileReceiver : Actor
{
    private readonly HostileWalletService wallet;

    private HostileReceiver(DevNode node, string name, string address)
        : base(node, name, address) => wallet = new HostileWalletService(node.Accounts[^1].Web3, address);

    /// <summary>Deploys one and gives it 10,000 ETH.</summary>
    public static async Task<HostileReceiver> DeployAsync(
        DevNode node, ReceiverBehavior behavior = ReceiverBehavior.Accept, string name = "hostile")
    {
        var receipt = await HostileWalletService
            .DeployContractAndWaitForReceiptAsync(node.Accounts[^1].Web3, new HostileWalletDeployment())
            .ConfigureAwait(false);
        node.Label(receipt.ContractAddress, name);
        await node.SetBalanceAsync(receipt.ContractAddress, DevNode.StandardBalance).ConfigureAwait(false);
        var receiver = new HostileReceiver(node, name, receipt.ContractAddress);
        if (behavior != ReceiverBehavior.Accept)
            await receiver.SetBehaviorAsync(behavior).ConfigureAwait(false);
        return receiver;
    }

    /// <summary>Switches what it does from now on. This mines a block.</summary>
    public Task SetBehaviorAsync(ReceiverBehavior behavior) => Enum.IsDefined(behavior)
        ? wallet.BehaveRequestAndWaitForReceiptAsync((byte)behavior)
        : throw new ArgumentOutOfRangeException(nameof(behavior));

    /// <summary>
    /// From now on it answers each payment or hook by making this call, once, and then accepts whether the call worked
    /// or not. It needs about 20,000 gas besides the call's own. This mines a block and resets the counts.
    /// </summary>
    /// <param name="target">The contract to call.</param>
    /// <param name="call">A generated function message. Its <c>AmountToSend</c> is sent along.</param>
    public Task ReenterWithAsync<TFunction>(string target, TFunction call)
        where TFunction : FunctionMessage =>
        ReenterWithAsync(target, call.GetCallData(), call.AmountToSend);

    /// <summary>The same with raw calldata.</summary>
    public Task ReenterWithAsync(string target, byte[] calldata, BigInteger value = default) =>
        wallet.ArmReentryRequestAndWaitForReceiptAsync(Hex.Address(target), value, calldata);

    /// <summary>
    /// How many re-entries it tried and how many worked. One whose payment was undone, because it ran out of gas or
    /// the transaction reverted, leaves no record.
    /// </summary>
    public async Task<(int Attempts, int Successes)> GetReentriesAsync() => (
        (int)await wallet.ReentryAttemptsQueryAsync().ConfigureAwait(false),
        (int)await wallet.ReentrySuccessesQueryAsync().ConfigureAwait(false));

    /// <summary>
    /// Its re-entries in one transaction, each with the data that the call returned or reverted with.
    /// </summary>
    public IReadOnlyList<(bool Succeeded, byte[] Data)> ReentriesIn(TransactionReceipt receipt) =>
        [.. receipt.Events<ReenteredEventDTO>(Address).Select(each => (each.Success, each.Result))];

    private protected override Sender CreateSender() => new ForwardingSender(this, Node.Accounts[^1]);

    private sealed class ForwardingSender(Actor wallet, Actor payer) : Sender(wallet)
    {
        public override async Task<HexBigInteger> EstimateGasAsync(CallInput callInput)
        {
            try
            {
                return await payer.Web3.TransactionManager.EstimateGasAsync(Forward(callInput)).ConfigureAwait(false);
            }
            catch (RevertedException error)
            {
                Node.Rpc.RememberFailedEstimate(callInput, error);
                throw;
            }
        }

        public override Task<string> SendTransactionAsync(TransactionInput transactionInput) => payer.Web3
            .TransactionManager.SendTransactionAsync(Forward(transactionInput));

        private TransactionInput Forward(CallInput call) => new()
        {
            To = Address,
            Gas = call.Gas,
            Data = new ForwardCallFunction
            {
                Target = call.To ?? throw new NotSupportedException("A hostile receiver cannot deploy contracts."),
                Amount = call.Value?.Value ?? 0,
                Payload = Hex.ToBytes(call.Data),
            }.GetCallData().ToHex(prefix: true),
        };
    }
}
