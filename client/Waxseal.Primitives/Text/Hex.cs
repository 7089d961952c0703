using System.Buffers;
using System.Diagnostics.CodeAnalysis;

namespace Waxseal.Primitives;

/// <summary>Hex text as Ethereum writes it. Errors never quote the input, which may be a secret.</summary>
public static class Hex
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789abcdefABCDEF");

    /// <summary>Writes <c>0x</c> and two lower-case digits for each byte.</summary>
    public static string Encode(ReadOnlySpan<byte> bytes) =>
        string.Create(2 + (2 * bytes.Length), bytes, static (text, source) =>
        {
            "0x".CopyTo(text);
            Convert.TryToHexStringLower(source, text[2..], out _);
        });

    /// <summary>Reads an even number of digits in either case, with or without <c>0x</c>.</summary>
    /// <exception cref="FormatException">The text is not hex.</exception>
    public static byte[] Decode(ReadOnlySpan<char> text) => Decode(text, "Hex text");

    /// <summary>Reads hex like <see cref="Decode(ReadOnlySpan{char})"/>, answering false for bad text.</summary>
    public static bool TryDecode(ReadOnlySpan<char> text, [NotNullWhen(true)] out byte[]? bytes)
    {
        var digits = WithoutPrefix(text);
        bytes = digits.Length % 2 == 0 && !digits.ContainsAnyExcept(Digits) ? Convert.FromHexString(digits) : null;
        return bytes is not null;
    }

    /// <summary>Reads hex, and starts any error's message with a subject such as "The signature".</summary>
    /// <exception cref="FormatException">The text is not hex.</exception>
    public static byte[] Decode(ReadOnlySpan<char> text, string subject) =>
        TryDecode(text, out var bytes) ? bytes : throw Refusal(text, subject, "an even number of");

    internal static void DecodeExactly(ReadOnlySpan<char> text, Span<byte> destination, string subject)
    {
        if (!TryDecodeExactly(text, destination))
            throw Refusal(text, subject, $"{2 * destination.Length}");
    }

    internal static bool TryDecodeExactly(ReadOnlySpan<char> text, Span<byte> destination)
    {
        var digits = WithoutPrefix(text);
        return digits.Length == 2 * destination.Length
            && Convert.FromHexString(digits, destination, out _, out _) == OperationStatus.Done;
    }

    internal static ReadOnlySpan<char> WithoutPrefix(ReadOnlySpan<char> text) =>
        text is ['0', 'x' or 'X', ..] ? text[2..] : text;

    private static FormatException Refusal(ReadOnlySpan<char> text, string subject, string expectedDigits)
    {
        var digits = WithoutPrefix(text);
        var stray = digits.IndexOfAnyExcept(Digits);
        return new FormatException(stray >= 0
            ? $"{subject} may hold only hex digits, but character {text.Length - digits.Length + stray + 1} is not one."
            : $"{subject} needs {expectedDigits} hex digits, but has {digits.Length}.");
    }
}
