using System.Text.Json;
using System.Text.Json.Nodes;
using Nethereum.Contracts;

namespace Waxseal.Tests.Support;

/// <summary>An HTTP answer. Each header line ends with CR LF.</summary>
public sealed record ProxyReply(string Body, int Status = 200, string Headers = "");

/// <summary>One JSON-RPC request as a <see cref="FaultProxy"/> received it.</summary>
public sealed class ProxiedCall(string body, Func<string, Task<ProxyReply>> forward, CancellationToken stopping)
{
    private readonly JsonNode _request = JsonNode.Parse(body)!;

    public string Body => body;

    public string Method => (string)_request["method"]!;

    public JsonArray Params => _request["params"]!.AsArray();

    public bool IsSend => Method == "eth_sendRawTransaction";

    /// <summary>Whether it is many views in one <c>eth_call</c>.</summary>
    public bool IsMulticall => Method == "eth_call" && Params[0]!["to"] is null;

    /// <summary>The first and last block of an <c>eth_getLogs</c>; null for another method.</summary>
    public (long From, long To)? LogRange => Method == "eth_getLogs"
        ? (Convert.ToInt64((string)Params[0]!["fromBlock"]!, 16), Convert.ToInt64((string)Params[0]!["toBlock"]!, 16))
        : null;

    /// <summary>Cancelled when the proxy stops.</summary>
    public CancellationToken Stopping => stopping;

    /// <summary>Whether it holds a call of this function, in a simulation or in a signed transaction.</summary>
    public bool Carries<TFunction>()
        where TFunction : FunctionMessage =>
        body.Contains(ABITypedRegistry.GetFunctionABI<TFunction>().Sha3Signature, StringComparison.Ordinal);

    public Task<ProxyReply> ForwardAsync() => forward(body);

    /// <summary>Has an <c>eth_call</c> answered as by a node that has only reached this block.</summary>
    public Task<ProxyReply> ForwardAtAsync(ulong block)
    {
        var request = _request.DeepClone();
        request["params"]![1] = $"0x{block:x}";
        return forward(request.ToJsonString());
    }

    public ProxyReply Result(object? result) =>
        new(JsonSerializer.Serialize(new { jsonrpc = "2.0", id = _request["id"], result }));

    public ProxyReply Error(int code, string message) =>
        new(JsonSerializer.Serialize(new { jsonrpc = "2.0", id = _request["id"], error = new { code, message } }));
}

/// <summary>Ways for a <see cref="FaultProxy"/> to handle a request.</summary>
public static class Faults
{
    /// <summary>Nothing goes wrong; for waiting until a request has been made.</summary>
    public static async Task<ProxyReply?> Pass(ProxiedCall call) => await call.ForwardAsync();

    /// <summary>The node never sees the request.</summary>
    public static Task<ProxyReply?> LoseRequest(ProxiedCall call) => Task.FromResult<ProxyReply?>(null);

    /// <summary>The node acts on the request, and the caller never hears.</summary>
    public static async Task<ProxyReply?> LoseReply(ProxiedCall call)
    {
        await call.ForwardAsync();
        return null;
    }

    /// <summary>The node gets the request twice, and the caller hears its second answer.</summary>
    public static async Task<ProxyReply?> Repeat(ProxiedCall call)
    {
        await call.ForwardAsync();
        return await call.ForwardAsync();
    }

    /// <summary>The node acts on the request, and its answer is held until the proxy stops.</summary>
    public static async Task<ProxyReply?> HoldReply(ProxiedCall call)
    {
        var reply = await call.ForwardAsync();
        await Task.Delay(Timeout.Infinite, call.Stopping);
        return reply;
    }

    public static Func<ProxiedCall, Task<ProxyReply?>> Status(int status, string headers = "") =>
        _ => Task.FromResult<ProxyReply?>(new ProxyReply("", status, headers));

    public static Func<ProxiedCall, Task<ProxyReply?>> Result(object? result) =>
        call => Task.FromResult<ProxyReply?>(call.Result(result));

    public static Func<ProxiedCall, Task<ProxyReply?>> Error(int code, string message) =>
        call => Task.FromResult<ProxyReply?>(call.Error(code, message));
}
