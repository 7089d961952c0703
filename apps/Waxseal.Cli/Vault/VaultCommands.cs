using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Trails;
using Waxseal.Client.Vault;

namespace Waxseal.Cli.Vault;

internal sealed class VaultCommands : ICommandModule
{
    private static readonly Option<string?> Out = Options.Text("--out", "The file to write.", "file").Required();
    private static readonly Option<string?> In = Options.Text("--in", "A file from `vault export`.", "file").Required();
    private static readonly Option<bool> Force = Options.Flag("--force", "Replace the file if it exists.");
    private static readonly Option<bool> Plaintext =
        Options.Flag("--plaintext", "Leave the file unencrypted, even if the vault is encrypted.");
    private static readonly Option<bool> NoTrails = Options.Flag("--no-trails", "Leave out the trails.");

    public void Register(CommandTree commands)
    {
        commands.Group("vault", "Back up, restore and encrypt your secrets and trails.");
        commands.Add(
            "vault export",
            "Write every secret and trail to a file, encrypted only if the vault is.",
            [Out, Force, Plaintext, NoTrails],
            ExportAsync);
        commands.Add("vault import", "Add an export's secrets and trails, replacing none.", [In], ImportAsync);
        commands.Add("vault encrypt", "Encrypt the vault and trails with WAXSEAL_VAULT_KEY.", [], EncryptAsync);
    }

    private static async Task ExportAsync(Invocation run)
    {
        var path = run.PathOf(run.Require(Out));
        using var file = Existing(run);
        if (path.StartsWith(file.Path, StringComparison.OrdinalIgnoreCase))
            throw new ArgumentException("--out names the vault's own file. Choose another name.");
        if (File.Exists(path) && !run.Get(Force))
            throw new IOException(
                $"{path} exists, and may hold the only copy of its secrets. Pass --force to replace it.");

        using var store = SqliteTrailStore.InHome(run.Home);
        if (Path.GetDirectoryName(path) == store.Folder)
            throw new ArgumentException("--out names a file among the trails' own. Choose another folder.");

        var (entries, trails) = await WriteAsync(run, Keyed(run, file), run.Shared?.Trails ?? store, path);
        var encrypted = run.VaultKey is not null && !run.Get(Plaintext);
        var advice = encrypted ? "It opens only with the vault's key." : "Keep it secret.";
        var besides = trails == 0 ? "" : $" and {Wording.Count(trails, "trail", "trails")}";
        run.Output.Result(
            new Exported(entries, path, encrypted, trails), $"Exported {entries} entries{besides} to {path}. {advice}");
    }

    // Without trails the file stays one that release 1.0.0 reads.
    private static async Task<(int Entries, int Trails)> WriteAsync(
        Invocation run, IVault vault, ITrailStore store, string path)
    {
        var (overwrite, plaintext) = (run.Get(Force), run.Get(Plaintext));
        if (run.Get(NoTrails) || await store.ListAsync(null, run.Cancellation) is [])
        {
            var options = new VaultExportOptions { Overwrite = overwrite, Plaintext = plaintext };
            return (await VaultBackup.ExportAsync(vault, path, options, run.Cancellation), 0);
        }

        var backup = await TrailBackup.ExportAsync(
            store, path, new() { Vault = vault, Overwrite = overwrite, Plaintext = plaintext }, run.Cancellation);
        return (backup.VaultEntries, backup.Trails);
    }

    private static async Task<TrailRestoreResult> ReadAsync(Invocation run, IVault vault, string path)
    {
        if (!TrailBackup.IsBackup(path))
            return new([], await vault.ImportAsync(path, run.Cancellation));

        using var store = SqliteTrailStore.InHome(run.Home);
        var options = new TrailBackupOptions { Vault = vault, Shapes = VaultTransfer.Shapes };
        return await TrailBackup.RestoreAsync(run.Shared?.Trails ?? store, path, options, run.Cancellation);
    }

    private static async Task ImportAsync(Invocation run)
    {
        using var file = new SqliteVault(WaxsealHome.VaultIn(run.Home));
        var (trails, imported) = await ReadAsync(run, Keyed(run, file), run.PathOf(run.Require(In)));
        var result = imported ?? new VaultImport(0, 0, []);
        foreach (var restored in trails)
        {
            var name = restored.Trail.Name;
            if (restored.Problem is { } problem)
                run.Output.Warn($"The trail '{name}' was not restored. {problem}");
            foreach (var index in restored.Damaged)
                run.Output.Warn($"The fields of entry {index} of '{name}' are damaged, and were left out.");
        }

        foreach (var key in result.Conflicts)
            run.Output.Warn($"The vault holds something else under {key}, and kept it.");
        foreach (var name in result.Refused)
            run.Output.Warn($"The export's entry {name} is damaged, and was not imported.");
        foreach (var key in result.Repaired)
            run.Output.Progress($"The vault's entry {key} was damaged, and now has the export's value.");
        var refused = result.Refused.Count > 0 ? $"; refused {result.Refused.Count}" : "";
        run.Output.Result(
            new
            {
                result.Added,
                result.AlreadyPresent,
                result.Conflicts,
                result.Refused,
                result.Repaired,
                trails = trails.Select(each =>
                    new { each.Trail.Name, each.Added, each.Repaired, each.Damaged, each.Problem }),
            },
            [
                $"Added {result.Added} entries; {result.AlreadyPresent} were already there{refused}.",
                .. trails.Select(each =>
                    $"Trail '{each.Trail.Name}': added {each.Added} entries, and repaired {each.Repaired}."),
            ]);
        if (result.Conflicts.Count + result.Refused.Count > 0
            || trails.Any(each => each.Problem is not null || each.Damaged.Count > 0))
            run.ExitCode = ExitCodes.Refused;
    }

    private static async Task EncryptAsync(Invocation run)
    {
        var key = run.VaultKey ?? throw new ArgumentException(
            "Set WAXSEAL_VAULT_KEY to 32 random bytes in hex. `openssl rand -hex 32` makes them; keep a copy.");
        using var file = Existing(run);
        var entries = await new EncryptedVault(run.Shared?.Vault ?? file, key).ConvertAsync(run.Cancellation);
        using var store = SqliteTrailStore.InHome(run.Home);
        var trailEntries = await TrailEncryption.ConvertAsync(run.Shared?.Trails ?? store, key, run.Cancellation);
        var place = run.Shared?.Name ?? file.Path;
        if (run.Shared is not null)
            run.Output.Warn("PostgreSQL's free space, write-ahead log, replicas and backups may still hold plaintext.");
        run.Output.Result(
            new Converted(entries, place, trailEntries),
            $"Encrypted {entries} entries. {place} opens only with this key, so keep a copy of it.",
            trailEntries == 0
                ? null
                : $"Encrypted {trailEntries} entries of trails with the same key; erased ones have no text.");
    }

    private static SqliteVault Existing(Invocation run) =>
        WaxsealHome.VaultIn(run.Home) is var path && (run.Shared is not null || File.Exists(path))
            ? new SqliteVault(path)
            : throw new FileNotFoundException($"There is no vault at {path}. Is WAXSEAL_HOME right?");

    private static IVault Keyed(Invocation run, SqliteVault file)
    {
        // A file that is never used is never created.
        var store = run.Shared?.Vault ?? file;
        return run.VaultKey is { } key ? new EncryptedVault(store, key) : store;
    }

    private sealed record Exported(int Entries, string File, bool Encrypted, int Trails);

    private sealed record Converted(int Entries, string File, long TrailEntries);
}
