using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Waxseal.Chain;

/// <summary>Sourcify's v2 API, which finds a contract's arguments and libraries by itself.</summary>
internal sealed class Sourcify(ChainConnection chain, ExplorerOptions options) : Explorer(chain, options)
{
    protected override string Name => "Sourcify";

    protected override HttpRequestMessage Request(ContractSource source, string? job)
    {
        var root = $"{Options.SourcifyUrl?.AbsoluteUri.TrimEnd('/') ?? "https://sourcify.dev/server"}/v2/verify";
        if (job is not null)
            return new(HttpMethod.Get, $"{root}/{Uri.EscapeDataString(job)}");

        var body = new JsonObject
        {
            ["stdJsonInput"] = JsonNode.Parse(source.UnlinkedInput ?? source.Input),
            ["compilerVersion"] = source.CompilerVersion,
            ["contractIdentifier"] = source.Identifier,
        };
        if (source.Contract.TxHash is { } hash)
            body["creationTransactionHash"] = hash.ToString();
        return new(HttpMethod.Post, $"{root}/{ChainId}/{source.Contract.Address}")
        {
            Content = new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json"),
        };
    }

    protected override Answer? Read(JsonElement body, bool hasJob)
    {
        // A request's error is the body itself, and a job's is inside it.
        var error = Field(body, "error") is { ValueKind: JsonValueKind.Object } inner ? inner : body;
        if (Text(error, "customCode") is { } code)
        {
            var state = code switch
            {
                "already_verified" => State.Verified,
                "contract_not_deployed" => State.Resubmit,
                _ => State.Refused,
            };
            return new(state, Text(error, "message") ?? code);
        }

        if (!hasJob)
            return Text(body, "verificationId") is { } job ? new(State.Wait, "It is submitted.", job) : null;
        return (Field(body, "isJobCompleted").ValueKind, Text(Field(body, "contract"), "match")) switch
        {
            (JsonValueKind.False, _) => new(State.Wait, "It is being compiled."),
            (JsonValueKind.True, null) => new(State.Refused, "The source does not match."),
            (JsonValueKind.True, { } match) => new(State.Verified, match),
            _ => null,
        };
    }
}
