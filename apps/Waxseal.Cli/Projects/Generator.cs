using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using CliWrap;
using CliWrap.Buffered;
using Waxseal.Cli.Common;

namespace Waxseal.Cli.Projects;

/// <summary>Runs Waxseal.Build's generator, which is JavaScript because solc and Nethereum's generator are.</summary>
internal static class Generator
{
    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static async Task<Answer> RunAsync(Invocation run, object request)
    {
        var path = run.Variable("PATH") ?? "";
        var node = path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder.Trim('"'), OperatingSystem.IsWindows() ? "node.exe" : "node"))
            .FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException(
                "Node.js was not found on PATH. Install version 20 or later: the Solidity compiler and the generator "
                + "run on it.");

        var script = Path.Combine(AppContext.BaseDirectory, "solidity", "generator", "tool.mjs");
        var result = await CliWrap.Cli.Wrap(node)
            .WithArguments([script, JsonSerializer.Serialize(request, Json)])
            .WithWorkingDirectory(run.Host.WorkingDirectory)
            .WithEnvironmentVariables(each => each
                .Set("PATH", path)
                .Set("WAXSEAL_CACHE", run.Variable("WAXSEAL_CACHE")))
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(Encoding.UTF8, run.Cancellation);
        return result.IsSuccess
            ? JsonSerializer.Deserialize<Answer>(result.StandardOutput, Json)!
            : throw new InvalidOperationException(
                $"The generator stopped with exit code {result.ExitCode}. It needs Node.js 20 or later.\n"
                + result.StandardError.Trim());
    }

    internal sealed record Answer(string[] Contracts, string[] Changed, Problem[] Problems);

    internal sealed record Problem(string Severity, string Message, string? File, int? Line, int? Column)
    {
        public bool IsError => Severity == "error";

        public override string ToString() => (File, Line) switch
        {
            (null, _) => Message,
            (_, null) => $"{File}: {Message}",
            _ => $"{File}:{Line}:{Column}: {Message}",
        };
    }
}
