using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Waxseal.Chain;

/// <summary>JSON-RPC over HTTP. Unlike Nethereum's client it can be cancelled, and sees statuses and headers.</summary>
internal sealed class HttpRpcTransport : IRpcTransport
{
    private const int MaxReplyBytes = 256 << 20;
    private const int ShortestKey = 12;

    private readonly HttpClient _http;
    private readonly Uri _url;
    private readonly ChainOptions _options;
    private readonly string[] _secrets;
    private readonly AuthenticationHeaderValue? _authorization;
    private long _lastId;

    public HttpRpcTransport(Uri url, ChainOptions options)
    {
        if (!url.IsAbsoluteUri || url.Scheme is not ("http" or "https"))
            throw new ArgumentException("An RPC URL starts with http:// or https://.", nameof(url));

        (_url, _options) = (url, options);
        _secrets =
        [
            .. $"{url.UserInfo}/{url.PathAndQuery}".Split('/', '?', '&', '=', ':')
                .Where(part => part.Length >= ShortestKey),
        ];
        _http = options.HttpClient ?? new HttpClient(new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            UseProxy = !url.IsLoopback,
        })
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = MaxReplyBytes,
        };
        if (url.UserInfo.Length > 0)
        {
            var credentials = Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo)));
            _authorization = new AuthenticationHeaderValue("Basic", credentials);
        }
    }

    public string Name => $"The node at {_url.Scheme}://{_url.Authority}";

    public string Host => _url.Host;

    public async Task<RpcReply> SendAsync(string method, object?[] parameters, CancellationToken cancellationToken)
    {
        var id = Interlocked.Increment(ref _lastId);
        var request = JsonConvert.SerializeObject(
            new
            {
                jsonrpc = "2.0",
                id,
                method,
                @params = parameters,
            },
            RpcJson.Settings);
        using var message = new HttpRequestMessage(HttpMethod.Post, _url)
        {
            Content = new StringContent(request, new MediaTypeHeaderValue("application/json")),
            Headers = { Authorization = _authorization },
        };
        using var timeout = new CancellationTokenSource(_options.RequestTimeout, _options.TimeProvider);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellationToken);
        try
        {
            using var response = await _http.SendAsync(message, stop.Token).ConfigureAwait(false);

            // JSON is UTF-8, whatever character set an error page claims.
            var body = await response.Content.ReadAsByteArrayAsync(stop.Token).ConfigureAwait(false);
            return Read(response, Encoding.UTF8.GetString(body).TrimStart('\uFEFF'), id, method);
        }
        catch (HttpRequestException error)
        {
            // Nothing is listening, most likely because of a wrong URL: say so soon.
            var absent = error.HttpRequestError is HttpRequestError.ConnectionError
                or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError;
            throw new RpcFaultException(Redact(error.GetBaseException().Message), error)
            {
                Retries = absent ? 2 : int.MaxValue,
                Kind = absent ? RpcErrorKind.Unknown : RpcErrorKind.Transient,
            };
        }
        catch (OperationCanceledException error) when (!cancellationToken.IsCancellationRequested)
        {
            throw new RpcFaultException($"no answer in {_options.RequestTimeout.TotalSeconds:0.#} s", error)
            {
                Retries = 2,
                Kind = RpcErrorKind.Transient,
            };
        }
    }

    public void Dispose()
    {
        if (_options.HttpClient is null)
            _http.Dispose();
    }

    private RpcReply Read(HttpResponseMessage response, string body, long id, string method)
    {
        var (status, reply) = ((int)response.StatusCode, RpcJson.TryParse(body) as JObject);
        var error = reply?["error"] is JObject fields
            ? new RpcError(
                int.TryParse($"{fields["code"]}", out var code) ? code : 0,
                Redact($"{fields["message"]}"),
                fields["data"])
            : null;

        // Some gateways put a status of their own on the node's definite answer.
        if (status is 408 or 429 || (status >= 500 && (error is null || !RpcErrors.IsDefinite(error, method))))
        {
            var retryAfter = response.Headers.RetryAfter;
            throw new RpcFaultException($"HTTP {status}")
            {
                RetryAfter = retryAfter?.Delta ?? retryAfter?.Date - _options.TimeProvider.GetUtcNow(),
                Kind = status == 429 ? RpcErrorKind.RateLimited : RpcErrorKind.Transient,
            };
        }

        if (reply?["id"] is JValue { Value: not null } echoed && $"{echoed.Value}" != $"{id}")
            throw new RpcFaultException("it answered a different request");
        if (error is not null && (status is not (401 or 403) || RpcErrors.IsDefinite(error, method)))
            return new RpcReply(null, error);
        if (status == 413)
            return new RpcReply(null, new RpcError(status, "the request or its answer is too large", null));
        if (!response.IsSuccessStatusCode)
            throw new RpcFaultException($"HTTP {status}") { Retries = 0, Kind = RpcErrorKind.Unsupported };
        return reply?["result"] is { } result
            ? new RpcReply(result)
            : throw new RpcFaultException("its answer is not JSON-RPC") { Retries = 2, Kind = RpcErrorKind.Transient };
    }

    // A provider may quote the API key that it turns away.
    private string Redact(string message) =>
        _secrets.Aggregate(message, (text, secret) => text.Replace(secret, "[REDACTED]", StringComparison.Ordinal));
}
