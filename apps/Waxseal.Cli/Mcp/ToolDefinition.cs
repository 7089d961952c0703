using System.Text.Json.Nodes;

namespace Waxseal.Cli.Mcp;

/// <summary>What a tool may change.</summary>
internal enum Effect
{
    None,

    /// <summary>It adds a file or a commitment, and publishes no text.</summary>
    Adds,

    /// <summary>It publishes text, which cannot be undone.</summary>
    Publishes,
}

/// <summary>One tool. Its name lacks the server's prefix.</summary>
internal sealed record ToolDefinition(
    string Name, string Description, Effect Effect, Parameter[] Parameters, Func<ToolCall, Task<JsonObject>> RunAsync)
{
    public static IReadOnlyList<ToolDefinition> All { get; } =
        [.. DecisionTools.All, .. OpenClawTools.All, .. GeminiTools.All, .. BatchTools.All, .. TrailTools.All];

    /// <summary>Its arguments as one object.</summary>
    public Parameter Input => Parameter.Group("", "", [.. Parameters, SharedParameters.LogSensitive]);
}
