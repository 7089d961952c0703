using System.Text.Json.Nodes;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Gemini;

namespace Waxseal.Cli.Gemini;

/// <summary>What is said of a decision in an envelope. Its settings are as secret as its prompt.</summary>
internal static class GeminiFacts
{
    /// <summary>ClawCommit's payload; null if the prompt is not an envelope.</summary>
    public static JsonObject? Of(Decision decision, bool show)
    {
        if (GeminiEnvelope.TryParse(decision.Prompt) is not { } envelope)
            return null;

        return Facts.Merge(Facts.Of(decision, show), new
        {
            envelope.InputPrompt,
            chainHash = decision.ComputeHash(),
            expandedHash = envelope.ExpandedHash(decision),
            GeminiEnvelope.ExpandedAlgorithm,
            generationConfig = envelope.Settings.ToJson(),
        }).Hiding(show, "inputPrompt", "generationConfig");
    }

    /// <summary>What the chain shows of a commitment's envelope, which is nothing while it is sealed.</summary>
    public static JsonObject AuditOf(CommitmentState state)
    {
        var envelope = state.Decision is null ? null : GeminiEnvelope.TryParse(state.Decision.Prompt);
        return Facts.Merge(new
        {
            state.CommitId,
            revealed = state.IsRevealed,
            state.Hash,
            expandedHash = envelope?.ExpandedHash(state.Decision!),
            state.Decision?.ModelVersion,
            state.Committer,
            timestamp = ClawValues.Time(state.CommittedAt),
            isGeminiEnvelope = envelope is not null,
            state.Decision?.Output,
            state.Decision?.Nonce,
            gemini = envelope is null ? null : Facts.Merge(new { envelope.InputPrompt }, envelope.Settings.ToJson()),
        });
    }
}
