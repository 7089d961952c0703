using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Nethereum.KeyStore;
using Nethereum.KeyStore.Crypto;
using Nethereum.KeyStore.Model;

namespace Waxseal.Primitives;

/// <summary>Version 3 keystore files, as geth, Foundry and ethers read and write them.</summary>
public static class Keystore
{
    private const string Subject = "The keystore";
    private const int DerivedKeySize = 32;

    // The file sets its own cost, so a damaged one could ask for any amount of memory or time.
    private const long MaxScryptWork = 1 << 23;
    private const int MaxScryptFactor = 256;
    private const int MaxLength = 1 << 20;
    private const int MaxPbkdf2Rounds = 10_000_000;

    /// <summary>Encrypts a key with scrypt and returns the file's JSON.</summary>
    /// <param name="key">The key.</param>
    /// <param name="password">The password. It is hashed in NFKC; see <see cref="IsPortablePassword"/>.</param>
    /// <param name="scryptCost">The scrypt N: a power of two up to 2^20. The default needs 256 MiB.</param>
    public static string Encrypt(PrivateKey key, string password, int scryptCost = 1 << 18)
    {
        password = Normalization.ToFormKC(password ?? throw new ArgumentNullException(nameof(password)));
        var cost = new ScryptParams { N = scryptCost, R = 8, P = 1, Dklen = DerivedKeySize };
        if (!IsReasonable(cost))
            throw new ArgumentException("The scrypt cost must be a power of two from 2 to 2^20.");

        var address = key.Address.ToLowerHex()[2..];
        return SecretBytes.Consume(key.ExportBytes(), bytes =>
            new KeyStoreScryptService().EncryptAndGenerateKeyStoreAsJson(password, bytes, address, cost));
    }

    /// <summary>
    /// Whether every wallet hashes this password alike. If not, as with <c>ﬁ</c> or <c>²</c>, a file from
    /// <see cref="Encrypt"/> opens with it here and in ethers, but geth needs its NFKC form typed.
    /// </summary>
    public static bool IsPortablePassword(string password) =>
        Normalization.ToFormKC(password ?? throw new ArgumentNullException(nameof(password))) == password;

    /// <summary>Decrypts a scrypt or PBKDF2 keystore.</summary>
    /// <exception cref="FormatException">The JSON is not a keystore, or asks for an unreasonable cost.</exception>
    /// <exception cref="ArgumentException">The password is wrong.</exception>
    public static PrivateKey Decrypt(string json, string password)
    {
        ArgumentNullException.ThrowIfNull(password);
        if (json?.Length > MaxLength)
            throw new FormatException("A keystore may take at most 1 MiB.");

        var file = JsonInput.Parse(json!, Subject);
        if (Number(file, "version") != 3)
            throw new FormatException("Only version 3 keystores can be read.");
        var stated = file.Find("address") is null ? (Address?)null : new Address(Bytes(file, "address", Address.Size));
        var crypto = file.Member(file.Find("Crypto") is null ? "crypto" : "Crypto", JsonValueKind.Object, Subject);

        var key = SecretBytes.Consume(Open(crypto, password), ToKey);

        // The MAC leaves out the IV, so damage there yields another key; only the address can show it.
        if (stated is { } address && address != key.Address)
        {
            key.Dispose();
            throw new FormatException($"The keystore is damaged: its key is not that of its address, {address}.");
        }

        return key;
    }

    // Older geth left off a key's leading zeros, and older Nethereum put a sign byte in front.
    private static PrivateKey ToKey(byte[] bytes)
    {
        var digits = bytes.AsSpan().TrimStart((byte)0);
        return SecretBytes.Consume(
            [.. new byte[Math.Max(0, SecretBytes.Size - digits.Length)], .. digits],
            padded => Guard.AsFormat(() => new PrivateKey(padded)));
    }

    private static byte[] Open(JsonElement crypto, string password)
    {
        if (crypto.Text("cipher", Subject) != "aes-128-ctr")
            throw new FormatException("The keystore's cipher must be aes-128-ctr.");
        var mac = Bytes(crypto, "mac", Hash32.Size);
        var iv = Bytes(crypto.Member("cipherparams", JsonValueKind.Object, Subject), "iv", 16);
        var ciphertext = Hex.Decode(crypto.Text("ciphertext", Subject), "The keystore's ciphertext");
        if (ciphertext.Length is < SecretBytes.Size / 2 or > SecretBytes.Size + 1)
            throw new FormatException($"The keystore holds {ciphertext.Length} bytes, which is not one key.");
        var derive = ReadKeyDerivation(crypto);

        // geth hashes the password as typed, while ethers normalises it first.
        foreach (var spelling in new[] { password, Normalization.ToFormKC(password) }.Distinct())
        {
            try
            {
                return SecretBytes.Consume(
                    derive(spelling), derived => new KeyStoreCrypto().Decrypt(mac, iv, ciphertext, derived));
            }
            catch (DecryptionException)
            {
                continue;
            }
        }

        throw new ArgumentException("The password does not open the keystore.");
    }

    private static Func<string, byte[]> ReadKeyDerivation(JsonElement crypto)
    {
        var parameters = crypto.Member("kdfparams", JsonValueKind.Object, Subject);
        var salt = Hex.Decode(parameters.Text("salt", Subject), "The keystore's salt");
        if (Number(parameters, "dklen") < DerivedKeySize)
            throw new FormatException($"The keystore's dklen must be at least {DerivedKeySize}.");

        switch (crypto.Text("kdf", Subject))
        {
            case "scrypt":
                var (n, r, p) = (Number(parameters, "n"), Number(parameters, "r"), Number(parameters, "p"));
                if (!IsReasonable(new ScryptParams { N = n, R = r, P = p }))
                    throw new FormatException(
                        "The keystore's scrypt n must be a power of two, r and p at most 256, and n·r·p at most 2^23.");
                return password => new KeyStoreCrypto()
                    .GenerateDerivedScryptKey(Encoding.UTF8.GetBytes(password), salt, n, r, p, DerivedKeySize);
            case "pbkdf2":
                var rounds = Number(parameters, "c");
                if (parameters.Text("prf", Subject) != "hmac-sha256" || rounds > MaxPbkdf2Rounds)
                    throw new FormatException("The keystore's PBKDF2 must be hmac-sha256, at most ten million rounds.");
                return password => Rfc2898DeriveBytes.Pbkdf2(
                    password, salt, rounds, HashAlgorithmName.SHA256, DerivedKeySize);
            default:
                throw new FormatException("The keystore's kdf must be scrypt or pbkdf2.");
        }
    }

    private static bool IsReasonable(ScryptParams cost) =>
        cost.N > 1 && int.IsPow2(cost.N) && Math.Max(cost.R, cost.P) <= MaxScryptFactor
        && (Int128)cost.N * cost.R * cost.P <= MaxScryptWork;

    private static int Number(JsonElement parent, string name) =>
        int.TryParse(NumberText(parent, name), NumberStyles.None, CultureInfo.InvariantCulture, out var value)
        && value > 0
            ? value
            : throw new FormatException($"The keystore's {name} must be a whole number from 1 to 2^31 − 1.");

    private static string NumberText(JsonElement parent, string name) =>
        parent.Find(name) is { ValueKind: JsonValueKind.String } text
            ? text.AsText()
            : parent.Member(name, JsonValueKind.Number, Subject).PlainNumber();

    private static byte[] Bytes(JsonElement parent, string name, int length)
    {
        var bytes = new byte[length];
        Hex.DecodeExactly(parent.Text(name, Subject), bytes, $"The keystore's {name}");
        return bytes;
    }
}
