namespace Waxseal.Client.Decisions.Batches;

/// <summary>One decision to go into a batch. The model version is the batch's.</summary>
/// <param name="Prompt">Hashed exactly as given.</param>
/// <param name="Output">Hashed exactly as given.</param>
/// <param name="Nonce">Trimmed before it is hashed. Leave it out to have one generated.</param>
public sealed record BatchEntry(string Prompt, string Output, string? Nonce = null)
{
    /// <summary>A placeholder, so that a sealed decision cannot slip into a log.</summary>
    public override string ToString() => Guard.Redacted;
}
