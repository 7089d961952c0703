using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Waxseal.Harness.Proxy;

/// <summary>
/// A loopback JSON-RPC proxy in front of a real node, which records requests and misbehaves on demand. Give its
/// <see cref="Url"/> to the code under test. Each request of a batch meets the rules on its own.
/// </summary>
public sealed class FaultProxy : IAsyncDisposable
{
    private readonly HttpClient node;
    private readonly ConcurrentQueue<ProxiedCall> calls = new();
    private readonly List<Rule> rules = [];
    private readonly LoopbackServer server;

    /// <summary>Starts listening on a free port, and passes everything on to this node.</summary>
    public FaultProxy(Uri node)
    {
        ArgumentNullException.ThrowIfNull(node);
        this.node = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = node };
        server = new LoopbackServer(AnswerAsync);
    }

    /// <summary>The proxy's own endpoint.</summary>
    public Uri Url => server.Url;

    /// <summary>Every request so far, in order of arrival.</summary>
    public IReadOnlyList<ProxiedCall> Calls => [.. calls];

    /// <summary>The distinct signed transactions that have been offered.</summary>
    public IReadOnlyList<string> RawTransactions =>
        [.. calls.Where(call => call.IsSend).Select(call => (string)call.Params[0]!).Distinct()];

    /// <summary>Handles the next requests that match. Of several rules that match, the oldest applies.</summary>
    /// <param name="match">Picks the requests.</param>
    /// <param name="handle">Gives the reply, or null to close the connection. See <see cref="Faults"/>.</param>
    /// <param name="times">How many requests the rule lasts for.</param>
    /// <returns>Completes once the last of them has been handled, and fails if the handler throws.</returns>
    public Task On(Func<ProxiedCall, bool> match, Func<ProxiedCall, Task<ProxyReply?>> handle, int times = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(times);
        if (times == 0)
            return Task.CompletedTask;
        var rule = new Rule(match, handle) { Left = times };
        lock (rules)
            rules.Add(rule);
        return rule.Spent.Task;
    }

    /// <summary>The same for the requests of one method.</summary>
    public Task On(string method, Func<ProxiedCall, Task<ProxyReply?>> handle, int times = 1) =>
        On(call => call.Method == method, handle, times);

    /// <summary>Passes everything through from here on.</summary>
    public void Heal()
    {
        lock (rules)
            rules.Clear();
    }

    /// <summary>Closes the port and every connection.</summary>
    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync().ConfigureAwait(false);
        node.Dispose();
    }

    private async Task<ProxyReply?> AnswerAsync(string body, CancellationToken stopping)
    {
        JsonNode? request;
        try
        {
            request = JsonNode.Parse(body);
        }
        catch (JsonException)
        {
            request = null;
        }

        if (request is JsonObject)
            return await ApplyRulesAsync(body, stopping).ConfigureAwait(false);
        // Forward a malformed request, so that the caller gets the error that the node would give.
        if (request is not JsonArray { Count: > 0 } batch || batch.Any(each => each is not JsonObject))
            return await ForwardAsync(body, stopping).ConfigureAwait(false);

        List<string> bodies = [];
        foreach (var each in batch)
        {
            var reply = await ApplyRulesAsync(each!.ToJsonString(), stopping).ConfigureAwait(false);
            if (reply is not { Status: 200 })
                return reply;
            bodies.Add(reply.Body);
        }

        return new ProxyReply($"[{string.Join(',', bodies.Where(each => each is not ""))}]");
    }

    private async Task<ProxyReply?> ApplyRulesAsync(string body, CancellationToken stopping)
    {
        var call = new ProxiedCall(body, text => ForwardAsync(text, stopping), stopping);
        calls.Enqueue(call);
        Rule? rule;
        bool isLast;
        lock (rules)
        {
            rule = rules.FirstOrDefault(each => each.Left > 0 && each.Match(call));
            isLast = rule is not null && --rule.Left == 0;
        }

        if (rule is null)
            return await call.ForwardAsync().ConfigureAwait(false);
        try
        {
            var reply = await rule.Handle(call).ConfigureAwait(false);
            if (isLast)
                rule.Spent.TrySetResult();
            return reply;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            rule.Spent.TrySetException(error);
            return null;
        }
    }

    private async Task<ProxyReply> ForwardAsync(string body, CancellationToken stopping)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using var response = await node.PostAsync((Uri?)null, content, stopping).ConfigureAwait(false);
        var answer = await response.Content.ReadAsStringAsync(stopping).ConfigureAwait(false);
        return new ProxyReply(answer, (int)response.StatusCode);
    }

    private sealed record Rule(Func<ProxiedCall, bool> Match, Func<ProxiedCall, Task<ProxyReply?>> Handle)
    {
        public int Left { get; set; }

        public TaskCompletionSource Spent { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
