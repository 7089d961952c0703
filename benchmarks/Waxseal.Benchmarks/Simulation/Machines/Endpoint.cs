using System.Net;
using System.Text.Json.Nodes;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>The way from one player's machine to the node, with whatever is wrong with it at the moment.</summary>
internal sealed class Endpoint(GethRpc node, VirtualTime time, Random random)
{
    private const int SecondsToTimeOut = 30;

    private TimeSpan _nextAllowed;

    public FaultKind? Fault { get; set; }

    /// <summary>Whether the next reply is an odd one, whatever else holds.</summary>
    public bool IsNextReplyOdd { get; set; }

    public long Requests { get; private set; }

    public HttpMessageHandler OpenIn(Process process) => new Handler(this, process);

    private static HttpResponseMessage Respond(string body, HttpStatusCode status = HttpStatusCode.OK) =>
        new(status) { Content = new StringContent(body) };

    private static string Reply(JsonNode request, Func<JsonNode, JsonObject> answer)
    {
        if (request is JsonArray batch)
            return $"[{string.Join(',', batch.Select(each => Reply(each!, answer)))}]";

        var reply = answer(request);
        var part = reply.ContainsKey("error") ? "error" : "result";
        return $$"""{"jsonrpc":"2.0","id":{{request["id"]}},"{{part}}":{{reply[part]?.ToJsonString() ?? "null"}}}""";
    }

    private async Task<HttpResponseMessage> ExchangeAsync(string body, Process process, CancellationToken token)
    {
        Requests++;
        await process.SleepAsync(0.02 + (0.1 * random.NextDouble()), token);
        await process.CheckpointAsync();
        switch (Fault)
        {
            case FaultKind.Outage when random.Next(2) == 0:
                throw new HttpRequestException(HttpRequestError.ConnectionError, "Connection refused");
            case FaultKind.Outage:
                return Respond("Service Unavailable", HttpStatusCode.ServiceUnavailable);
            case FaultKind.Silence:
                await process.SleepAsync(SecondsToTimeOut, token);
                throw new TaskCanceledException("The request timed out.", new TimeoutException());
            case FaultKind.RateLimit when time.Elapsed < _nextAllowed:
                return Respond("Too Many Requests", HttpStatusCode.TooManyRequests);
        }

        _nextAllowed = time.Elapsed + TimeSpan.FromSeconds(1);
        var request = JsonNode.Parse(body)!;
        var lag = Fault == FaultKind.Lag ? random.Next(Blockchain.Confirmations) : 0;
        var reply = Reply(request, each => node.Answer($"{each["method"]}", each["params"]?.AsArray() ?? [], lag));
        if (body.Contains("eth_sendRawTransaction", StringComparison.Ordinal))
            await process.SideEffectAsync();

        var isOdd = IsNextReplyOdd || (Fault == FaultKind.OddReplies && random.Next(3) == 0);
        IsNextReplyOdd = false;
        return isOdd ? Spoil(request, reply) : Respond(reply);
    }

    // The node has acted on the request by now, so a transaction may be in the pool in spite of the error.
    private HttpResponseMessage Spoil(JsonNode request, string reply) => random.Next(8) switch
    {
        0 => Respond("<html>Checking your browser</html>"),
        1 => Respond(reply[..(reply.Length / 2)]),
        2 => Respond("Bad Gateway", HttpStatusCode.BadGateway),
        3 => Respond(Reply(request, _ => GethRpc.Result(null))),
        4 => Respond(Reply(request, _ => GethRpc.Result("0x"))),
        5 => Respond(Reply(request, _ => GethRpc.Error("internal error", -32603))),
        6 => Respond(Reply(request, _ => GethRpc.Error("request timed out", -32002))),
        _ => throw new HttpRequestException(HttpRequestError.ResponseEnded, "The response ended prematurely."),
    };

    private sealed class Handler(Endpoint endpoint, Process process) : HttpMessageHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken) =>
            await endpoint.ExchangeAsync(
                await request.Content!.ReadAsStringAsync(cancellationToken), process, cancellationToken);
    }
}
