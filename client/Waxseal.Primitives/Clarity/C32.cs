using System.Numerics;
using System.Text;

namespace Waxseal.Primitives.Clarity;

/// <summary>
/// Stacks addresses: S, a version digit, then the hash and a four-byte checksum in Crockford's base 32.
/// </summary>
internal static class C32
{
    public const int Radix = 32;

    private const string Alphabet = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    private const int ChecksumSize = 4;
    private const int MaxLength = 41;

    public static string Encode(byte version, ReadOnlySpan<byte> hash160)
    {
        ReadOnlySpan<byte> payload = [.. hash160, .. Sha256.DoubleHash([version, .. hash160]).AsSpan()[..ChecksumSize]];
        var digits = new StringBuilder();
        for (var rest = new BigInteger(payload, isUnsigned: true, isBigEndian: true); rest > 0; rest /= Radix)
            digits.Insert(0, Alphabet[(int)(rest % Radix)]);

        // As in base 58, each leading zero byte is kept as one zero digit.
        return $"S{Alphabet[version]}{new string('0', payload.Length - payload.TrimStart((byte)0).Length)}{digits}";
    }

    public static (byte Version, byte[] Hash160) Decode(string address)
    {
        if (address is not (['S', _, _, ..] and { Length: <= MaxLength }) || !address.All(Alphabet.Contains))
            throw new FormatException($"\"{Guard.Excerpt(address)}\" is not a Stacks address.");

        var version = (byte)Alphabet.IndexOf(address[1]);
        var payload = address[2..].Aggregate(BigInteger.Zero, (sum, digit) => (sum * Radix) + Alphabet.IndexOf(digit));
        var hash160 = Hash32.FromNumber(payload).ToArray()[^(ClarityPrincipal.HashSize + ChecksumSize)..^ChecksumSize];
        return Encode(version, hash160) == address
            ? (version, hash160)
            : throw new FormatException(
                $"The Stacks address {address} fails its checksum, so it is probably mistyped.");
    }
}
