using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Waxseal.Chain;

/// <summary>A request, and how to read its result. A result that cannot be read counts as no answer.</summary>
internal sealed record RpcCall<T>(string Method, object?[] Parameters, Func<JToken?, T> Read)
{
    /// <summary>Whether its size may be why it fails, so that a smaller one is a better try than a repeat.</summary>
    public bool IsLarge { get; init; }

    /// <summary>Told of each try that failed in such a way that the node may have acted on it.</summary>
    public Action? OnDoubt { get; init; }

    public async Task<T> SendAsync(Endpoint endpoint, CancellationToken cancellationToken)
    {
        JToken? result;
        try
        {
            result = await endpoint.SendAsync(Method, Parameters, cancellationToken).ConfigureAwait(false);
        }
        catch (RpcFaultException fault)
            when (IsLarge && fault.Kind is RpcErrorKind.Transient or RpcErrorKind.Unsupported)
        {
            throw new NodeRefusedException($"The node failed {Method}: {fault.Message}", 0, fault.Message)
            {
                Kind = RpcErrorKind.Transient,
            };
        }
        catch (Exception error) when (error is RpcFaultException { Kind: RpcErrorKind.Transient }
            or RpcFaultException { Kind: RpcErrorKind.Unknown, InnerException: not HttpRequestException }
            or NodeRefusedException { Kind: RpcErrorKind.Unknown, Code: -32603 })
        {
            OnDoubt?.Invoke();
            throw;
        }

        try
        {
            return Read(result);
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidCastException
            or OverflowException or ArgumentException or InvalidOperationException)
        {
            OnDoubt?.Invoke();
            throw new RpcFaultException($"it gave an answer to {Method} that makes no sense", error) { Retries = 4 };
        }
    }
}
