using Waxseal.Cli.Tests.Common;
using Waxseal.Harness;

namespace Waxseal.Cli.Tests.Baselines;

/// <summary>Adds the formats that 1.1.0 brought.</summary>
internal sealed class Release11DataTests() : ReleaseDataTest("1.1.0")
{
    private static readonly string VaultKey = string.Concat(Enumerable.Repeat("5e", 32));

    protected override string[] BobsGames => ["game", "duel", "match", "arcade", "wager"];

    [Test]
    public async Task AnEncryptedVault_AndItsExport_OpenWithTheirKey([Values] bool fromExport)
    {
        using var bob = await OpenAsync(Bob, fromExport ? "encrypted-export.json" : "encrypted-home");

        await ShouldWinAsync(bob, BobsGames);
    }

    [Test]
    public async Task ATrail_KeepsItsHistory_AndAnchorsWhatWasWaiting(
        [Values("home", "encrypted-home", "export-with-trails.json", "encrypted-export-with-trails.json")]
        string from)
    {
        using var frank = await OpenAsync(Frank, from);
        string[] show = ["trail", "show", "--name", "loans", "--log-sensitive", "--id"];

        var anchored = await frank.JsonAsync("trail", "anchor", "--name", "loans");
        var (amended, erased) = (await frank.JsonAsync([.. show, "a"]), await frank.JsonAsync([.. show, "b"]));

        ((int?)anchored["size"], (bool?)erased["erased"]).ShouldBe((5, true));
        $"{amended["fields"]!["prompt"]} {amended["fields"]!["output"]}".ShouldBe("Loan?é🙂 APPROVE");
    }

    [Test]
    public async Task AReceipt_AndAnAuditExport_VerifyForAnOutsider()
    {
        using var outsider = new CliUser().On(Proxy.Url);

        var receipt = await outsider.JsonAsync("trail", "verify", "--receipt", Fixture("receipt.json"));
        var audit = await outsider.JsonAsync("trail", "audit", "--in", Fixture("audit.json"));

        ((bool?)receipt["anchored"], (string?)receipt["fields"]!["output"]).ShouldBe((true, "APPROVE"));
        ((bool?)audit["verified"], (int?)audit["size"]).ShouldBe((true, 4));
    }

    [Test]
    public async Task AWagersOpening_LetsAnotherRevealIt_AndItsOfferStillNamesIt()
    {
        using var carol = AtHome(Carol, files: "*.json");
        var before = await Node.GetBalanceAsync(Bob);

        await carol.JsonAsync("wager", "reveal", "--in", Fixture("opening.txt"));

        (await Node.GetBalanceAsync(Bob) - before).ShouldBe(Ether(0.02m));
        $"{(await carol.JsonAsync("wager", "show", "--offer", Fixture("offer.txt")))["id"]}".ShouldBe(Fact("wager"));
    }

    private async Task<CliUser> OpenAsync(TestAccount player, string from)
    {
        var key = from.StartsWith("encrypted", StringComparison.Ordinal) ? VaultKey : "";
        var user = Path.HasExtension(from) ? await ImportingAsync(player, from, key) : AtHome(player, from);
        user.Environment["WAXSEAL_VAULT_KEY"] = key;
        return user;
    }
}
