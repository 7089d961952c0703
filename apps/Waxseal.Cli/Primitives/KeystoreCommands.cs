using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Primitives;

namespace Waxseal.Cli.Primitives;

internal sealed class KeystoreCommands : ICommandModule
{
    private static readonly Option<string?> Out = Options.Text("--out", "The file to write.", "file").Required();

    public void Register(CommandTree commands)
    {
        commands.Group("keystore", "Make an encrypted key file, for --keystore.");
        commands.Add(
            "keystore create",
            "Make a new key. Its password is typed, or read from WAXSEAL_KEYSTORE_PASSWORD.",
            [Out],
            Create);
    }

    private static void Create(Invocation run)
    {
        var file = run.PathOf(run.Require(Out));
        if (Path.Exists(file))
            throw new IOException($"{file} exists, and may hold the only copy of a key. Choose another name.");

        var password = Signers.NewPassword(run);
        using var key = PrivateKey.Generate();
        AtomicFile.WriteAllText(file, Keystore.Encrypt(key, password), overwrite: false);
        run.Output.Result(
            new KeystoreResult(key.Address, file),
            $"The key of {key.Address} is in {file}. Back up the file and its password.");
    }
}
