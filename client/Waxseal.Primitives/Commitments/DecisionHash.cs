using System.Buffers.Binary;

namespace Waxseal.Primitives;

/// <summary>The commitments to a decision: Keccak-256 of its four texts in standard ABI encoding.</summary>
public static class DecisionHash
{
    private const int WordSize = 32;
    private const int DecisionHeadWords = 4;
    private const int LeafHeadWords = 5;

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

    /// <summary>The bytes that <see cref="EncodeLeaf"/> writes for texts of these UTF-8 lengths.</summary>
    internal static int LeafSize(int prompt, int output, int modelVersion, int nonce) => checked(
        (LeafHeadWords * WordSize) + TailSize(prompt) + TailSize(output) + TailSize(modelVersion) + TailSize(nonce));

    /// <summary>Writes what a leaf's hash is taken of, from valid UTF-8, and returns its length.</summary>
    internal static int EncodeLeaf(
        ReadOnlySpan<byte> prompt,
        ReadOnlySpan<byte> output,
        ReadOnlySpan<byte> modelVersion,
        ReadOnlySpan<byte> nonce,
        long leafIndex,
        Span<byte> destination) => Encode(prompt, output, modelVersion, nonce, leafIndex, destination);

    private static Hash32 Hash(string prompt, string output, string modelVersion, string nonce, long? leafIndex)
    {
        var promptBytes = StrictUtf8.GetBytes(prompt, "prompt");
        var outputBytes = StrictUtf8.GetBytes(output, "output");
        var modelBytes = StrictUtf8.GetBytes(modelVersion, "model version");
        var nonceBytes = StrictUtf8.GetBytes(nonce, "nonce");
        var buffer = new byte[LeafSize(promptBytes.Length, outputBytes.Length, modelBytes.Length, nonceBytes.Length)];
        var length = Encode(promptBytes, outputBytes, modelBytes, nonceBytes, leafIndex, buffer);
        return Keccak256.Hash(buffer.AsSpan(0, length));
    }

    private static int Encode(
        ReadOnlySpan<byte> prompt,
        ReadOnlySpan<byte> output,
        ReadOnlySpan<byte> modelVersion,
        ReadOnlySpan<byte> nonce,
        long? leafIndex,
        Span<byte> destination)
    {
        var end = (leafIndex is null ? DecisionHeadWords : LeafHeadWords) * WordSize;
        if (leafIndex is { } index)
            WriteWord(destination, DecisionHeadWords * WordSize, index);
        end = WriteText(destination, 0, end, prompt);
        end = WriteText(destination, 1, end, output);
        end = WriteText(destination, 2, end, modelVersion);
        return WriteText(destination, 3, end, nonce);
    }

    private static int WriteText(Span<byte> destination, int position, int offset, ReadOnlySpan<byte> text)
    {
        var end = offset + TailSize(text.Length);

        // Zeroing the last word first leaves the padding behind the text.
        WriteWord(destination, end - WordSize, 0);
        WriteWord(destination, position * WordSize, offset);
        WriteWord(destination, offset, text.Length);
        text.CopyTo(destination[(offset + WordSize)..]);
        return end;
    }

    private static void WriteWord(Span<byte> destination, int offset, long value)
    {
        var word = destination.Slice(offset, WordSize);
        word.Clear();
        BinaryPrimitives.WriteInt64BigEndian(word[^sizeof(long)..], value);
    }

    private static int TailSize(int length) => checked(WordSize + ((length + WordSize - 1) & -WordSize));
}
