using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Waxseal.Client.Chain.Rpc;

/// <summary>JSON-RPC over HTTP. Unlike Nethereum's client it can be cancelled, and sees statuses and headers.</summary>
internal sealed class HttpChannel : IRpcChannel
{
    private const int MaxReplyBytes = 256 << 20;

    private readonly HttpClient _http;
    private readonly Uri _url;
    private long _lastId;

    public HttpChannel(Uri url, TimeSpan timeout, HttpMessageHandler? handler)
    {
        if (!url.IsAbsoluteUri || url.Scheme is not ("http" or "https"))
            throw new ArgumentException("An RPC URL starts with http:// or https://.", nameof(url));

        _url = url;
        _http = new HttpClient(handler ?? new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            UseProxy = !url.IsLoopback,
        }, disposeHandler: handler is null)
        {
            Timeout = timeout,
            MaxResponseContentBufferSize = MaxReplyBytes,
        };
        if (url.UserInfo.Length > 0)
        {
            var credentials = Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo)));
            _http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Basic", credentials);
        }
    }

    public string Name => $"The node at {_url.Scheme}://{_url.Authority}";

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
        using var content = new StringContent(request, new MediaTypeHeaderValue("application/json"));
        try
        {
            using var response = await _http.PostAsync(_url, content, cancellationToken).ConfigureAwait(false);
            return Read(
                response,
                await response.Content.ReadAsStringAsync(cancellationToken).ConfigureAwait(false),
                id);
        }
        catch (HttpRequestException error)
        {
            // Nothing is listening, most likely because of a wrong URL: say so soon.
            var absent = error.HttpRequestError is HttpRequestError.ConnectionError
                or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError;
            throw new RpcFaultException(error.GetBaseException().Message, error)
            {
                Retries = absent ? 2 : int.MaxValue,
            };
        }
        catch (OperationCanceledException error) when (!cancellationToken.IsCancellationRequested)
        {
            throw new RpcFaultException($"no answer in {_http.Timeout.TotalSeconds:0.#} s", error) { Retries = 2 };
        }
    }

    public void Dispose() => _http.Dispose();

    private static RpcReply Read(HttpResponseMessage response, string body, long id)
    {
        var status = (int)response.StatusCode;
        if (status is 408 or 429 or >= 500)
        {
            var retryAfter = response.Headers.RetryAfter;
            throw new RpcFaultException($"HTTP {status}")
            {
                RetryAfter = retryAfter?.Delta ?? retryAfter?.Date - DateTimeOffset.UtcNow,
            };
        }

        var reply = RpcJson.TryParse(body) as JObject;
        if (reply?["id"] is JValue { Value: not null } echoed && $"{echoed.Value}" != $"{id}")
            throw new RpcFaultException("it answered a different request");
        if (reply?["error"] is JObject error && status is not (401 or 403))
        {
            var code = int.TryParse($"{error["code"]}", out var number) ? number : 0;
            return new RpcReply(null, new RpcError(code, $"{error["message"]}", error["data"]));
        }

        if (status == 413)
            return new RpcReply(null, new RpcError(status, "the request or its answer is too large", null));
        if (!response.IsSuccessStatusCode)
            throw new RpcFaultException($"HTTP {status}") { Retries = 0 };
        return reply?["result"] is { } result
            ? new RpcReply(result)
            : throw new RpcFaultException("its answer is not JSON-RPC") { Retries = 2 };
    }
}
