using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>As much of a decision as the caller has. A reveal takes each text that is null from the vault.</summary>
/// <param name="Prompt">What the model was asked.</param>
/// <param name="Output">What it answered.</param>
/// <param name="ModelVersion">Which model answered.</param>
/// <param name="Nonce">Tried as it is, and then trimmed, as ClawCommit's scripts trim it before they commit.</param>
public sealed record PartialDecision(
    string? Prompt = null, string? Output = null, string? ModelVersion = null, string? Nonce = null)
{
    /// <summary>Names the model alone, so that logging it gives nothing away.</summary>
    public override string ToString() => $"PartialDecision({ModelVersion})";

    internal Decision? Whole() =>
        this is ({ } prompt, { } output, { } model, { } nonce) ? new(prompt, output, model, nonce) : null;

    /// <returns>Null if neither this nor the vault has any of it.</returns>
    internal Decision? Complete(Decision? stored, Hash32 committed)
    {
        if (this is (null, null, null, null))
            return stored;

        var decision = new Decision(
            Prompt ?? stored?.Prompt ?? throw new MissingTextException("prompt"),
            Output ?? stored?.Output ?? throw new MissingTextException("output"),
            ModelVersion ?? stored?.ModelVersion ?? throw new MissingTextException("model version"),
            Nonce ?? stored?.Nonce ?? throw new MissingTextException("nonce"));
        return decision.ComputeHash() == committed ? decision : decision with { Nonce = ClawText.Trim(decision.Nonce) };
    }
}

/// <summary>A reveal needs a text that was not given, and the vault does not hold the decision.</summary>
public sealed class MissingTextException : ArgumentException
{
    internal MissingTextException(string part)
        : base($"This vault has no decision for that commitment, so the {part} is needed too.") => Part = part;

    /// <summary>"prompt", "output", "model version" or "nonce".</summary>
    public string Part { get; }
}
