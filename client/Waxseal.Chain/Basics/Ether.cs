using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Waxseal.Client;

/// <summary>Converts exactly between ether, as people write it, and wei, in which every amount is passed.</summary>
public static partial class Ether
{
    private const int Decimals = 18;

    /// <summary>Reads an amount such as <c>0.01</c> as wei. Nothing is rounded.</summary>
    /// <exception cref="FormatException">The text is not a plain decimal of at most 18 places.</exception>
    public static BigInteger Parse(string ether)
    {
        ArgumentNullException.ThrowIfNull(ether);
        var match = Amount().Match(ether.Trim());
        if (!match.Success)
            throw new FormatException("An amount is written in ether, such as 0.01, with at most 18 decimal places.");

        var digits = match.Groups["whole"].Value + match.Groups["fraction"].Value.PadRight(Decimals, '0');
        return BigInteger.Parse(digits, CultureInfo.InvariantCulture);
    }

    /// <summary>Writes wei as ether, without trailing zeros.</summary>
    public static string Format(BigInteger wei) => Units.Format(wei, Decimals);

    // 59 digits of ether always fit in 256 bits of wei.
    [GeneratedRegex(@"^(?=\.?[0-9])(?<whole>[0-9]{0,59})(\.(?<fraction>[0-9]{0,18}))?\z")]
    private static partial Regex Amount();
}
