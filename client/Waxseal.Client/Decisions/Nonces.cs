using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>The nonce is all that keeps a short decision from being guessed from its hash.</summary>
public static class Nonces
{
    internal const string GuessableWarning =
        "The nonce looks guessable, so the decision may be worked out from its hash before it is revealed. "
        + "Leave the nonce out to get a random one.";

    // 128 random bits have about 29 different pairs in hex and 23 in Base64. A counter or a filler has a handful.
    private const int EnoughDifferentPairs = 22;

    /// <summary><c>0x</c> and 64 random lower-case hex digits.</summary>
    public static string Generate() => Salt.Generate().ToHex();

    /// <inheritdoc cref="IsGuessable(ReadOnlySpan{byte})"/>
    public static bool IsGuessable(string nonce) => IsGuessable(Encoding.UTF8.GetBytes(nonce));

    /// <summary>
    /// Whether a nonce is too short or too repetitive to be random. The hash of a counter looks random, and passes.
    /// </summary>
    public static bool IsGuessable(ReadOnlySpan<byte> utf8)
    {
        // One bit for each pair of 7-bit characters. This runs for every row of a batch.
        Span<ulong> seen = stackalloc ulong[128 * 128 / 64];
        var found = 0;
        for (var index = 1; index < utf8.Length && found < EnoughDifferentPairs; index++)
        {
            var pair = ((utf8[index - 1] & 0x7F) << 7) | (utf8[index] & 0x7F);
            var bit = 1UL << (pair % 64);
            found += (seen[pair / 64] & bit) == 0 ? 1 : 0;
            seen[pair / 64] |= bit;
        }

        return found < EnoughDifferentPairs;
    }
}
