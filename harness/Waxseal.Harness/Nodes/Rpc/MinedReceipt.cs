using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Tracing;

namespace Waxseal.Harness.Rpc;

/// <summary>A receipt that knows its node, which lets assertions look at the chain around it.</summary>
internal sealed class MinedReceipt : TransactionReceipt
{
    internal DevNode Node { get; private set; } = null!;

    internal int Epoch { get; private set; }

    public static MinedReceipt Parse(DevNode node, JToken json)
    {
        var receipt = json.ToObject<MinedReceipt>()!;
        receipt.Node = node;
        receipt.Epoch = node.Epoch;
        // Decoded addresses are checksummed, so a service's address can be compared with them as it is.
        receipt.ContractAddress = receipt.ContractAddress?.ConvertToEthereumChecksumAddress();
        node.GasMeter.Mined(receipt);
        return receipt;
    }

    public static async Task<MinedReceipt?> FindAsync(DevNode node, string transactionHash)
    {
        var json = await node.Rpc.CallAsync("eth_getTransactionReceipt", transactionHash).ConfigureAwait(false);
        return json.HasValues ? Parse(node, json) : null;
    }

    /// <exception cref="RevertedException">The transaction failed.</exception>
    public async Task<MinedReceipt> EnsureSucceededAsync()
    {
        if (Status.Value.IsOne)
            return this;

        var transaction = await Node.Rpc.CallAsync("eth_getTransactionByHash", TransactionHash).ConfigureAwait(false);
        var call = new CallRequest((JObject)transaction, "latest");
        throw new RevertedException(Node, await Tracer.FindFailureAsync(this, call).ConfigureAwait(false), call, this);
    }
}
