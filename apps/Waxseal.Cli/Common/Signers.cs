using System.Text;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Cli.Common;

/// <summary>Finds the key to sign with. An option wins over the environment, and no option ever holds a key.</summary>
internal static class Signers
{
    private const string PasswordVariable = SigningKeys.PasswordVariable;

    public static IReadOnlyList<string> KeyVariables => SigningKeys.Variables;

    /// <returns>Null if a test account is to be used.</returns>
    public static PrivateKey? Configured(Invocation run, params string[] firstVariables) => SigningKeys.Configured(
        run.Get(CommonOptions.Keystore),
        run.Get(CommonOptions.Account),
        file => FromKeystore(run, file),
        name => run.Variable(name),
        firstVariables);

    public static PrivateKey? FromVariable(Invocation run, string name) => SigningKeys.Parse(name, run.Variable(name));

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

    public static PrivateKey TestAccount(int index, Network network) => SigningKeys.TestAccount(index, network);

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
