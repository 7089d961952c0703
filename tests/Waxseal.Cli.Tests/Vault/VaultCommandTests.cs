using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Vault;

namespace Waxseal.Cli.Tests.Vault;

internal sealed class VaultCommandTests
{
    [Test]
    public async Task ExportAndImport_CarrySecretsToAnotherHome_WithoutPrintingThem()
    {
        using CliUser desk = new(), laptop = new();
        var file = desk.PathOf("backup.json");
        (await desk.RunAsync("vault", "export", "--out", file)).ShouldFail(2, "no vault");
        using (var vault = new SqliteVault(Path.Combine(desk.Home, "vault.db")))
            await vault.TryWriteAsync([new("move", "hunter2")], []);

        var exported = (await desk.RunAsync("vault", "export", "--out", file)).ShouldSucceed();
        var imported = await laptop.JsonAsync("vault", "import", "--in", file);

        (exported.Stdout + exported.Stderr + imported).ShouldNotContain("hunter2");
        using var copy = new SqliteVault(Path.Combine(laptop.Home, "vault.db"));
        (await copy.FindAsync("move")).ShouldBe("hunter2");
        (await desk.RunAsync("vault", "export", "--out", file)).ShouldFail(2, "--force");
        (await desk.RunAsync("vault", "export", "--out", "home/vault.db", "--force")).ShouldFail(2, "own file");
    }

    [Test]
    public async Task Encrypt_ThenEveryCommandNeedsTheKey_AndTheExportIsEncryptedToo()
    {
        const string Variable = "WAXSEAL_VAULT_KEY";
        using CliUser desk = new(), laptop = new();
        var (file, key) = (desk.PathOf("backup.json"), new string('a', 64));
        string[] export = ["vault", "export", "--out", file, "--force"], import = ["vault", "import", "--in", file];
        using (var vault = new SqliteVault(Path.Combine(desk.Home, "vault.db")))
            await vault.TryWriteAsync([new("move", "hunter2")], []);

        (await desk.RunAsync("vault", "encrypt")).ShouldFail(2, Variable);
        desk.Environment[Variable] = "hunter2";
        var unusable = await desk.RunAsync("vault", "encrypt");
        unusable.ShouldFail(2, Variable);
        unusable.Stderr.ShouldNotContain("hunter2");
        desk.Environment[Variable] = key;
        (await desk.RunAsync(export)).ShouldFail(1, "waxseal vault encrypt");

        ((int)(await desk.JsonAsync("vault", "encrypt"))["entries"]!).ShouldBe(1);

        ((bool)(await desk.JsonAsync(export))["encrypted"]!).ShouldBeTrue();
        (await File.ReadAllTextAsync(file)).ShouldNotContain("hunter2");
        (await laptop.RunAsync(import)).ShouldFail(1, Variable);
        laptop.Environment[Variable] = key;
        (await laptop.RunAsync(import)).ShouldSucceed();
        (await laptop.RunAsync([.. export, "--plaintext"])).ShouldSucceed();
        (await File.ReadAllTextAsync(file)).ShouldContain("hunter2");
        desk.Environment[Variable] = new string('b', 64);
        (await desk.RunAsync(export)).ShouldFail(1, "another key");
        desk.Environment.Remove(Variable);
        (await desk.RunAsync(export)).ShouldFail(1, "no key was given");
    }

    [Test]
    public async Task Import_NamesADamagedEntry_TakesTheRest_AndFails()
    {
        using var user = new CliUser();
        await File.WriteAllTextAsync(user.PathOf("backup.json"), """
            {"formatVersion":1,"entries":[{"key":"1/moves/a/1/b/1/c","value":"{hunter2"},{"key":"a","value":"b"}]}
            """);

        var result = await user.RunAsync("vault", "import", "--in", user.PathOf("backup.json"));

        (result.ExitCode, result.Stdout.Trim()).ShouldBe((1, "Added 1 entries; 0 were already there; refused 1."));
        result.Stderr.ShouldContain("1/moves/a/1/b/1/c is damaged");
        result.Stderr.ShouldNotContain("hunter2");
    }
}
