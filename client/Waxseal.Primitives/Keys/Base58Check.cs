using System.Numerics;
using System.Text;

namespace Waxseal.Primitives;

/// <summary>Bitcoin's base 58 with a four-byte checksum. Errors never quote the input, which may be a key.</summary>
public static class Base58Check
{
    private const string Alphabet = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
    private const int ChecksumSize = 4;

    // The work grows with the square of the length.
    private const int MaxSize = 1024;
    private const int MaxLength = 2 * MaxSize;

    private static string TooLarge => $"Base58Check holds at most {MaxSize} bytes.";

    /// <summary>Writes up to 1,024 bytes. The payload starts with its version byte, if it has one.</summary>
    /// <exception cref="ArgumentException">It is longer.</exception>
    public static string Encode(ReadOnlySpan<byte> payload)
    {
        if (payload.Length > MaxSize)
            throw new ArgumentException(TooLarge);

        ReadOnlySpan<byte> bytes = [.. payload, .. Sha256.DoubleHash(payload).AsSpan()[..ChecksumSize]];
        var digits = new StringBuilder();
        for (var rest = new BigInteger(bytes, isUnsigned: true, isBigEndian: true); rest > 0; rest /= Alphabet.Length)
            digits.Insert(0, Alphabet[(int)(rest % Alphabet.Length)]);
        return new string(Alphabet[0], bytes.Length - bytes.TrimStart((byte)0).Length) + digits;
    }

    /// <summary>Reads the payload, with its version byte.</summary>
    /// <exception cref="FormatException">The text is not base 58, is too long, or fails its checksum.</exception>
    public static byte[] Decode(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Length > MaxLength)
            throw new FormatException(TooLarge);

        var number = BigInteger.Zero;
        foreach (var (position, character) in text.Index())
        {
            number = Alphabet.IndexOf(character) is >= 0 and var digit
                ? (number * Alphabet.Length) + digit
                : throw new FormatException($"Character {position + 1} is not in base 58, which has no 0, O, I or l.");
        }

        var zeros = new byte[text.Length - text.AsSpan().TrimStart(Alphabet[0]).Length];
        byte[] bytes = number.IsZero ? zeros : [.. zeros, .. number.ToByteArray(isUnsigned: true, isBigEndian: true)];
        var payload = bytes[..Math.Max(0, bytes.Length - ChecksumSize)];
        return Guard.AsFormat(() => Encode(payload)) == text
            ? payload
            : throw new FormatException("The Base58Check text fails its checksum, so it is probably mistyped.");
    }
}
