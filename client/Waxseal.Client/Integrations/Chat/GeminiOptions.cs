using Microsoft.Extensions.AI;
using Waxseal.Client.Decisions.Gemini;

namespace Waxseal.Client.Decisions.Chat;

/// <summary>Turns a chat call's options into the settings of a Gemini envelope.</summary>
internal static class GeminiOptions
{
    /// <summary>
    /// An envelope always states a temperature and a top-p, so the defaults that it would state are also sent.
    /// </summary>
    public static (ChatOptions Sent, GeminiSettings Settings) Apply(ChatOptions? options, string model)
    {
        var sent = options?.Clone() ?? new ChatOptions();
        var defaults = GeminiSettings.DefaultsOf(model);
        sent.Temperature ??= (float)defaults.Temperature;
        sent.TopP ??= (float)defaults.TopP;

        var config = new
        {
            sent.Temperature,
            sent.TopP,
            sent.StopSequences,
            CandidateCount = sent.AdditionalProperties?.GetValueOrDefault("candidateCount"),
            SafetySettings = sent.AdditionalProperties?.GetValueOrDefault("safetySettings"),
        };
        var tools = JsonField.Of(ToolsOf(sent)).Value;
        return (sent, GeminiSettings.Read(JsonField.Of(config).Value, model, GeminiTemplate.V2, tools));
    }

    // Functions take the shape that they have in Gemini's API. Of a hosted tool only the name is known.
    private static List<object> ToolsOf(ChatOptions options)
    {
        var tools = options.Tools ?? [];
        var functionDeclarations = tools.OfType<AIFunctionDeclaration>()
            .Select(function => new { function.Name, function.Description, Parameters = function.JsonSchema })
            .ToList();
        var hosted = tools.Where(tool => tool is not AIFunctionDeclaration).Select(tool => new { tool.Name });
        return functionDeclarations.Count > 0 ? [new { functionDeclarations }, .. hosted] : [.. hosted];
    }
}
