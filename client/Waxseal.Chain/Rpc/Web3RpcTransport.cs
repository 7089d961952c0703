using System.Net;
using Nethereum.JsonRpc.Client;

namespace Waxseal.Chain;

/// <summary>JSON-RPC through the caller's own Nethereum client, with its transport and its interceptors.</summary>
internal sealed class Web3RpcTransport(IClient client) : IRpcTransport
{
    public string Name => "The node";

    public async Task<RpcReply> SendAsync(string method, object?[] parameters, CancellationToken cancellationToken)
    {
        try
        {
            var request = client.SendRequestAsync<object>(
                new RpcRequest(Guid.NewGuid().ToString(), method, parameters));
            return new RpcReply(RpcJson.From(await request.WaitAsync(cancellationToken).ConfigureAwait(false)));
        }
        catch (RpcResponseException refusal)
        {
            var error = refusal.RpcError;
            return new RpcReply(null, new RpcError(error.Code, error.Message ?? "", RpcJson.From(error.Data)));
        }
        catch (Exception error) when (error is RpcClientUnknownException or RpcClientTimeoutException)
        {
            // Nethereum reports an HTTP status only inside its own exception.
            var status = (error.InnerException as HttpRequestException)?.StatusCode;
            throw new RpcFaultException(error.GetBaseException().Message, error)
            {
                Kind = status == HttpStatusCode.TooManyRequests ? RpcErrorKind.RateLimited
                    : status is not null || error is RpcClientTimeoutException ? RpcErrorKind.Transient
                    : RpcErrorKind.Unknown,
            };
        }
    }

    public void Dispose()
    {
        // The client belongs to the caller.
    }
}
