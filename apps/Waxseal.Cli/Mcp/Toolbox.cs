using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Mcp;

/// <summary>Runs tools by name. Whatever goes wrong becomes a result, so that a server stays up.</summary>
internal sealed class Toolbox(Invocation server, string prefix)
{
    public ToolDefinition? Find(string name) => ToolDefinition.All.FirstOrDefault(each => prefix + each.Name == name);

    public string NoSuchTool(string name) => $"There is no tool \"{Guard.Excerpt(name)}\". Names start with {prefix}.";

    /// <returns>ClawCommit's result, and the exit code that a command would end with.</returns>
    public async Task<(JsonObject Result, int ExitCode)> CallAsync(
        string name, string argumentsJson, CancellationToken cancellation)
    {
        try
        {
            var tool = Find(name) ?? throw new ArgumentException(NoSuchTool(name));
            var arguments = new JsonField(JsonInput.Parse(argumentsJson, "The input"));
            Check(tool.Input, arguments.Required());

            // Each call has its own connections, and none may ask for a password on the protocol's streams.
            var host = server.Host with { IsTerminal = false, Stdin = Stream.Null };
            await using var run = server.Nested(host, cancellation);
            var result = await tool.RunAsync(new ToolCall(run, arguments));
            result["sensitiveFieldsRedacted"] =
                result.Any(member => member.Value is JsonValue value && $"{value}" == Output.Redacted);
            result.Insert(0, "success", true);
            return (result, ExitCodes.Done);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            var exitCode = Failures.ExitCodeOf(error);
            var details = exitCode switch
            {
                ExitCodes.BadInput => "The input or the server's settings must be corrected.",
                ExitCodes.NodeUnreachable => "The node cannot be reached.",
                _ => "The chain refused, or a check failed.",
            };
            return (ResultJson.Merge(new Failure(Success: false, MessageOf(error), details)), exitCode);
        }
    }

    // The usual hint names a flag, which a model cannot give.
    private static string MessageOf(Exception error) => error.GetRemedy() == Remedy.RevealToLog
        ? $"{error.Message} For that, pass \"to_log\": true."
        : Failures.MessageOf(error);

    // A misspelt argument that was passed over would seal something other than what was meant.
    private static void Check(Parameter input, JsonField arguments)
    {
        if (arguments.ToNode() is not JsonObject given)
            throw arguments.Error("must be an object");

        var known = Array.ConvertAll(input.Members!, member => member.Name);
        if (given.Select(member => member.Key).Except(known).FirstOrDefault() is { } stranger)
        {
            throw new ArgumentException(stranger == "private_key"
                ? "No tool takes \"private_key\". The server signs with its own key; never send one."
                : $"\"{Guard.Excerpt(stranger)}\" is not an argument. This tool takes {string.Join(", ", known)}.");
        }

        input.Check(arguments);
    }
}
