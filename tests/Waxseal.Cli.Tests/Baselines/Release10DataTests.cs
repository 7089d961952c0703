using Waxseal.Client.Deployment;

namespace Waxseal.Cli.Tests.Baselines;

internal sealed class Release10DataTests() : ReleaseDataTest("1.0.0")
{
    protected override string[] BobsGames => ["game", "duel", "match", "arcade"];

    [Test]
    public async Task Deploy_AddsTheNewContracts_AndKeepsEveryOldOne()
    {
        using var dave = AtHome(Dave);
        var record = Directory.GetFiles(Path.Combine(dave.Home, "deployments"), "*.json").Single();
        var before = DeploymentRecord.Load(record).Contracts;

        await dave.JsonAsync("deploy");

        var after = DeploymentRecord.Load(record).Contracts;
        before.ShouldAllBe(old => after[old.Key].Address == old.Value.Address);
        ((string[])["Wager", "DecisionTrail"]).ShouldBeSubsetOf(after.Keys.Except(before.Keys));
    }

    [Test]
    public async Task AnAccount_MovesToTheCurrentCode_ByTheUpgradeNotes()
    {
        using var dave = AtHome(Dave);
        var old = Fact("account");
        var held = await Node.GetBalanceAsync(old);

        await dave.JsonAsync("deploy", "--only", "PlayerAccount", "--upgrade");
        var successor = $"{(await dave.JsonAsync("account", "create"))["account"]}";
        await dave.JsonAsync("account", "move", "--as", old, "--to", successor);

        held.ShouldBe(Ether(0.99m));
        (await Node.GetBalanceAsync(successor)).ShouldBe(held);
    }
}
