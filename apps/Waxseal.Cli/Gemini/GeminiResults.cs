using System.Text.Json.Nodes;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Gemini;
using Waxseal.Primitives;

namespace Waxseal.Cli.Gemini;

/// <summary>What is said of a decision in an envelope. Its settings are as secret as its prompt.</summary>
internal static class GeminiResults
{
    /// <summary>ClawCommit's payload; null if the prompt is not an envelope.</summary>
    public static JsonObject? Of(Decision decision, bool show)
    {
        if (GeminiEnvelope.TryParse(decision.Prompt) is not { } envelope)
            return null;

        var payload = new Payload(
            envelope.InputPrompt,
            decision.ComputeHash(),
            envelope.ExpandedHash(decision),
            GeminiEnvelope.ExpandedAlgorithm,
            envelope.Settings.ToJson());
        return ResultJson.Merge(ResultJson.Of(decision, show), payload).Hiding(show, "inputPrompt", "generationConfig");
    }

    /// <summary>What the chain shows of a commitment's envelope, which is nothing while it is sealed.</summary>
    public static JsonObject AuditOf(CommitmentState state)
    {
        var envelope = state.Decision is null ? null : GeminiEnvelope.TryParse(state.Decision.Prompt);
        var gemini = envelope?.Settings.ToJson();
        gemini?.Insert(0, "inputPrompt", envelope!.InputPrompt);
        return ResultJson.Merge(new Audit(
            state.CommitId,
            state.IsRevealed,
            state.Hash,
            envelope?.ExpandedHash(state.Decision!),
            state.Decision?.ModelVersion,
            state.Committer,
            IsoTime.Format(state.CommittedAt),
            IsGeminiEnvelope: envelope is not null,
            state.Decision?.Output,
            state.Decision?.Nonce,
            gemini));
    }

    private sealed record Payload(
        string InputPrompt,
        Hash32 ChainHash,
        Hash32 ExpandedHash,
        string ExpandedAlgorithm,
        JsonObject GenerationConfig);

    private sealed record Audit(
        long CommitId,
        bool Revealed,
        Hash32 Hash,
        Hash32? ExpandedHash,
        string? ModelVersion,
        Address Committer,
        string Timestamp,
        bool IsGeminiEnvelope,
        string? Output,
        string? Nonce,
        JsonObject? Gemini);
}
