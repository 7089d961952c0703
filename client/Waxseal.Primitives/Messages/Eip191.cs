using System.Text;

namespace Waxseal.Primitives;

/// <summary>The hash that <c>personal_sign</c> signs, whose prefix keeps a message from being a transaction.</summary>
public static class Eip191
{
    /// <summary>The hash of a message of bytes.</summary>
    public static Hash32 Hash(ReadOnlySpan<byte> message) =>
        Keccak256.Hash([0x19, .. Encoding.ASCII.GetBytes($"Ethereum Signed Message:\n{message.Length}"), .. message]);

    /// <summary>The hash of a message of text, as UTF-8.</summary>
    /// <exception cref="ArgumentException">The text has a lone surrogate.</exception>
    public static Hash32 HashText(string message) => Hash(StrictUtf8.GetBytes(message, "message"));
}
