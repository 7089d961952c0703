using System.Text.Json.Nodes;
using Waxseal.Cli.Decisions;
using Waxseal.Cli.Gemini;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Gemini;
using static Waxseal.Cli.Mcp.Parameter;
using static Waxseal.Cli.Mcp.SharedParameters;

namespace Waxseal.Cli.Mcp;

/// <summary>The tools for a Gemini answer and its generation settings.</summary>
internal static class GeminiTools
{
    private static readonly Parameter Config = Group(
        "generation_config",
        "The settings that the answer was generated with.",
        Number("temperature", "By default 0.2, or 0.3 for a Flash model."),
        Number("topP", "By default 0.95, or 0.9 for a Flash model."),
        Integer("candidateCount", "By default 1."),
        List("stopSequences", "In any order.", Text("", "One stop sequence.")),
        List("safetySettings", "In any order.", Group(
            "", "One setting.", Text("category", "A harm category."), Text("threshold", "Its blocking threshold."))));

    private static readonly Parameter[] NewAnswer =
    [
        Prompt.Required(),
        Answer.Required(),
        ModelVersion,
        Text("preset", "Names the model if model_version does not.") with { Choices = ["geminiPro", "geminiFlash"] },
        Config,
        NewNonce,
        Text("nonce_strategy", "By default random. A counter can be guessed.") with { Choices = ["random", "counter"] },
        Text("nonce_counter_file", "The counter's file, inside the server's working folder."),
    ];

    public static IReadOnlyList<ToolDefinition> All { get; } =
    [
        new(
            "openclaw_gemini_build_payload",
            "Wraps a Gemini prompt with its settings and hashes it, without any chain. The nonce is not kept.",
            Effect.Adds,
            NewAnswer,
            async call => GeminiResults.Of(await ReadNewAsync(call), call.ShowsSecrets)!),
        new(
            "openclaw_gemini_commit",
            "Seals a Gemini answer together with its generation settings.",
            Effect.Adds,
            [.. NewAnswer, .. Writing],
            CommitAsync),
        new(
            "openclaw_gemini_reveal",
            "Publishes a sealed Gemini answer on chain, for ever. commit_id is enough if this server sealed it.",
            Effect.Publishes,
            [CommitId, Prompt, Answer, ModelVersion, Config, .. Revealing],
            RevealAsync),
        new(
            "openclaw_gemini_query_audit_trail",
            "Shows a commitment and, once it is revealed, its Gemini prompt and settings.",
            Effect.None,
            [CommitId, .. Reading],
            AuditAsync),
    ];

    private static GeminiEnvelope Wrap(ToolCall call)
    {
        var model = call["model_version"].IsAbsent
            ? GeminiEnvelope.ModelOf(call["preset"].OptionalText())
            : call["model_version"].NonEmptyText();
        var (config, name) = call["generation_config"];
        var settings = GeminiSettings.Read(config, model, GeminiTemplate.V1, name: name);
        return new GeminiEnvelope(call["prompt"].NonEmptyText(), model, settings);
    }

    private static async Task<Decision> ReadNewAsync(ToolCall call)
    {
        var decision = Wrap(call).ToDecision(call["output"].NonEmptyText(), call.Nonce ?? Nonces.Generate());
        if (call.Nonce is not null || call["nonce_strategy"].OptionalText() != "counter")
            return decision;

        var counter = call["nonce_counter_file"].IsAbsent
            ? call.Run.PathOf(NonceCounter.DefaultPath)
            : call.PathOf("nonce_counter_file");
        return decision with { Nonce = await NonceCounter.NextAsync(counter, call.Cancellation) };
    }

    private static async Task<JsonObject> CommitAsync(ToolCall call) =>
        await call.CommitAsync(await ReadNewAsync(call), committed => GeminiResults.Of(committed, call.ShowsSecrets));

    private static async Task<JsonObject> RevealAsync(ToolCall call)
    {
        var envelope = call["prompt"].IsAbsent ? null : Wrap(call);
        var (result, decision) = await call.RevealAsync(
            envelope?.Text, call["output"].OptionalText(), envelope?.Model ?? call["model_version"].OptionalText());
        return ResultJson.Merge(decision, GeminiResults.Of(decision, show: true), result);
    }

    private static async Task<JsonObject> AuditAsync(ToolCall call)
    {
        var (commitId, connection) = (call.CommitId, await call.ConnectToReadAsync());
        var state = await new DecisionClient(connection, call.Contract).GetAsync(commitId, call.Cancellation);
        return ResultJson.Merge(GeminiResults.AuditOf(state), StateResult.Of(state, connection.Network));
    }
}
