using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace Waxseal.Cli.Mcp;

/// <summary>Names what is wrong with a call that the SDK cannot read, and of which it would only say "error".</summary>
internal static class CallCheck
{
    public static McpMessageHandler Before(McpMessageHandler next) => (context, cancellation) =>
        context.JsonRpcMessage is JsonRpcRequest { Method: RequestMethods.ToolsCall } call
        && ProblemOf(call.Params) is { } problem
            ? throw new McpProtocolException(problem, McpErrorCode.InvalidParams)
            : next(context, cancellation);

    private static string? ProblemOf(JsonNode? call) => call switch
    {
        not JsonObject => "\"params\" must be an object.",
        _ when call["name"]?.GetValueKind() != JsonValueKind.String => "\"name\" must be a string.",
        _ when call["arguments"] is not (null or JsonObject) => "\"arguments\" must be an object.",
        _ => BrokenTextIn(call["arguments"]),
    };

    // A client that cuts text to a length can leave half of an emoji.
    private static string? BrokenTextIn(JsonNode? node)
    {
        if (node is not JsonValue value)
        {
            var parts = (node as JsonObject)?.Select(member => member.Value) ?? node as JsonArray ?? [];
            return parts.Select(BrokenTextIn).FirstOrDefault(problem => problem is not null);
        }

        try
        {
            if (value.GetValueKind() == JsonValueKind.String)
                _ = value.GetValue<string>();
            return null;
        }
        catch (InvalidOperationException)
        {
            return $"\"{value.GetPath().Replace("$.arguments.", "")}\" has a lone surrogate.";
        }
    }
}
