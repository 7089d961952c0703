using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions;

namespace Waxseal.Cli.Decisions;

/// <summary>Part of a result, as JSON and as lines for people.</summary>
internal sealed record Details(JsonObject Json, params string[] Lines);

/// <summary>Lays typed results side by side in one JSON object, as ClawCommit's flat formats have them.</summary>
internal static class ResultJson
{
    /// <summary>One object with the members of all. A later member replaces an earlier one of the same name.</summary>
    public static JsonObject Merge(params object?[] parts)
    {
        var merged = new JsonObject();
        var members = parts.OfType<object>()
            .SelectMany(part => JsonSerializer.SerializeToNode(part, CliJson.Options)!.AsObject());
        foreach (var (key, value) in members)
            merged[key] = value?.DeepClone();
        return merged;
    }

    public static JsonObject Of(Decision decision, bool show) =>
        Merge(decision).Hiding(show, "prompt", "output", "nonce");

    /// <summary>Puts a placeholder in each of these members, unless they are to be shown.</summary>
    public static JsonObject Hiding(this JsonObject json, bool show, params string[] keys)
    {
        foreach (var key in keys.Where(key => !show && json.ContainsKey(key)))
            json[key] = Output.Redacted;
        return json;
    }
}
