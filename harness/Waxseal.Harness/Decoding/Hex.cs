using System.Globalization;
using System.Numerics;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Util;
using Newtonsoft.Json.Linq;

namespace Waxseal.Harness.Decoding;

/// <summary>Values in the forms that both nodes accept.</summary>
internal static class Hex
{
    /// <summary>Without leading zeros, which Hardhat refuses.</summary>
    public static string Quantity(BigInteger value) => value.IsZero ? "0x0" : $"0x{Digits(value)}";

    public static string Word(BigInteger value) => $"0x{Digits(value).PadLeft(64, '0')}";

    public static string Address(string address) => address is not null && address.IsValidEthereumAddressHexFormat()
        ? address
        : throw new ArgumentException($"\"{address}\" is not an address: 0x and 40 hex digits.", nameof(address));

    public static BigInteger ToNumber(JToken? hex) => ToNumber((string?)hex);

    public static BigInteger ToNumber(string? hex) =>
        BigInteger.Parse($"0{hex?.RemoveHexPrefix()}", NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    public static byte[] ToBytes(JToken? hex) => ToBytes((string?)hex);

    public static byte[] ToBytes(string? hex) => hex is null ? [] : Convert.FromHexString(hex.RemoveHexPrefix());

    private static string Digits(BigInteger value) => value.Sign >= 0 && value.GetBitLength() <= 256
        ? value.ToString("x", CultureInfo.InvariantCulture).TrimStart('0')
        : throw new ArgumentOutOfRangeException(nameof(value), $"{value} is not between 0 and 2^256 - 1.");
}
