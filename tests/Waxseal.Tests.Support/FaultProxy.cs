using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Waxseal.Tests.Support;

/// <summary>
/// A loopback JSON-RPC proxy in front of a real node, which records requests and misbehaves on demand.
/// </summary>
public sealed class FaultProxy : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly HttpClient _node;
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<ProxiedCall> _calls = new();
    private readonly List<Rule> _rules = [];
    private readonly Task _accepting;

    public FaultProxy(Uri node)
    {
        _node = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = node };
        _listener.Start();
        Url = new Uri($"http://{_listener.LocalEndpoint}");
        _accepting = Task.Run(AcceptAsync);
    }

    public Uri Url { get; }

    /// <summary>Every request so far, in order of arrival.</summary>
    public IReadOnlyList<ProxiedCall> Calls => [.. _calls];

    /// <summary>The distinct signed transactions that have been offered.</summary>
    public IReadOnlyList<string> RawTransactions =>
        [.. _calls.Where(call => call.IsSend).Select(call => (string)call.Params[0]!).Distinct()];

    /// <summary>
    /// Handles the next requests that match; a null reply closes the connection. See <see cref="Faults"/>.
    /// </summary>
    /// <returns>A task that completes once the last of them has been handled.</returns>
    public Task On(Func<ProxiedCall, bool> match, Func<ProxiedCall, Task<ProxyReply?>> handle, int times = 1)
    {
        var rule = new Rule(match, handle) { Left = times };
        lock (_rules)
            _rules.Add(rule);
        return rule.Spent.Task;
    }

    public Task On(string method, Func<ProxiedCall, Task<ProxyReply?>> handle, int times = 1) =>
        On(call => call.Method == method, handle, times);

    /// <summary>Has the node say that it is geth on Sepolia, so that it is read as a public chain is.</summary>
    public FaultProxy PassForSepolia()
    {
        _ = On("eth_chainId", Faults.Result("0xaa36a7"), int.MaxValue);
        _ = On("web3_clientVersion", Faults.Result("Geth/v1.16"), int.MaxValue);
        return this;
    }

    /// <summary>Passes everything through from now on.</summary>
    public void Heal()
    {
        lock (_rules)
            _rules.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _accepting;
        _listener.Dispose();
        _node.Dispose();
    }

    private static async Task<string?> ReadRequestAsync(StreamReader reader, CancellationToken stop)
    {
        var length = 0;
        while (await reader.ReadLineAsync(stop) is { Length: > 0 } header)
        {
            if (header.Split(':', 2) is [var name, var value]
                && name.Equals("Content-Length", StringComparison.OrdinalIgnoreCase))
                length = int.Parse(value, CultureInfo.InvariantCulture);
        }

        var body = new char[length];
        return length > 0 && await reader.ReadBlockAsync(body, stop) == length
            ? Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(body))
            : null;
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
                _ = ServeAsync(await _listener.AcceptTcpClientAsync(_stop.Token));
        }
        catch (OperationCanceledException)
        {
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        client.NoDelay = true;
        using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
        try
        {
            while (await ReadRequestAsync(reader, _stop.Token) is { } body && await AnswerAsync(body) is { } reply)
            {
                var head = $"HTTP/1.1 {reply.Status} Status\r\nContent-Type: application/json\r\n{reply.Headers}"
                    + $"Content-Length: {Encoding.UTF8.GetByteCount(reply.Body)}\r\n\r\n";
                await client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(head + reply.Body), _stop.Token);
            }
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // The caller has gone, or the proxy is stopping.
        }
    }

    private async Task<ProxyReply?> AnswerAsync(string body)
    {
        var call = new ProxiedCall(body, ForwardAsync, _stop.Token);
        _calls.Enqueue(call);
        Rule? rule;
        bool isLast;
        lock (_rules)
        {
            rule = _rules.FirstOrDefault(each => each.Left > 0 && each.Match(call));
            isLast = rule is not null && --rule.Left == 0;
        }

        var reply = rule is null ? await call.ForwardAsync() : await rule.Handle(call);
        if (isLast)
            rule!.Spent.SetResult();
        return reply;
    }

    private async Task<ProxyReply> ForwardAsync(string body)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using var response = await _node.PostAsync((Uri?)null, content, _stop.Token);
        return new ProxyReply(await response.Content.ReadAsStringAsync(_stop.Token), (int)response.StatusCode);
    }

    private sealed record Rule(Func<ProxiedCall, bool> Match, Func<ProxiedCall, Task<ProxyReply?>> Handle)
    {
        public int Left { get; set; }

        public TaskCompletionSource Spent { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
