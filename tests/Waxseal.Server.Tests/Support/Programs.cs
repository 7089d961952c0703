using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Support;

/// <summary>Runs other programs against a server, as its users would.</summary>
internal static class Programs
{
    /// <summary>Runs the CLI, which is built beside these tests, with a home folder that is empty.</summary>
    public static async Task<JsonNode> CliAsync(params string[] arguments)
    {
        var tests = new DirectoryInfo(AppContext.BaseDirectory);
        var cli = Path.Combine(tests.Parent!.Parent!.FullName, "Waxseal.Cli", tests.Name, "waxseal.dll");
        using var home = new TempFolder();
        return JsonNode.Parse(
            await RunAsync("dotnet", [cli, .. arguments, "--json"], new() { ["WAXSEAL_HOME"] = home.Path }))!;
    }

    public static async Task<string> RunAsync(string program, string[] arguments, Dictionary<string, string?> variables)
    {
        var result = await Cli.Wrap(program).WithArguments(arguments).WithEnvironmentVariables(variables)
            .WithValidation(CommandResultValidation.None).ExecuteBufferedAsync();
        return result.IsSuccess
            ? result.StandardOutput
            : throw new InvalidOperationException($"{program} failed: {result.StandardError}{result.StandardOutput}");
    }
}
