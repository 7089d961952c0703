using System.Buffers;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// A hash as manifests spell it, in UTF-8. The manifest hash covers that text, so only lower case will do.
/// </summary>
internal static class HashText
{
    private const int Length = 2 + (2 * Hash32.Size);

    private static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789abcdef"u8);

    public static void Append(ReadOnlySpan<byte> bytes, ByteBuffer output)
    {
        var text = output.Extend(Length);
        "0x"u8.CopyTo(text);
        Convert.TryToHexStringLower(bytes, text[2..], out _);
    }

    public static bool TryParse(ReadOnlySpan<byte> text, out Hash32 hash)
    {
        hash = default;
        if (text.Length != Length || !text.StartsWith("0x"u8) || text[2..].ContainsAnyExcept(Digits))
            return false;

        Span<byte> bytes = stackalloc byte[Hash32.Size];
        Convert.FromHexString(text[2..], bytes, out _, out _);
        hash = new Hash32(bytes);
        return true;
    }
}
