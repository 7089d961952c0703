namespace Waxseal.Primitives;

/// <summary>The commitments to a decision: Keccak-256 of its four texts in standard ABI encoding.</summary>
public static class DecisionHash
{
    /// <summary>
    /// The hash that <c>commitDecision</c> takes. The nonce is text, so its case and <c>0x</c> matter.
    /// </summary>
    /// <exception cref="ArgumentException">A text has a lone surrogate.</exception>
    public static Hash32 Compute(string prompt, string output, string modelVersion, string nonce) =>
        Hash(prompt, output, modelVersion, nonce, leafIndex: null);

    /// <summary>The hash of a batch leaf, which also binds the decision to its place in the batch.</summary>
    /// <exception cref="ArgumentException">A text has a lone surrogate, or the index is negative.</exception>
    public static Hash32 ComputeLeaf(string prompt, string output, string modelVersion, string nonce, long leafIndex)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(leafIndex);
        return Hash(prompt, output, modelVersion, nonce, leafIndex);
    }

    private static Hash32 Hash(string prompt, string output, string modelVersion, string nonce, long? leafIndex)
    {
        var promptBytes = StrictUtf8.GetBytes(prompt, "prompt");
        var outputBytes = StrictUtf8.GetBytes(output, "output");
        var modelBytes = StrictUtf8.GetBytes(modelVersion, "model version");
        var nonceBytes = StrictUtf8.GetBytes(nonce, "nonce");
        var buffer = new byte[
            DecisionEncoding.LeafSize(promptBytes.Length, outputBytes.Length, modelBytes.Length, nonceBytes.Length)];
        var length = DecisionEncoding.Encode(promptBytes, outputBytes, modelBytes, nonceBytes, leafIndex, buffer);
        return Keccak256.Hash(buffer.AsSpan(0, length));
    }
}
