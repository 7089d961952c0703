using System.Text;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Cli.Common;

/// <summary>Finds the key to sign with. An option wins over the environment, and no option ever holds a key.</summary>
internal static class Signers
{
    private const string TestMnemonic = "test test test test test test test test test test test junk";
    private const string PasswordVariable = "WAXSEAL_KEYSTORE_PASSWORD";

    public static IReadOnlyList<string> KeyVariables { get; } = ["WAXSEAL_PRIVATE_KEY", "DEPLOYER_PRIVATE_KEY"];

    /// <returns>Null if a test account is to be used.</returns>
    public static PrivateKey? Configured(Invocation run, params string[] firstVariables)
    {
        var (keystore, account) = (run.Get(CommonOptions.Keystore), run.Get(CommonOptions.Account));
        if (keystore is not null && account is not null)
            throw new ArgumentException("Give --keystore or --account, not both.");
        if (account < 0)
            throw new ArgumentException("--account counts from 0.");
        if (keystore is not null)
            return FromKeystore(run, keystore);

        string[] variables = [.. firstVariables, .. KeyVariables];
        return account is null
            ? variables.Select(name => FromVariable(run, name)).FirstOrDefault(key => key is not null)
            : null;
    }

    public static PrivateKey? FromVariable(Invocation run, string name) => run.Variable(name) switch
    {
        null => null,
        var text when PrivateKey.TryParse(text, out var key) => key,
        _ => throw new FormatException($"{name} does not hold a private key, which is 64 hex digits."),
    };

    public static PrivateKey FromKeystore(Invocation run, string file) => Keystore.Decrypt(
        KeystoreFile.ReadText(run.PathOf(file)),
        run.Host.Environment(PasswordVariable) ?? AskHidden(run, "Keystore password: "));

    /// <summary>A typed password is asked for twice, as a slip would lock the key away for good.</summary>
    public static string NewPassword(Invocation run)
    {
        var given = run.Host.Environment(PasswordVariable);
        var password = given ?? AskHidden(run, "New password: ");
        if (password.Length == 0)
            throw new ArgumentException("The keystore's password cannot be empty.");
        if (given is null && AskHidden(run, "The same again: ") != password)
            throw new ArgumentException("The two passwords differ. Nothing was written.");
        return password;
    }

    /// <summary>One of the accounts that Anvil and Hardhat fund. Everyone knows their keys.</summary>
    public static PrivateKey TestAccount(int index, Network network) =>
        network.Kind == NetworkKind.Dev
            ? Mnemonic.DeriveKey(TestMnemonic, index)
            : throw new ArgumentException(
                $"{network} is not a dev chain, so test accounts are not used. "
                + "Set WAXSEAL_PRIVATE_KEY or pass --keystore FILE.");

    /// <summary>Reads every line of a paste unseen. Any that was left would go to the shell and its history.</summary>
    public static string AskHiddenLines(Invocation run, string prompt)
    {
        var text = AskHidden(run, prompt);
        while (run.Host.IsPasting?.Invoke() == true)
            text += " " + AskHidden(run, "");
        return text;
    }

    private static string AskHidden(Invocation run, string prompt)
    {
        if (run.Host is not { IsTerminal: true, ReadHiddenKey: { } readKey })
            throw new ArgumentException($"The keystore needs its password: set {PasswordVariable}.");

        run.Output.Prompt(prompt);
        var password = new StringBuilder();
        while (Task.Run(readKey).WaitAsync(run.Cancellation).GetAwaiter().GetResult() is var key and not ('\r' or '\n'))
        {
            if (key is not ('\b' or '\x7f'))
                password.Append(key);
            else if (password.Length > 0)
                password.Length -= password is [.., _, >= '\uDC00' and <= '\uDFFF'] ? 2 : 1;
        }

        run.Output.Progress("");
        return password.ToString();
    }
}
