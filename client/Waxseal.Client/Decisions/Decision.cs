using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>The four texts that are sealed together. They are hashed exactly as given: nothing is trimmed.</summary>
/// <param name="Prompt">What the model was asked.</param>
/// <param name="Output">What it answered.</param>
/// <param name="ModelVersion">Which model answered.</param>
/// <param name="Nonce">The secret that keeps the rest from being guessed from the hash.</param>
public sealed record Decision(string Prompt, string Output, string ModelVersion, string Nonce)
{
    /// <summary>A decision with a fresh random nonce.</summary>
    public static Decision Create(string prompt, string output, string modelVersion) =>
        new(prompt, output, modelVersion, Nonces.Generate());

    /// <summary>The hash that is committed.</summary>
    /// <exception cref="ArgumentException">A text has a lone surrogate.</exception>
    public Hash32 ComputeHash() => DecisionHash.Compute(Prompt, Output, ModelVersion, Nonce);

    /// <summary>Names the model alone, so that logging a decision gives nothing away.</summary>
    public override string ToString() => $"Decision({ModelVersion})";

    /// <summary>The UTF-8 bytes of all four texts.</summary>
    internal long Size() => Fields().Sum(field => (long)StrictUtf8.GetByteCount(field.Text, field.Name));

    internal (string Name, string Text)[] Fields() =>
        [("prompt", Prompt), ("output", Output), ("model version", ModelVersion), ("nonce", Nonce)];
}
