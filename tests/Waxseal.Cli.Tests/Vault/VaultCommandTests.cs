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
}
