using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Waxseal.Client.Decisions.Gemini;

namespace Waxseal.Client.Decisions.OpenClaw;

/// <summary>An OpenClaw agent's log of one decision, converted.</summary>
public sealed partial record OpenClawRun
{
    private static readonly string[] SessionKeys = ["sessionId", "agentId", "eventType", "timestamp"];

    [JsonConstructor]
    internal OpenClawRun(Decision decision, JsonObject file) =>
        (Decision, File) = (decision, file);

    /// <summary>What to seal. A Gemini model's prompt is in its envelope.</summary>
    public Decision Decision { get; }

    /// <summary>ClawCommit's file for it, with nothing hidden.</summary>
    public JsonObject File { get; }

    /// <summary>Reads an agent's log.</summary>
    /// <exception cref="FormatException">The message names the field.</exception>
    public static OpenClawRun Read(JsonElement agentLog)
    {
        var log = new JsonField(agentLog);
        var decision = new Decision(
            log["prompt"].NonEmptyText(),
            log["output"].NonEmptyText(),
            log["modelVersion"].NonEmptyText(),
            log["nonce"].Text());
        if (!NonceForm().IsMatch(decision.Nonce))
            throw log["nonce"].Error("must be 0x and 64 hex digits");
        if (!IsTimestamp(log["timestamp"].Text()))
            throw log["timestamp"].Error("must be an RFC 3339 time, such as 2026-01-31T09:30:00Z");

        var provider = log["provider"].OptionalText() is { Length: > 0 } named ? named.ToLowerInvariant() : "openclaw";
        JsonObject? gemini = null;
        if (provider == "gemini" || GeminiEnvelope.IsGemini(decision.ModelVersion))
        {
            var (config, name) = log["generationConfig"];
            var settings = GeminiSettings.Read(config, decision.ModelVersion, GeminiTemplate.V1, name: name);
            var envelope = new GeminiEnvelope(decision.Prompt, decision.ModelVersion, settings);
            (provider, decision) = ("gemini", decision with { Prompt = envelope.Text });
            gemini = new JsonObject
            {
                ["inputPrompt"] = envelope.InputPrompt,
                ["generationConfig"] = settings.ToJson(),
                ["expandedHash"] = envelope.ExpandedHash(decision).ToString(),
            };
        }

        var file = JsonSerializer.SerializeToNode(decision, WaxsealJson.Stored)!.AsObject();
        file["metadata"] = MetadataOf(log, provider);
        if (gemini is not null)
            file["gemini"] = gemini;
        return new(decision, file);
    }

    /// <summary>Names the model alone, so that logging it gives nothing away.</summary>
    public override string ToString() => $"OpenClawRun({Decision.ModelVersion})";

    private static JsonObject MetadataOf(JsonField log, string provider)
    {
        var metadata = (log["metadata"].ToNode() ?? new JsonObject()) as JsonObject
            ?? throw log["metadata"].Error("must be an object");
        metadata["provider"] = provider;
        foreach (var key in SessionKeys)
            metadata[key] = log[key].NonEmptyText();
        return metadata;
    }

    // The pattern is for the form and the parser for the calendar, which knows no leap second.
    private static bool IsTimestamp(string text) => TimestampForm().Match(text) is { Success: true } match
        && DateOnly.TryParseExact(match.Groups[1].Value, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out _);

    [GeneratedRegex(@"\A0x[0-9a-fA-F]{64}\z")]
    private static partial Regex NonceForm();

    [GeneratedRegex(
        @"\A([0-9-]{10})[Tt ]([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)"
        + @"(\.[0-9]+)?([Zz]|[+-][0-2][0-9]:[0-5][0-9])\z")]
    private static partial Regex TimestampForm();
}
