using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Waxseal.Cli.Tests.Decisions;

/// <summary>A loopback server that answers as GitHub does when a comment is posted.</summary>
internal sealed class GitHubStandIn : IAsyncDisposable
{
    public const string Token = "the-only-token";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _serving;

    public GitHubStandIn()
    {
        _listener.Start();
        Url = $"http://{_listener.LocalEndpoint}";
        _serving = Task.Run(ServeAsync);
    }

    public string Url { get; }

    /// <summary>Each accepted comment, with its request's method and path.</summary>
    public ConcurrentQueue<(string Request, string Body)> Comments { get; } = new();

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _serving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _listener.Dispose();
    }

    private async Task ServeAsync()
    {
        while (true)
        {
            using var caller = await _listener.AcceptTcpClientAsync(_stop.Token);

            // In Latin-1 one character is one byte, as Content-Length counts.
            using var reader = new StreamReader(caller.GetStream(), Encoding.Latin1);
            var request = (await reader.ReadLineAsync(_stop.Token))!.Replace(" HTTP/1.1", "");
            var headers = new WebHeaderCollection();
            while (await reader.ReadLineAsync(_stop.Token) is { Length: > 0 } header)
                headers.Add(header);
            var content = new char[int.Parse(headers["Content-Length"]!, provider: null)];
            await reader.ReadBlockAsync(content, _stop.Token);

            var allowed = headers["Authorization"]?.EndsWith($" {Token}", StringComparison.Ordinal) ?? false;
            if (allowed)
                Comments.Enqueue((request, (string)JsonNode.Parse(Encoding.Latin1.GetBytes(content))!["body"]!));
            var (status, body) = allowed
                ? ("201 Created", $$"""{"id":1,"html_url":"{{Url}}/comment/1"}""")
                : ("401 Unauthorized", """{"message":"Bad credentials"}""");
            await caller.GetStream().WriteAsync(Encoding.UTF8.GetBytes(
                $"HTTP/1.1 {status}\r\nContent-Type: application/json\r\nContent-Length: {body.Length}\r\n"
                + $"Connection: close\r\n\r\n{body}"));
        }
    }
}
