namespace Waxseal.Harness.Proxy;

/// <summary>Ways for a <see cref="FaultProxy"/> to handle a request.</summary>
public static class Faults
{
    /// <summary>Nothing goes wrong; for waiting until a request has been made.</summary>
    public static async Task<ProxyReply?> Pass(ProxiedCall call) =>
        await call.ForwardAsync().ConfigureAwait(false);

    /// <summary>The node never sees the request.</summary>
    public static Task<ProxyReply?> LoseRequest(ProxiedCall call) => Task.FromResult<ProxyReply?>(null);

    /// <summary>The node acts on the request, and the caller never hears.</summary>
    public static async Task<ProxyReply?> LoseReply(ProxiedCall call)
    {
        await call.ForwardAsync().ConfigureAwait(false);
        return null;
    }

    /// <summary>The node gets the request twice, and the caller hears its second answer.</summary>
    public static async Task<ProxyReply?> Repeat(ProxiedCall call)
    {
        await call.ForwardAsync().ConfigureAwait(false);
        return await call.ForwardAsync().ConfigureAwait(false);
    }

    /// <summary>The node acts on the request, and its answer is held until the proxy stops.</summary>
    public static async Task<ProxyReply?> HoldReply(ProxiedCall call)
    {
        var reply = await call.ForwardAsync().ConfigureAwait(false);
        await Task.Delay(Timeout.Infinite, call.Stopping).ConfigureAwait(false);
        return reply;
    }

    /// <summary>The caller gets this HTTP status, such as 429, and the node never sees the request.</summary>
    public static Func<ProxiedCall, Task<ProxyReply?>> Status(int status, string headers = "") =>
        _ => Task.FromResult<ProxyReply?>(new ProxyReply("", status, headers));

    /// <summary>The caller gets this result, and the node never sees the request.</summary>
    public static Func<ProxiedCall, Task<ProxyReply?>> Result(object? result) =>
        call => Task.FromResult<ProxyReply?>(call.Result(result));

    /// <summary>The caller gets this JSON-RPC error, and the node never sees the request.</summary>
    public static Func<ProxiedCall, Task<ProxyReply?>> Error(int code, string message) =>
        call => Task.FromResult<ProxyReply?>(call.Error(code, message));
}
