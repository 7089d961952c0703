namespace Waxseal.Primitives;

internal static class ByteSpans
{
    /// <summary>A seeded hash code of every byte, so that chosen values cannot crowd one bucket.</summary>
    public static int HashCodeOf(ReadOnlySpan<byte> bytes)
    {
        var code = default(HashCode);
        code.AddBytes(bytes);
        return code.ToHashCode();
    }
}
