using Nethereum.JsonRpc.Client;
using Nethereum.JsonRpc.Client.RpcMessages;
using Newtonsoft.Json.Linq;

namespace Waxseal.Chain;

/// <summary>Lets Nethereum's services read through a <see cref="Node"/>, with its retries and its exceptions.</summary>
internal sealed class NodeClient(Node node) : ClientBase
{
    public override async Task<RpcResponseMessage> SendAsync(RpcRequestMessage rpcRequestMessage, string? route = null)
    {
        var parameters = rpcRequestMessage.RawParameters as object?[] ?? [];
        var result = await node.CallAsync<JToken?>(rpcRequestMessage.Method, parameters, default).ConfigureAwait(false);
        return new RpcResponseMessage(rpcRequestMessage.Id, result);
    }

    protected override Task<RpcResponseMessage[]> SendAsync(RpcRequestMessage[] requests) =>
        Task.WhenAll(requests.Select(request => SendAsync(request)));
}
