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

    public void Register(CommandTree commands)
    {
        commands.Group("vault", "Back up and restore the secrets that open your commitments.");
        commands.Add("vault export", "Write every secret, unencrypted, to a file.", [Out, Force], ExportAsync);
        commands.Add("vault import", "Add an export's secrets to the vault, replacing none.", [In], ImportAsync);
    }

    private static async Task ExportAsync(Invocation run)
    {
        using var vault = new SqliteVault(WaxsealHome.VaultIn(run.Home));
        var path = run.PathOf(run.Require(Out));
        if (!File.Exists(vault.Path))
            throw new FileNotFoundException($"There is no vault at {vault.Path}. Is WAXSEAL_HOME right?");
        if (path.StartsWith(vault.Path, StringComparison.OrdinalIgnoreCase))
            throw new ArgumentException("--out names the vault's own file. Choose another name.");
        if (File.Exists(path) && !run.Get(Force))
            throw new IOException(
                $"{path} exists, and may hold the only copy of its secrets. Pass --force to replace it.");

        var entries = await vault.ExportAsync(path, run.Get(Force), run.Cancellation);
        run.Output.Result(new { entries, file = path }, $"Exported {entries} entries to {path}. Keep it secret.");
    }

    private static async Task ImportAsync(Invocation run)
    {
        using var vault = new SqliteVault(WaxsealHome.VaultIn(run.Home));
        var result = await vault.ImportAsync(run.PathOf(run.Require(In)), run.Cancellation);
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
}
