namespace Waxseal.Client.Decisions.Chat;

/// <summary>How a chat client's answers are sealed.</summary>
public sealed record ChatSealOptions
{
    /// <summary>
    /// Whether the prompt is wrapped in a Gemini envelope, which seals the generation settings with it. By default it
    /// is when the model that is asked has "gemini" in its name.
    /// </summary>
    public bool? GeminiEnvelope { get; init; }

    /// <summary>Holds a stream back until its answer is sealed, instead of passing updates on as they come.</summary>
    public bool HoldStream { get; init; }

    /// <summary>With a batcher, waits until the answer's batch is on chain, and not only until it is durable.</summary>
    public bool WaitForBatch { get; init; }
}
