using System.Net.Http.Headers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Nethereum.JsonRpc.Client;
using Nethereum.JsonRpc.Client.RpcMessages;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Rpc;

/// <summary>JSON-RPC over kept-alive connections. A call or estimate that reverts throws a decoded error.</summary>
internal sealed class NodeClient(DevNode node) : ClientBase, IDisposable
{
    private static readonly JsonSerializer Serializer = JsonSerializer.Create(new JsonSerializerSettings
    {
        NullValueHandling = NullValueHandling.Ignore,
        DateParseHandling = DateParseHandling.None,
    });

    // Nethereum's own timeout is 20 s and is shared by the whole process.
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false })
    {
        Timeout = TimeSpan.FromMinutes(2),
    };

    /// <summary>
    /// After a failed estimate Nethereum repeats the same input as a call on the latest block, where time differs and
    /// so may the error. It is given the estimate's error again instead.
    /// </summary>
    private readonly ConditionalWeakTable<object, RevertedException> failedEstimates = [];

    public static CallRequest Describe(object input, object block) =>
        new(JObject.FromObject(input, Serializer), JToken.FromObject(block, Serializer));

    public Task<JToken> CallAsync(string method, params object[] parameters) =>
        SendInnerRequestAsync<JToken>(new RpcRequestMessage(1, method, parameters));

    public async Task<BigInteger> QuantityAsync(string method, params object[] parameters) =>
        Hex.ToNumber(await CallAsync(method, parameters).ConfigureAwait(false));

    public override T DecodeResult<T>(RpcResponseMessage rpcResponseMessage) => typeof(T) == typeof(JToken)
        ? (T)(object)(rpcResponseMessage.Result as JToken ?? new JValue(rpcResponseMessage.Result))
        : base.DecodeResult<T>(rpcResponseMessage);

    public override Task<RpcResponseMessage> SendAsync(RpcRequestMessage rpcRequestMessage, string? route = null) =>
        rpcRequestMessage.Method is "eth_call" or "eth_estimateGas"
        && rpcRequestMessage.RawParameters is object[] { Length: > 0 } parameters
            ? SimulateAsync(rpcRequestMessage, parameters)
            : PostAsync<RpcResponseMessage>(rpcRequestMessage);

    /// <summary>The response's JSON as it came, for results too large to hold as a tree.</summary>
    public async Task<byte[]> PostAsync(object request)
    {
        using var body = new StringWriter();
        Serializer.Serialize(body, request);
        using var content = new ByteArrayContent(Encoding.UTF8.GetBytes(body.ToString()));
        content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        try
        {
            using var response = await http.PostAsync(node.Url, content).ConfigureAwait(false);
            return await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync().ConfigureAwait(false);
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException or ObjectDisposedException)
        {
            throw node.Unreachable(error);
        }
    }

    public void RememberFailedEstimate(object input, RevertedException error) =>
        failedEstimates.AddOrUpdate(input, error);

    public void Dispose() => http.Dispose();

    protected override Task<RpcResponseMessage[]> SendAsync(RpcRequestMessage[] requests) =>
        PostAsync<RpcResponseMessage[]>(requests);

    private async Task<RpcResponseMessage> SimulateAsync(RpcRequestMessage request, object[] parameters)
    {
        var isEstimate = request.Method == "eth_estimateGas";
        if (!isEstimate && failedEstimates.Remove(parameters[0], out var earlier))
            throw earlier;

        var response = await PostAsync<RpcResponseMessage>(request).ConfigureAwait(false);
        var block = parameters.ElementAtOrDefault(1) ?? (isEstimate ? "pending" : "latest");
        if (response.HasError && node.Kind == NodeKind.Hardhat)
        {
            response = await HardhatQuirks.RepairAsync(this, Describe(parameters[0], block), response)
                .ConfigureAwait(false);
        }

        var revert = response.HasError ? Revert.FromRpcError(response.Error.Message, response.Error.Data) : null;
        // An estimate that works is followed by the transaction, which is recorded when it is sent.
        if (!isEstimate || revert is not null)
            await node.InspectAsync(Describe(parameters[0], block), revert).ConfigureAwait(false);
        if (revert is null)
            return response;

        var error = new RevertedException(node, revert, Describe(parameters[0], block));
        if (isEstimate)
            RememberFailedEstimate(parameters[0], error);
        throw error;
    }

    public async Task<T> PostAsync<T>(object request)
    {
        var json = Encoding.UTF8.GetString(await PostAsync(request).ConfigureAwait(false));
        using var reader = new JsonTextReader(new StringReader(json)) { MaxDepth = null };
        return Serializer.Deserialize<T>(reader)!;
    }
}
