using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Nethereum.Accounts.Bip32;

namespace Waxseal.Primitives;

/// <summary>English BIP-39 phrases, and the BIP-32 keys that they stand for. Errors never quote a word.</summary>
public static partial class Mnemonic
{
    private const int BitsPerWord = 11;
    private const int SeedRounds = 2048;
    private const int SeedSize = 64;

    // Nethereum's list spells two words as TRUE and FALSE, which other wallets refuse or derive other keys from.
    private static readonly string[] WordList = [.. Bip39.WordList.Select(word => word.ToLowerInvariant())];

    /// <summary>Draws a phrase of 12, 15, 18, 21 or 24 words.</summary>
    public static string Generate(int words = 12)
    {
        if (!IsWordCount(words))
            throw new ArgumentException(WrongCount(words));
        return SecretBytes.Consume(RandomNumberGenerator.GetBytes(words / 3 * 4), FromEntropy);
    }

    /// <summary>The key of an Ethereum account, at <c>m/44'/60'/0'/0/index</c>.</summary>
    /// <exception cref="FormatException">The phrase has an unknown word, or a wrong length or checksum.</exception>
    public static PrivateKey DeriveKey(string phrase, int index = 0, string passphrase = "")
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        return DeriveKey(phrase, $"m/44'/60'/0'/0/{index}", passphrase);
    }

    /// <summary>The key at a BIP-32 path such as <c>m/44'/5757'/0'/0/0</c>.</summary>
    /// <exception cref="FormatException">The phrase or the path is malformed.</exception>
    public static PrivateKey DeriveKey(string phrase, string path, string passphrase = "")
    {
        if (!PathPattern().IsMatch(path) || !path.Split('/')[1..].All(step => int.TryParse(step.TrimEnd('\''), out _)))
            throw new FormatException("A derivation path looks like m/44'/60'/0'/0/0, with each number below 2^31.");

        ArgumentNullException.ThrowIfNull(passphrase);
        var salt = Encoding.UTF8.GetBytes("mnemonic" + Normalization.ToFormKD(passphrase));
        var seed = Rfc2898DeriveBytes.Pbkdf2(Validate(phrase), salt, SeedRounds, HashAlgorithmName.SHA512, SeedSize);
        var key = SecretBytes.Consume(seed, _ => new MinimalHDWallet(seed).GetKeyFromPath(path).GetPrivateKeyAsBytes());

        // Nethereum drops the leading zeros of a key, which about one in 256 has.
        var padded = SecretBytes.Consume<byte[]>(key, _ => [.. new byte[SecretBytes.Size - key.Length], .. key]);
        return SecretBytes.Consume(padded, bytes => new PrivateKey(bytes));
    }

    internal static string FromEntropy(byte[] entropy) => Bip39.EntropyToMnemonic(entropy).ToLowerInvariant();

    // Nethereum derives a key from any text, so a mistyped word would quietly open an empty account.
    private static string Validate(string phrase)
    {
        var words = Normalization.ToFormKD(phrase).ToLowerInvariant()
            .Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        if (!IsWordCount(words.Length))
            throw new FormatException(WrongCount(words.Length));

        var bits = BigInteger.Zero;
        foreach (var (position, word) in words.Index())
        {
            var index = Array.IndexOf(WordList, word);
            if (index < 0)
                throw new FormatException($"Word {position + 1} of the mnemonic is not in the English word list.");
            bits = (bits << BitsPerWord) | index;
        }

        var checksumBits = words.Length / 3;
        var entropy = Hash32.FromNumber(bits >> checksumBits);
        var checksum = Sha256.Hash(entropy.AsSpan()[^(4 * checksumBits)..]).AsSpan()[0] >> (8 - checksumBits);
        return checksum == bits % (1 << checksumBits)
            ? string.Join(' ', words)
            : throw new FormatException("The mnemonic fails its checksum: a word is wrong or out of order.");
    }

    private static bool IsWordCount(int words) => words is 12 or 15 or 18 or 21 or 24;

    private static string WrongCount(int words) => $"A mnemonic has 12, 15, 18, 21 or 24 words, not {words}.";

    [GeneratedRegex(@"^m(/[0-9]{1,10}'?){0,255}\z")]
    private static partial Regex PathPattern();
}
