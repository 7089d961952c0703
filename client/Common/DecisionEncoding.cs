using System.Buffers.Binary;

namespace Waxseal;

/// <summary>The ABI encoding that a decision's hash is taken of, written without allocating.</summary>
internal static class DecisionEncoding
{
    private const int WordSize = 32;
    private const int DecisionHeadWords = 4;
    private const int LeafHeadWords = 5;

    /// <summary>The bytes that <see cref="Encode"/> writes for a leaf whose texts have these UTF-8 lengths.</summary>
    public static int LeafSize(int prompt, int output, int modelVersion, int nonce) => checked(
        (LeafHeadWords * WordSize) + TailSize(prompt) + TailSize(output) + TailSize(modelVersion) + TailSize(nonce));

    /// <summary>Writes a decision, or with an index a leaf, from valid UTF-8, and returns its length.</summary>
    public static int Encode(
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
