using System.Text.Json.Nodes;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Trails;
using static Waxseal.Cli.Mcp.SharedParameters;

namespace Waxseal.Cli.Mcp;

/// <summary>The tools that write to a trail, which the server's owner has created.</summary>
internal static class TrailTools
{
    private static readonly Parameter Name = Parameter.Text("trail", "The trail's name.").Required();

    private static readonly Parameter Id =
        Parameter.Text("id", "What the decision is found by later, such as an order number. Nothing private.");

    public static IReadOnlyList<ToolDefinition> All { get; } =
    [
        new(
            "trail_add",
            "Adds a decision to an audit trail, on the server's disk, at no cost. It is safe to repeat.",
            Effect.Adds,
            [Name, Id.Required(), Prompt.Required(), Answer.Required(), ModelVersion.Required(), .. Reading],
            AddAsync),
        new(
            "trail_anchor",
            "Puts a trail's root on chain, which dates all that was added. No text is published.",
            Effect.Adds,
            [Name, .. Writing],
            AnchorAsync),
    ];

    private static async Task<JsonObject> AddAsync(ToolCall call)
    {
        var entry = new TrailEntry(call["id"].NonEmptyText(), new Dictionary<string, string>
        {
            ["prompt"] = call["prompt"].Text(),
            ["output"] = call["output"].Text(),
            ["model"] = call["model_version"].NonEmptyText(),
        });
        var trail = await OpenAsync(call, await call.ConnectToReadAsync());
        var added = await trail.AddAsync(entry, call.Cancellation);
        return ResultJson.Merge(new { trail = trail.Info.Name, entry.Id, added.Index, added.IsNew });
    }

    private static async Task<JsonObject> AnchorAsync(ToolCall call)
    {
        var trail = await OpenAsync(call, await call.ConnectToWriteAsync());
        var (anchor, txHash) = await trail.AnchorAsync(call.Cancellation);
        return ResultJson.Merge(new { trail = trail.Info.Name, size = anchor?.Size ?? 0, anchor?.Root, txHash });
    }

    // The server's --contract is that of single decisions.
    private static Task<Trail> OpenAsync(ToolCall call, WaxsealConnection connection) =>
        call.Run.Own(new TrailClient(connection, call.Run.Shared?.Trails) { Contract = call.NamedContract })
            .OpenAsync(call["trail"].NonEmptyText(), null, call.Cancellation);
}
