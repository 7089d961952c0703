using System.Globalization;
using System.Numerics;

namespace Waxseal;

/// <summary>Solidity's unsigned integers, in decimal digits.</summary>
internal static class UintText
{
    // The length of 2^256. Checking it first keeps a very long input from being parsed.
    private const int MaxDigits = 78;

    /// <returns>Null unless the text is digits alone, and the number fits in so many bits.</returns>
    public static BigInteger? Parse(string text, int bits = 256) =>
        text.Length <= MaxDigits
        && BigInteger.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number.GetBitLength() <= bits
            ? number
            : null;
}
