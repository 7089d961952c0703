using System.Text.Json.Nodes;
using Waxseal.Cli.Decisions;
using Waxseal.Cli.OpenClaw;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.OpenClaw;
using static Waxseal.Cli.Mcp.Parameter;
using static Waxseal.Cli.Mcp.SharedParameters;

namespace Waxseal.Cli.Mcp;

/// <summary>The tools for the verdict of a CI run.</summary>
internal static class OpenClawTools
{
    private static readonly Parameter[] Run =
    [
        ModelVersion,
        Group(
            "context",
            "The run.",
            Text("workflow", "The workflow's name.").Required(),
            Text("repository", "Such as owner/name.").Required(),
            Text("ref", "The git ref."),
            Text("sha", "The commit."),
            Text("actor", "Who started the run."),
            Text("runId", "The run's id."),
            Text("runUrl", "The run's page.")),
        List("validations", "The run's checks; at least one.", Group(
            "",
            "One check.",
            Text("name", "Unique in the run.").Required(),
            Flag("passed", "Whether it passed.").Required(),
            Flag("required", "Whether its failure rejects the run. By default true."),
            Text("details", "What it reported."))),
    ];

    private static readonly Parameter[] WholeRun = [.. Run.Select(parameter => parameter.Required())];

    public static IReadOnlyList<ToolDefinition> All { get; } =
    [
        new(
            "openclaw_build_payload",
            "Turns a CI run's checks into a decision, without any chain. The verdict shows only with log_sensitive.",
            Effect.None,
            WholeRun,
            call => Task.FromResult(ResultJson.Merge(new Note(Note.NothingKept), JsonOf(call, Read(call))))),
        new(
            "openclaw_commit",
            "Seals the verdict of a CI run: it is rejected if a required check failed.",
            Effect.Adds,
            [.. WholeRun, NewNonce, .. Writing],
            CommitAsync),
        new(
            "openclaw_reveal",
            "Publishes a CI run's sealed verdict on chain, for ever. commit_id is enough if this server sealed it.",
            Effect.Publishes,
            [CommitId, .. Run, .. Revealing],
            RevealAsync),
    ];

    private static OpenClawPayload Read(ToolCall call) =>
        OpenClawPayload.Read(call["model_version"].NonBlank(), call["context"].Value, call["validations"].Value);

    private static JsonObject JsonOf(ToolCall call, OpenClawPayload payload) => ResultJson.Merge(
        OpenClawCommands.JsonOf(payload, call.ShowsSecrets), new Note(Warning: payload.Warning));

    private static async Task<JsonObject> CommitAsync(ToolCall call)
    {
        var payload = Read(call);
        var sent = await call.CommitAsync(payload.ToDecision(call.Nonce ?? Nonces.Generate()));
        return ResultJson.Merge(JsonOf(call, payload), sent);
    }

    private static async Task<JsonObject> RevealAsync(ToolCall call)
    {
        var payload = call["context"].IsAbsent && call["validations"].IsAbsent ? null : Read(call);
        var (result, decision) = await call.RevealAsync(payload?.Prompt, payload?.Output, payload?.ModelVersion);
        var published = ResultJson.Merge(payload?.ToJson(), decision);
        published.Remove("nonce");
        published.Remove("context");
        published.Remove("validations");
        return ResultJson.Merge(published, result);
    }
}
