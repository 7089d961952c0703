using System.Text.Json.Nodes;

namespace Waxseal.Cli.Mcp;

/// <summary>Whose way of describing a function is meant.</summary>
internal enum Dialect
{
    Mcp,
    OpenAI,
    Anthropic,
    Gemini,
}

/// <summary>Writes the tools' definitions as JSON Schema.</summary>
internal static class ToolSchemas
{
    /// <summary>Every tool, as a model provider's API takes its functions.</summary>
    public static JsonArray Functions(Dialect dialect, string prefix) =>
        [.. ToolDefinition.All.Select(tool => Function(tool, dialect, prefix))];

    /// <summary>Gemini refuses a list of types, so a number is declared as one, though a string is taken too.</summary>
    public static JsonObject Of(Parameter parameter, Dialect dialect)
    {
        var schema = new JsonObject
        {
            ["type"] = dialect == Dialect.Gemini ? parameter.Type.ToUpperInvariant() : parameter.Type,
        };
        if (parameter.Description.Length > 0)
            schema["description"] = parameter.Description;
        if (parameter.Choices is { } choices)
            schema["enum"] = ListOf(choices);
        if (parameter.Item is { } item)
            schema["items"] = Of(item, dialect);
        if (parameter.Members is not { } members)
            return schema;

        schema["properties"] =
            new JsonObject(members.Select(member => KeyValuePair.Create(member.Name, (JsonNode?)Of(member, dialect))));
        if (members.Any(member => member.IsRequired))
            schema["required"] = ListOf(members.Where(member => member.IsRequired).Select(member => member.Name));
        return schema;
    }

    private static JsonObject Function(ToolDefinition tool, Dialect dialect, string prefix)
    {
        var function = new JsonObject
        {
            ["name"] = prefix + tool.Name,
            ["description"] = tool.Description,
            [dialect == Dialect.Anthropic ? "input_schema" : "parameters"] = Of(tool.Input, dialect),
        };
        return dialect == Dialect.OpenAI ? new JsonObject { ["type"] = "function", ["function"] = function } : function;
    }

    private static JsonArray ListOf(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];
}
