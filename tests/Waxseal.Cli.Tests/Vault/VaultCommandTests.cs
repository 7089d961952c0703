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
