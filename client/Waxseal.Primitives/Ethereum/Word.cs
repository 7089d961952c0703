using System.Globalization;
using System.Numerics;

namespace Waxseal.Primitives;

/// <summary>Unsigned 256-bit integers as 32 big-endian bytes.</summary>
internal static class Word
{
    public static bool Fits(BigInteger value) => value.Sign >= 0 && value.GetBitLength() <= 256;

    public static Hash32 From(BigInteger value)
    {
        Span<byte> bytes = stackalloc byte[Hash32.Size];
        value.TryWriteBytes(bytes[^value.GetByteCount(isUnsigned: true)..], out _, isUnsigned: true, isBigEndian: true);
        return new Hash32(bytes);
    }

    public static BigInteger ToInteger(Hash32 word) => new(word.AsSpan(), isUnsigned: true, isBigEndian: true);

    /// <summary>A JSON-RPC quantity: hex without leading zeros.</summary>
    public static string ToQuantity(BigInteger value) =>
        value.IsZero ? "0x0" : "0x" + value.ToString("x", CultureInfo.InvariantCulture).TrimStart('0');

    public static BigInteger ParseQuantity(string? text, int bits, string subject) =>
        text is ['0', 'x', _, ..] and { Length: <= 2 + (2 * Hash32.Size) }
        && Hash32.TryParse(text[2..].PadLeft(2 * Hash32.Size, '0'), out var word)
        && ToInteger(word) is var value
        && value.GetBitLength() <= bits
            ? value
            : throw new FormatException($"{subject} must be 0x and the hex digits of a number of up to {bits} bits.");
}
