using System.Text.Json;
using System.Text.Json.Nodes;
using Nethereum.Contracts;

namespace Waxseal.Harness.Proxy;

/// <summary>An HTTP answer.</summary>
/// <param name="Body">Its text.</param>
/// <param name="Status">Its status code.</param>
/// <param name="Headers">More header lines, with CR LF between them.</param>
public sealed record ProxyReply(string Body, int Status = 200, string Headers = "");

/// <summary>One JSON-RPC request as a <see cref="FaultProxy"/> received it.</summary>
public sealed class ProxiedCall
{
    private readonly JsonNode request;
    private readonly Func<string, Task<ProxyReply>> forward;

    internal ProxiedCall(string body, Func<string, Task<ProxyReply>> forward, CancellationToken stopping)
    {
        (Body, this.forward, Stopping) = (body, forward, stopping);
        request = JsonNode.Parse(body)!;
    }

    /// <summary>The request's JSON.</summary>
    public string Body { get; }

    /// <summary>The JSON-RPC method.</summary>
    public string Method => $"{request["method"]}";

    /// <summary>Its parameters; empty if it has no list of them.</summary>
    public JsonArray Params => request["params"] as JsonArray ?? [];

    /// <summary>Whether it offers a signed transaction.</summary>
    public bool IsSend => Method == "eth_sendRawTransaction";

    /// <summary>The first and last block of an <c>eth_getLogs</c> that gives both as numbers; otherwise null.</summary>
    public (long From, long To)? LogRange =>
        Method == "eth_getLogs" && Block("fromBlock") is { } from && Block("toBlock") is { } to ? (from, to) : null;

    /// <summary>Cancelled when the proxy stops.</summary>
    public CancellationToken Stopping { get; }

    /// <summary>Whether it holds this function's selector, in a simulation or in a signed transaction.</summary>
    public bool Carries<TFunction>()
        where TFunction : FunctionMessage =>
        Body.Contains(ABITypedRegistry.GetFunctionABI<TFunction>().Sha3Signature, StringComparison.Ordinal);

    /// <summary>Passes it on, and gives the node's answer.</summary>
    public Task<ProxyReply> ForwardAsync() => forward(Body);

    /// <summary>Has an <c>eth_call</c> answered as by a node that has only reached this block.</summary>
    public Task<ProxyReply> ForwardAtAsync(ulong block)
    {
        var earlier = request.DeepClone();
        var parameters = earlier["params"]!.AsArray();
        if (parameters.Count > 1)
            parameters.RemoveAt(1);
        parameters.Insert(1, $"0x{block:x}");
        return forward(earlier.ToJsonString());
    }

    /// <summary>An answer to it with this result.</summary>
    public ProxyReply Result(object? result) =>
        new(JsonSerializer.Serialize(new { jsonrpc = "2.0", id = request["id"], result }));

    /// <summary>An answer to it with this JSON-RPC error.</summary>
    public ProxyReply Error(int code, string message) =>
        new(JsonSerializer.Serialize(new { jsonrpc = "2.0", id = request["id"], error = new { code, message } }));

    private long? Block(string name) =>
        $"{(Params.FirstOrDefault() as JsonObject)?[name]}" is ['0', 'x', _, ..] hex ? Convert.ToInt64(hex, 16) : null;
}
