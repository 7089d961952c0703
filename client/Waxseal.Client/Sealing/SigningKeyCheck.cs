using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>
/// Finds the signer's private key in text that a reveal would publish. A key and a nonce have the same shape, so one is
/// easily pasted for the other.
/// </summary>
/// <param name="signer">The signer's address.</param>
/// <param name="keys">Every key in use. If none is held here, hex words in the text are tried as the signer's.</param>
internal sealed partial class SigningKeyCheck(Address signer, IReadOnlyList<PrivateKey> keys)
{
    private const int KeyDigits = 64;

    private readonly string[] _spellings = [.. keys.SelectMany(key => Spell(key.ExportBytes()))];

    public static SigningKeyCheck For(WaxsealConnection connection) =>
        new(connection.Player, [.. connection.Signers.OfType<PrivateKey>()]);

    /// <summary>What to throw when the key is found in a subject such as "The nonce" or "Leaf 3".</summary>
    public static ArgumentException FoundIn(string subject) =>
        new($"{subject} contains the signing key, which a reveal would publish. Nothing was sent.");

    public bool IsIn(ReadOnlySpan<char> text)
    {
        if (_spellings is [])
            return HasWordThatIsTheKey(text);

        foreach (var spelling in _spellings)
        {
            if (text.Contains(spelling, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    public bool IsIn(ReadOnlySpan<byte> utf8)
    {
        // Every spelling is ASCII, so the bytes need no real decoding.
        var chars = ArrayPool<char>.Shared.Rent(utf8.Length);
        var found = IsIn(chars.AsSpan(0, Encoding.Latin1.GetChars(utf8, chars)));
        ArrayPool<char>.Shared.Return(chars, clearArray: found);
        return found;
    }

    private static string[] Spell(byte[] key) => [Convert.ToHexString(key), Convert.ToBase64String(key).TrimEnd('=')];

    [GeneratedRegex("[0-9a-fA-F]{64,}")]
    private static partial Regex LongHex();

    // Each try is a curve multiplication, so only words aligned with either end of a run of hex are tried.
    private bool HasWordThatIsTheKey(ReadOnlySpan<char> text)
    {
        foreach (var match in LongHex().EnumerateMatches(text))
        {
            var run = text.Slice(match.Index, match.Length);
            var slack = run.Length % KeyDigits;
            for (var start = 0; start + KeyDigits <= run.Length; start += KeyDigits)
            {
                if (StartsWithTheKey(run[start..]) || (slack > 0 && StartsWithTheKey(run[(start + slack)..])))
                    return true;
            }
        }

        return false;
    }

    private bool StartsWithTheKey(ReadOnlySpan<char> digits)
    {
        if (!PrivateKey.TryParse(digits[..KeyDigits].ToString(), out var candidate))
            return false;
        using (candidate)
            return candidate.Address == signer;
    }
}
