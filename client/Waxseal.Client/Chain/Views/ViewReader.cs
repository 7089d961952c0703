using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>Calls views.</summary>
internal sealed class ViewReader(ChainSession chain)
{
    public async Task<byte[]> CallAsync(Address to, byte[] data, long? block, CancellationToken cancellationToken)
    {
        var call = new CallInput(Hex.Encode(data), to);
        return Hex.Decode(await chain.Node.CallAsync<string?>("eth_call", [call, Node.Tag(block)], cancellationToken)
            .ConfigureAwait(false) ?? "0x");
    }
}
