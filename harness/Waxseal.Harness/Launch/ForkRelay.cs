using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Harness.Proxy;

namespace Waxseal.Harness.Launch;

/// <summary>
/// Stands between a node and the provider that it forks. The node knows only a loopback address, so the provider's
/// URL, which often holds a key, cannot reach a command line, a log or an error.
/// </summary>
internal sealed class ForkRelay : IAsyncDisposable
{
    /// <summary>A shorter part of a URL, such as "v2", is no key, and hiding it would garble a message.</summary>
    private const int ShortestSecret = 4;

    private readonly HttpClient http;
    private readonly LoopbackServer server;
    private readonly string[] secrets;

    public ForkRelay(Uri provider)
    {
        http = new HttpClient(new SocketsHttpHandler { UseProxy = !provider.IsLoopback }) { BaseAddress = provider };
        var login = Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(provider.UserInfo)));
        if (login is not "")
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Basic", login);
        secrets =
        [
            .. $"{login}&{provider.UserInfo}&{provider.Host}&{provider.Host.Split('.')[0]}&{provider.PathAndQuery}"
                .Split('&', ':', '/', '?', '=').SelectMany(part => new[] { part, Uri.UnescapeDataString(part) })
                .Where(part => part.Length >= ShortestSecret).OrderByDescending(part => part.Length),
        ];
        server = new LoopbackServer(async (body, stopping) => await ForwardAsync(body, stopping).ConfigureAwait(false));
    }

    public Uri Url => server.Url;

    /// <summary>The number of the block that is forked.</summary>
    public ulong Block { get; private set; }

    public ulong ChainId { get; private set; }

    /// <summary>For Hardhat, which would otherwise confuse two chains that have one id and loopback address.</summary>
    public string CacheFolder { get; } = Directory.CreateTempSubdirectory("waxseal-fork-").FullName;

    /// <summary>Checks that the provider has the block, since a node would only retry and then say little.</summary>
    public async Task ConnectAsync(ulong? block, CancellationToken cancellationToken)
    {
        var head = await AskAsync("eth_blockNumber", cancellationToken).ConfigureAwait(false);
        if (block > head)
            throw new NodeException($"Cannot fork at block {block}: the provider's latest block is {head}.");
        Block = block ?? head;
        ChainId = await AskAsync("eth_chainId", cancellationToken).ConfigureAwait(false);
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync().ConfigureAwait(false);
        http.Dispose();
        if (Directory.Exists(CacheFolder))
            Directory.Delete(CacheFolder, recursive: true);
    }

    private static ProxyReply Refusal(string reason, int status) => new(
        JsonSerializer.Serialize(new { jsonrpc = "2.0", id = 0, error = new { code = -32000, message = reason } }),
        status);

    private async Task<ulong> AskAsync(string method, CancellationToken cancellationToken)
    {
        var request = $$"""{"jsonrpc":"2.0","id":1,"method":"{{method}}","params":[]}""";
        var reply =
            JsonNode.Parse((await ForwardAsync(request, cancellationToken).ConfigureAwait(false)).Body) as JsonObject;
        return $"{reply?["result"]}" is ['0', 'x', .. { Length: > 0 and <= 16 } digits]
            && digits.All(char.IsAsciiHexDigit)
            ? Convert.ToUInt64(digits, 16)
            : throw new NodeException(
                $"Cannot fork from ForkUrl: {reply?["error"]?["message"] ?? $"it gave no answer to {method}."}");
    }

    private async Task<ProxyReply> ForwardAsync(string body, CancellationToken cancellationToken)
    {
        try
        {
            using var content = new StringContent(body, Encoding.UTF8, "application/json");
            using var response = await http.PostAsync((Uri?)null, content, cancellationToken).ConfigureAwait(false);
            if (!response.IsSuccessStatusCode)
                return Refusal($"the provider answered HTTP {(int)response.StatusCode}.", (int)response.StatusCode);

            var json =
                JsonNode.Parse(await response.Content.ReadAsStringAsync(cancellationToken).ConfigureAwait(false));
            IEnumerable<JsonNode?> replies = json as JsonArray ?? (IEnumerable<JsonNode?>)[json];
            foreach (var reply in replies.OfType<JsonObject>().Where(reply => reply["error"] is not null))
                reply["error"] = Redact(reply["error"]!);
            return new ProxyReply(json?.ToJsonString() ?? "null");
        }
        catch (JsonException)
        {
            return Refusal("the provider's answer is not JSON.", 502);
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException
            && !cancellationToken.IsCancellationRequested)
        {
            // The exception's own message names the host.
            var cause = (error as HttpRequestException)?.HttpRequestError.ToString() ?? "Timeout";
            return Refusal($"the provider cannot be reached ({cause}).", 502);
        }
    }

    /// <summary>Providers quote a key that they refuse.</summary>
    private JsonObject Redact(JsonNode error) => new()
    {
        ["code"] = (error as JsonObject)?["code"] is JsonValue code && code.TryGetValue(out int n) ? n : -32000,
        ["message"] = secrets.Aggregate(
            $"{(error as JsonObject)?["message"] ?? error}",
            (text, secret) => text.Replace(secret, "***", StringComparison.OrdinalIgnoreCase)),
    };
}
