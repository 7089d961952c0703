using System.Text;

namespace Waxseal;

/// <summary>
/// Trims as ClawCommit does before it hashes. <see cref="string.Trim()"/> would give other hashes: it strips U+0085 and
/// keeps U+FEFF.
/// </summary>
internal static class ClawText
{
    public static bool IsSpace(int codePoint) => codePoint
        is (>= 0x09 and <= 0x0D) or 0x20 or 0xA0 or 0x1680 or (>= 0x2000 and <= 0x200A)
        or 0x2028 or 0x2029 or 0x202F or 0x205F or 0x3000 or 0xFEFF;

    public static string Trim(string text)
    {
        int start = 0, end = text.Length;
        while (start < end && IsSpace(text[start]))
            start++;
        while (start < end && IsSpace(text[end - 1]))
            end--;
        return text[start..end];
    }

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> utf8)
    {
        while (LeadingSpaceLength(utf8) is > 0 and var length)
            utf8 = utf8[length..];

        while (true)
        {
            Rune.DecodeLastFromUtf8(utf8, out var last, out var length);
            if (!IsSpace(last.Value))
                return utf8;
            utf8 = utf8[..^length];
        }
    }

    /// <summary>The length in bytes of the first character if it is a space, otherwise 0.</summary>
    public static int LeadingSpaceLength(ReadOnlySpan<byte> utf8)
    {
        Rune.DecodeFromUtf8(utf8, out var first, out var length);
        return IsSpace(first.Value) ? length : 0;
    }
}
