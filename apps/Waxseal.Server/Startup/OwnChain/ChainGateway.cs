using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Waxseal.Server.Startup;

/// <summary>
/// The JSON-RPC address of the server's own chain. Everyone knows its accounts' keys, so it is on loopback wherever
/// the server listens. It refuses any method that would change the chain behind the journal's back.
/// </summary>
internal sealed class ChainGateway : IAsyncDisposable
{
    private const int BodyLimit = 8 << 20;
    private const int MethodNotFound = -32601;
    private const int InvalidRequest = -32600;

    private static readonly string[] Reads =
    [
        "eth_get", "eth_call", "eth_estimateGas", "eth_createAccessList", "eth_simulateV1", "eth_blockNumber",
        "eth_chainId", "eth_gasPrice", "eth_maxPriorityFeePerGas", "eth_feeHistory", "eth_blobBaseFee", "eth_syncing",
        "eth_new", "eth_uninstallFilter", "net_", "web3_", "debug_trace",
    ];

    private readonly WebApplication _app;
    private readonly DurableNode _node;

    private ChainGateway(DurableNode node, int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = BodyLimit;
            kestrel.Listen(IPAddress.Loopback, port);
        });
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        (_node, _app) = (node, builder.Build());
        _app.Run(AnswerAsync);
    }

    public Uri Url => new(_app.Urls.Single());

    /// <summary>Listens where it did last time if that port is free, so that players' commands still work.</summary>
    public static async Task<ChainGateway> StartAsync(DurableNode node, string portFile)
    {
        var last = File.Exists(portFile) && ushort.TryParse(await File.ReadAllTextAsync(portFile), out var stored)
            ? stored
            : 0;
        for (var port = last; ; port = 0)
        {
            var gateway = new ChainGateway(node, port);
            try
            {
                await gateway._app.StartAsync();
                if (gateway.Url.Port != last)
                    AtomicFile.WriteAllText(portFile, gateway.Url.Port.ToString(CultureInfo.InvariantCulture));
                return gateway;
            }
            catch (IOException) when (port != 0)
            {
                await gateway.DisposeAsync();
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static bool IsLocal(string? host) =>
        host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static string MethodOf(JsonNode? call) =>
        call is JsonObject && call["method"] is JsonValue value && value.TryGetValue<string>(out var name) ? name : "";

    private static bool IsRead(JsonNode? call) =>
        MethodOf(call) is var method && Reads.Any(prefix => method.StartsWith(prefix, StringComparison.Ordinal));

    private static JsonObject Error(int code, string message) =>
        new() { ["error"] = new JsonObject { ["code"] = code, ["message"] = message } };

    private async Task AnswerAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);

        // A wallet's extension may ask, and so may a page from this machine, such as the verifier. No other site may.
        if (!IsLocal(request.Host.Host)
            || (Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin)
                ? origin.Scheme is "http" or "https" && !IsLocal(origin.Host)
                : request.Headers.Origin.Count > 0))
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        response.Headers.AccessControlAllowOrigin = request.Headers.Origin;
        response.Headers.AccessControlAllowHeaders = "content-type";
        if (HttpMethods.IsOptions(request.Method))
            return;

        response.ContentType = "application/json";
        JsonNode? calls;
        try
        {
            calls = await JsonNode.ParseAsync(
                request.Body, null, new() { AllowDuplicateProperties = false }, context.RequestAborted);
        }
        catch (JsonException)
        {
            calls = null;
        }

        if (calls is JsonArray all ? all.All(IsRead) : IsRead(calls))
        {
            await response.Body.WriteAsync(await _node.ReadAsync(calls!, context.RequestAborted));
            return;
        }

        var answers = new JsonArray();
        foreach (var call in calls as JsonArray ?? [calls])
            answers.Add(await AnswerAsync(call, context.RequestAborted));
        await response.WriteAsync((calls is JsonArray ? answers : answers[0]!).ToJsonString());
    }

    private async Task<JsonNode?> AnswerAsync(JsonNode? call, CancellationToken cancellationToken)
    {
        if (IsRead(call))
            return JsonNode.Parse(await _node.ReadAsync(call!, cancellationToken));

        var answer = MethodOf(call) switch
        {
            "" => Error(InvalidRequest, "This is not a JSON-RPC request."),
            "evm_mine" when call!["params"] is null or JsonArray { Count: 0 } => await _node.MineAsync(null),
            "eth_sendRawTransaction" => call!["params"] is JsonArray and [JsonValue value]
                && value.TryGetValue<string>(out var signed)
                ? await _node.MineAsync(signed)
                : Error(InvalidRequest, "eth_sendRawTransaction takes one signed transaction."),
            _ => Error(
                MethodNotFound,
                "The method is not available: the server's chain takes reads and signed transactions. For a chain "
                + "that you control, run `waxseal node` and give the server --rpc-url."),
        };
        (answer["jsonrpc"], answer["id"]) = ("2.0", (call as JsonObject)?["id"]?.DeepClone());
        return answer;
    }
}
