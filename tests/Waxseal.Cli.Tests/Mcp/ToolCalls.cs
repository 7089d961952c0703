using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Mcp;

/// <summary>Calls tools in this process, through <c>mcp call</c>.</summary>
internal static class ToolCalls
{
    public static async Task<JsonNode> ToolAsync(
        this CliUser user, string tool, object arguments, params string[] options) =>
        (await CallAsync(user, tool, arguments, options)).Json.ShouldHave(new { success = true });

    public static async Task<string> ToolErrorAsync(
        this CliUser user, string tool, object arguments, params string[] options)
    {
        var result = await CallAsync(user, tool, arguments, options);
        result.ExitCode.ShouldNotBe(0);
        return $"{result.Json.ShouldHave(new { success = false }).ShouldHaveKeys("details")["error"]}";
    }

    private static Task<CliResult> CallAsync(CliUser user, string tool, object arguments, string[] options) => user
        .Typing(arguments as string ?? JsonSerializer.Serialize(arguments))
        .RunAsync(["mcp", "call", $"waxseal_{tool}", .. options]);
}
