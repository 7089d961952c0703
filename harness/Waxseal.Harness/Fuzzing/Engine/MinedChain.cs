using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Hex.HexTypes;
using Nethereum.JsonRpc.Client.RpcMessages;
using Nethereum.RPC.Eth.DTOs;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>Carries out a run with real transactions, in the same blocks as its simulation.</summary>
internal sealed class MinedChain(DevNode node) : IFuzzChain
{
    private const long GasPrice = 20_000_000_000;

    public async Task ExecuteAsync(IReadOnlyList<Operation> operations)
    {
        foreach (var operation in operations.Where(each => !each.IsDone))
        {
            await (operation.Kind switch
            {
                OperationKind.EmptyBlock => node.AdvanceTimeToAsync(operation.Moment.Time),
                OperationKind.Transaction => SendAsync(operation),
                OperationKind.Query => QueryAsync(operation),
                _ => ReadBalanceAsync(operation),
            }).ConfigureAwait(false);
        }
    }

    private static TransactionInput Input(Operation operation) => new()
    {
        From = operation.Sent.From,
        To = operation.Sent.To,
        Data = operation.Sent.Data.ToHex(prefix: true),
        Value = new HexBigInteger(operation.Sent.Value),
        Gas = new HexBigInteger(operation.Gas),
    };

    private async Task SendAsync(Operation operation)
    {
        var sender = operation.Sent.From;
        await node.SetNextBlockTimestampAsync(operation.Moment.Time).ConfigureAwait(false);
        var balance = await node.GetBalanceAsync(sender).ConfigureAwait(false);
        if (balance < operation.Sent.Value)
        {
            (operation.Failure, operation.Unaffordable) = (new Revert([]), true);
            await node.MineAsync().ConfigureAwait(false);
            return;
        }

        // Gas is free in a simulation. So that balances agree, lend the sender its cost, and take back what is left.
        await node.SetBalanceAsync(sender, balance + (operation.Gas * GasPrice)).ConfigureAwait(false);
        var input = Input(operation);
        input.GasPrice = new HexBigInteger(GasPrice);

        // A receipt does not hold what the call returned.
        var preview = await node.Rpc.PostAsync<JObject>(new RpcRequestMessage(1, "eth_call", input, "pending"))
            .ConfigureAwait(false);
        operation.Output = Hex.ToBytes(preview["result"]);
        try
        {
            operation.Receipt = await operation.Sender!.Web3.TransactionManager
                .SendTransactionAndWaitForReceiptAsync(input).ConfigureAwait(false);
        }
        catch (RevertedException reverted) when (reverted.Receipt is not null)
        {
            (operation.Receipt, operation.Failure) = (reverted.Receipt, reverted.Revert);
        }

        var unspent = (operation.Gas - operation.Receipt.GasUsed.Value) * GasPrice;
        balance = await node.GetBalanceAsync(sender).ConfigureAwait(false);
        await node.SetBalanceAsync(sender, balance - unspent).ConfigureAwait(false);
    }

    private async Task QueryAsync(Operation operation)
    {
        try
        {
            operation.Output = Hex.ToBytes(
                await node.Rpc.CallAsync("eth_call", Input(operation), "latest").ConfigureAwait(false));
        }
        catch (RevertedException reverted)
        {
            operation.Failure = reverted.Revert;
        }
    }

    private async Task ReadBalanceAsync(Operation operation) =>
        operation.Output = Hex.ToBytes(Hex.Word(await node.GetBalanceAsync(operation.Sent.To).ConfigureAwait(false)));
}
