using Newtonsoft.Json.Linq;

namespace Waxseal.Chain;

/// <summary>Carries one JSON-RPC request to a node, once.</summary>
internal interface IRpcTransport : IDisposable
{
    /// <summary>How messages refer to the node. Never the whole URL, which may hold an API key.</summary>
    string Name { get; }

    string? Host => null;

    /// <exception cref="RpcFaultException">There was no usable answer.</exception>
    Task<RpcReply> SendAsync(string method, object?[] parameters, CancellationToken cancellationToken);
}

internal sealed record RpcReply(JToken? Result, RpcError? Error = null);

internal sealed record RpcError(int Code, string Message, JToken? Data);

/// <summary>A request got no usable answer. The node may or may not have acted on it.</summary>
internal sealed class RpcFaultException(string message, Exception? innerException = null)
    : Exception(message, innerException)
{
    /// <summary>How many more times the request is worth sending.</summary>
    public int Retries { get; init; } = int.MaxValue;

    public TimeSpan? RetryAfter { get; init; }

    /// <summary>Rate limited, lagging, transient, or unsupported for an HTTP status that turns it away.</summary>
    public RpcErrorKind Kind { get; init; }

    /// <summary>The name of the endpoint that failed.</summary>
    public string? Endpoint { get; set; }
}
