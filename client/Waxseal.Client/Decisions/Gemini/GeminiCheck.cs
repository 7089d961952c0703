namespace Waxseal.Client.Decisions.Gemini;

/// <summary>Recomputes the digests inside a Gemini envelope.</summary>
internal static class GeminiCheck
{
    /// <returns>Null if the check does not apply.</returns>
    public static ReplayFinding? Of(Decision decision, string? modelHint)
    {
        // A Gemini model's answer may be sealed without an envelope, so only the verifier can demand one.
        if (!GeminiEnvelope.IsClaimedBy(decision.Prompt))
            return GeminiEnvelope.IsGemini(modelHint) ? new(false, "The prompt is not a Gemini envelope.") : null;

        try
        {
            var envelope = GeminiEnvelope.Parse(decision.Prompt);
            return envelope.Model != decision.ModelVersion
                ? new(false, "The Gemini envelope names another model than the decision does.")
                : new(
                    true,
                    "Gemini Input Integrity Verified",
                    new Dictionary<string, string>
                    {
                        ["Expanded Hash"] = $"{envelope.ExpandedHash(decision)}",
                        ["Config Digest"] = $"{envelope.Settings.ConfigDigest}",
                    });
        }
        catch (FormatException error)
        {
            return new(false, $"The Gemini envelope is not sound. {error.Message}");
        }
    }
}
