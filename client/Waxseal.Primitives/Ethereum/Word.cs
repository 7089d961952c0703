using System.Globalization;
using System.Numerics;

namespace Waxseal.Primitives;

/// <summary>Unsigned 256-bit integers.</summary>
internal static class Word
{
    public static bool Fits(BigInteger value) => value.Sign >= 0 && value.GetBitLength() <= 256;

    /// <summary>A JSON-RPC quantity: hex without leading zeros.</summary>
    public static string ToQuantity(BigInteger value) =>
        value.IsZero ? "0x0" : "0x" + value.ToString("x", CultureInfo.InvariantCulture).TrimStart('0');

    public static BigInteger ParseQuantity(string? text, int bits, string subject) =>
        text is ['0', 'x', _, ..] and { Length: <= 2 + (2 * Hash32.Size) }
        && Hash32.TryParse(text[2..].PadLeft(2 * Hash32.Size, '0'), out var word)
        && word.ToNumber() is var value
        && value.GetBitLength() <= bits
            ? value
            : throw new FormatException($"{subject} must be 0x and the hex digits of a number of up to {bits} bits.");
}
