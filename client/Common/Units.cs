using System.Globalization;
using System.Numerics;

namespace Waxseal;

/// <summary>Amounts of ETH and of tokens, which are counted in their smallest unit.</summary>
internal static class Units
{
    /// <summary>Writes an amount as a decimal number, exactly and without trailing zeros.</summary>
    public static string Format(BigInteger amount, int decimals)
    {
        var digits = BigInteger.Abs(amount).ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        var text = $"{digits[..^decimals]}.{digits[^decimals..]}".TrimEnd('0').TrimEnd('.');
        return amount.Sign < 0 ? $"-{text}" : text;
    }
}
