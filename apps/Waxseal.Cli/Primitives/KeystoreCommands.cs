using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Primitives;

namespace Waxseal.Cli.Primitives;

internal sealed class KeystoreCommands : ICommandModule
{
    private const string KeyVariable = "WAXSEAL_PRIVATE_KEY";
    private const string PassphraseVariable = "WAXSEAL_MNEMONIC_PASSPHRASE";

    private static readonly Option<string?> Out = Options.Text("--out", "The file to write.", "file").Required();

    private static readonly Option<string?> In = Options.Text(
        "--in", "A file with the key in hex or a recovery phrase; - for stdin. [default: WAXSEAL_PRIVATE_KEY]", "file");

    private static readonly Option<string?> KeyPath = Options.Text(
        "--path", $"Which key of a phrase. {PassphraseVariable} is read too. [default: m/44'/60'/0'/0/0]", "path");

    private static readonly Option<string?> ExportTo =
        Options.Text("--out", "Write the key to this new file, readable by its owner alone.", "file");

    public void Register(CommandTree commands)
    {
        commands.Group("keystore", "Make or open an encrypted key file, for --keystore.");
        commands.Add(
            "keystore create",
            "Make a new key. Its password is typed, or read from WAXSEAL_KEYSTORE_PASSWORD.",
            [Out],
            run => SaveAsync(run, () => Task.FromResult(PrivateKey.Generate())));
        commands.Add(
            "keystore import",
            "Encrypt a key that you have. With no --in or variable, it is typed unseen.",
            [Out, In, KeyPath],
            run => SaveAsync(run, () => ReadKeyAsync(run)));
        commands.Add(
            "keystore export",
            "Write the key of --keystore unencrypted: to --out, or with --log-sensitive to stdout.",
            [ExportTo],
            Export);
    }

    private static string NewFile(Invocation run, string name) => run.PathOf(name) is var file && !Path.Exists(file)
        ? file
        : throw new IOException($"{file} exists, and may hold the only copy of a key. Choose another name.");

    private static async Task SaveAsync(Invocation run, Func<Task<PrivateKey>> getKey)
    {
        var file = NewFile(run, run.Require(Out));
        using var key = await getKey();
        var password = Signers.NewPassword(run);
        if (!Keystore.IsPortablePassword(password))
            run.Output.Warn("Wallets spell this password differently. geth opens the file only with its NFKC form.");

        AtomicFile.WriteAllText(file, Keystore.Encrypt(key, password), overwrite: false);
        run.Output.Result(
            new KeystoreResult(key.Address, file),
            $"The key of {key.Address} is in {file}. Back up the file and its password.");
    }

    private static async Task<PrivateKey> ReadKeyAsync(Invocation run)
    {
        if (run.Get(In) is null && run.Variable(KeyVariable) is not null)
            run.Output.Warn($"The key is taken from {KeyVariable}, and stdin is not read. For that, give --in -.");

        var secret = (run.Get(In), run.Variable(KeyVariable)) switch
        {
            ({ } file, _) => await ReadFileAsync(run, file),
            (_, { } variable) => variable,
            _ when run.Host.IsTerminal => Signers.AskHiddenLines(run, "Private key or recovery phrase: "),
            _ => await run.ReadTextAsync("-"),
        };
        secret = secret.Trim();
        if (secret.Length == 0)
            throw new ArgumentException("There is no key to import. Give --in FILE, or set WAXSEAL_PRIVATE_KEY.");
        if (secret[0] == '{')
            throw new FormatException("That is JSON. A keystore needs no import: give it to --keystore.");
        if (secret.Any(char.IsWhiteSpace))
        {
            var passphrase = run.Host.Environment(PassphraseVariable) ?? "";
            run.Output.Progress(
                passphrase == "" ? "The recovery phrase gets no passphrase." : $"{PassphraseVariable} is used.");
            return Mnemonic.DeriveKey(secret, run.Get(KeyPath) ?? "m/44'/60'/0'/0/0", passphrase);
        }

        return run.Get(KeyPath) is null
            ? PrivateKey.Parse(secret)
            : throw new ArgumentException("--path is for a recovery phrase, and this is one key.");
    }

    private static async Task<string> ReadFileAsync(Invocation run, string file)
    {
        // What was given is not quoted, as it may be the secret itself.
        return file == "-" || Path.Exists(run.PathOf(file))
            ? await run.ReadTextAsync(file)
            : throw new IOException("--in names no file. It takes a file or -, never the key or the phrase itself.");
    }

    private static void Export(Invocation run)
    {
        var file = run.Get(ExportTo) is { } name ? NewFile(run, name) : null;
        if (file is null && !run.Output.ShowsSecrets)
            throw new ArgumentException("Whoever sees the key controls its funds. Give --out FILE or --log-sensitive.");

        using var key = Signers.FromKeystore(run, run.Require(CommonOptions.Keystore));
        if (file is null)
        {
            run.Output.Result(new ExportedKeyResult(key.Address, key.ExportHex()), key.ExportHex());
            return;
        }

        AtomicFile.WriteAllText(file, key.ExportHex() + "\n", overwrite: false);
        run.Output.Result(
            new KeystoreResult(key.Address, file), $"The key of {key.Address} is in {file}, unencrypted.");
    }
}
