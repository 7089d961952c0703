using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal;

/// <summary>How the tool and the server find a key. An option wins over a variable, and never holds a key.</summary>
internal static class SigningKeys
{
    public const string PasswordVariable = "WAXSEAL_KEYSTORE_PASSWORD";

    private const string TestMnemonic = "test test test test test test test test test test test junk";

    public static IReadOnlyList<string> Variables { get; } = ["WAXSEAL_PRIVATE_KEY", "DEPLOYER_PRIVATE_KEY"];

    /// <param name="keystore">What --keystore names.</param>
    /// <param name="account">What --account names.</param>
    /// <param name="openKeystore">Decrypts a file.</param>
    /// <param name="variable">Gives a variable, trimmed; null if it is blank.</param>
    /// <param name="firstVariables">Variables to try before the usual ones.</param>
    /// <returns>Null if a test account is to be used.</returns>
    public static PrivateKey? Configured(
        string? keystore,
        int? account,
        Func<string, PrivateKey> openKeystore,
        Func<string, string?> variable,
        params string[] firstVariables)
    {
        if (keystore is not null && account is not null)
            throw new ArgumentException("Give --keystore or --account, not both.");
        if (account < 0)
            throw new ArgumentException("--account counts from 0.");
        if (keystore is not null)
            return openKeystore(keystore);

        string[] names = [.. firstVariables, .. Variables];
        return account is null
            ? names.Select(name => Parse(name, variable(name))).FirstOrDefault(key => key is not null)
            : null;
    }

    public static PrivateKey? Parse(string variable, string? text) => text switch
    {
        null => null,
        _ when PrivateKey.TryParse(text, out var key) => key,
        _ => throw new FormatException($"{variable} does not hold a private key, which is 64 hex digits."),
    };

    /// <summary>One of the accounts that Anvil and Hardhat fund. Everyone knows their keys.</summary>
    public static PrivateKey TestAccount(int index, Network network) =>
        network.Kind == NetworkKind.Dev
            ? Mnemonic.DeriveKey(TestMnemonic, index)
            : throw new ArgumentException(
                $"{network} is not a dev chain, so test accounts are not used. "
                + "Set WAXSEAL_PRIVATE_KEY or pass --keystore FILE.");
}
