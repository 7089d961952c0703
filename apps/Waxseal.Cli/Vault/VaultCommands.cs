using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Vault;

namespace Waxseal.Cli.Vault;

internal sealed class VaultCommands : ICommandModule
{
    private static readonly Option<string?> Out = Options.Text("--out", "The file to write.", "file").Required();
    private static readonly Option<string?> In = Options.Text("--in", "A file from `vault export`.", "file").Required();
    private static readonly Option<bool> Force = Options.Flag("--force", "Replace the file if it exists.");
    private static readonly Option<bool> Plaintext =
        Options.Flag("--plaintext", "Leave the file unencrypted, even if the vault is encrypted.");

    public void Register(CommandTree commands)
    {
        commands.Group("vault", "Back up, restore and encrypt the secrets that open your commitments.");
        commands.Add(
            "vault export",
            "Write every secret to a file, encrypted only if the vault is.",
            [Out, Force, Plaintext],
            ExportAsync);
        commands.Add("vault import", "Add an export's secrets to the vault, replacing none.", [In], ImportAsync);
        commands.Add("vault encrypt", "Encrypt the vault with the key in WAXSEAL_VAULT_KEY.", [], EncryptAsync);
    }

    private static async Task ExportAsync(Invocation run)
    {
        var path = run.PathOf(run.Require(Out));
        using var vault = Existing(run);
        if (path.StartsWith(vault.Path, StringComparison.OrdinalIgnoreCase))
            throw new ArgumentException("--out names the vault's own file. Choose another name.");
        if (File.Exists(path) && !run.Get(Force))
            throw new IOException(
                $"{path} exists, and may hold the only copy of its secrets. Pass --force to replace it.");

        var options = new VaultExportOptions { Overwrite = run.Get(Force), Plaintext = run.Get(Plaintext) };
        var entries = await VaultBackup.ExportAsync(Keyed(run, vault), path, options, run.Cancellation);
        var encrypted = run.VaultKey is not null && !options.Plaintext;
        var advice = encrypted ? "It opens only with the vault's key." : "Keep it secret.";
        run.Output.Result(new Exported(entries, path, encrypted), $"Exported {entries} entries to {path}. {advice}");
    }

    private static async Task ImportAsync(Invocation run)
    {
        using var vault = new SqliteVault(WaxsealHome.VaultIn(run.Home));
        var result = await Keyed(run, vault).ImportAsync(run.PathOf(run.Require(In)), run.Cancellation);
        foreach (var key in result.Conflicts)
            run.Output.Warn($"The vault holds something else under {key}, and kept it.");
        foreach (var name in result.Refused)
            run.Output.Warn($"The export's entry {name} is damaged, and was not imported.");
        foreach (var key in result.Repaired)
            run.Output.Progress($"The vault's entry {key} was damaged, and now has the export's value.");
        var refused = result.Refused.Count > 0 ? $"; refused {result.Refused.Count}" : "";
        run.Output.Result(
            result, $"Added {result.Added} entries; {result.AlreadyPresent} were already there{refused}.");
        if (result.Conflicts.Count + result.Refused.Count > 0)
            run.ExitCode = ExitCodes.Refused;
    }

    private static async Task EncryptAsync(Invocation run)
    {
        var key = run.VaultKey ?? throw new ArgumentException(
            "Set WAXSEAL_VAULT_KEY to 32 random bytes in hex. `openssl rand -hex 32` makes them; keep a copy.");
        using var vault = Existing(run);
        var entries = await new EncryptedVault(vault, key).ConvertAsync(run.Cancellation);
        run.Output.Result(
            new Converted(entries, vault.Path),
            $"Encrypted {entries} entries. {vault.Path} opens only with this key, so keep a copy of it.");
    }

    private static SqliteVault Existing(Invocation run) =>
        WaxsealHome.VaultIn(run.Home) is var path && File.Exists(path)
            ? new SqliteVault(path)
            : throw new FileNotFoundException($"There is no vault at {path}. Is WAXSEAL_HOME right?");

    private static IVault Keyed(Invocation run, SqliteVault vault) =>
        run.VaultKey is { } key ? new EncryptedVault(vault, key) : vault;

    private sealed record Exported(int Entries, string File, bool Encrypted);

    private sealed record Converted(int Entries, string File);
}
