using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Client.Wagers;
using Waxseal.Harness;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Wagers;

internal sealed class WagerCommandTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["Wager"] };

    [Test]
    public async Task BlottoForAToken_IsListedJoinedAndPaid_AndABlockedWinnerWithdrawsElsewhere()
    {
        var token = await HostileToken.DeployAsync(Node, decimals: 6);
        await token.MintAsync(Alice, 2_500_000);
        await token.MintAsync(Bob, 2_500_000);
        using var alice = new CliUser().On(Node.Url, Alice.PrivateKey, this);
        using var bob = new CliUser().On(Node.Url, Bob.PrivateKey, this);
        var host = alice.Start(
            "wager", "open", "--stake", "2.5", "--token", token, "--rules", "blotto", "--move", "34-33-33");
        var id = (await host.WaitForAsync(@"--id (\d+),")).Groups[1].Value;
        host.Stop();
        (await host.Completion).Stderr.ShouldContain("waxseal resume");
        string[] join = ["wager", "join", "--id", id, "--stake", "2.5", "--no-wait", "--move"];

        var listed = (await bob.JsonAsync("wager", "list", "--open"))["wagers"]!.AsArray().Single()!;
        (await bob.RunAsync([.. join, "40-40-20"])).ShouldFail(1, "not 2.5 ETH. Nothing was staked.");
        (await bob.RunAsync([.. join, "40-40-21", "--token", token])).ShouldFail(2, "divides 100 troops");
        (await bob.RunAsync([.. join, "40-40-20", "--token", token])).ShouldSucceed()
            .Stderr.ShouldContain("waiting for the host's reveal");
        await token.BlockAsync(Bob);
        var status = (await alice.RunAsync("status")).ShouldSucceed().Stdout;
        using var laptop = new CliUser().On(Node.Url, Alice.PrivateKey, this);
        (await alice.RunAsync("vault", "export", "--out", laptop.PathOf("export.json"))).ShouldSucceed();
        (await laptop.RunAsync("vault", "import", "--in", laptop.PathOf("export.json"))).ShouldSucceed();
        var resumed = (await laptop.JsonAsync("resume"))["games"]![0]!;

        $"{listed["id"]} {listed["stake"]} {listed["decimals"]}".ShouldBe($"{id} 2500000 6");
        status.ShouldMatch($@"Wager {id}: 2\.5 \w+ \({token.Address}\) each, blotto.*the guest played 40-40-20");
        $"{resumed["outcome"]} {resumed["hostMove"]}".ShouldBe("lost 34-33-33");
        (await bob.RunAsync("status")).Stdout.ShouldContain($"waxseal wager withdraw --token {token.Address}");
        (await bob.RunAsync("wager", "withdraw", "--token", token, "--to", Carol)).ShouldSucceed();
        (await token.BalanceOfAsync(Carol)).ShouldBe(5_000_000);
        (await bob.JsonAsync("wager", "list", "--open"))["wagers"]!.AsArray().ShouldBeEmpty();
    }

    [Test]
    public async Task AnOfferAndAnOpening_PassAsFiles_AndAThirdPartyReveals()
    {
        using var alice = new CliUser().On(Node.Url, Alice.PrivateKey, this);
        using var bob = new CliUser().On(Node.Url, Bob.PrivateKey, this);
        using var carol = new CliUser().On(Node.Url, Carol.PrivateKey, this);
        var (offer, opening) = (alice.PathOf("offer.txt"), alice.PathOf("opening.txt"));
        var host = alice.Start("wager", "open", "--stake", "1", "--move", "rock", "--opponent", Bob, "--out", offer);
        var id = (await host.WaitForAsync(@"--id (\d+),")).Groups[1].Value;
        host.Stop();
        await host.Completion;
        (await alice.RunAsync("wager", "opening", "--id", id, "--out", opening)).ShouldSucceed();

        var revealing = carol.JsonAsync("wager", "reveal", "--in", opening);
        var joined = await bob.JsonAsync("wager", "join", "--offer", offer, "--stake", "1", "--move", "paper");

        $"{joined["id"]} {joined["outcome"]} {(await revealing)["phase"]}".ShouldBe($"{id} won guestWon");
        (await Node.GetBalanceAsync(AddressOf("Wager"))).ShouldBe(0);
    }

    [Test]
    public async Task AnOfferFromALostVault_IsShown_Cancelled_AndRefundedByResume()
    {
        var terms = await new WagerClient(await ConnectAsync(Alice)).OpenAsync(new(Ether(1)), 1);
        using var alice = new CliUser().On(Node.Url, Alice.PrivateKey, this);

        (await alice.RunAsync("status")).Stdout.ShouldMatch($@"Wager {terms.Id}: 1 ETH each.*\(not in this vault\)");
        (await alice.RunAsync("wager", "cancel", "--id", $"{terms.Id}")).ShouldSucceed()
            .Stdout.ShouldContain("can still be joined until");
        (await alice.RunAsync("wager", "settle", "--offer", terms.ToOffer())).ShouldFail(1, "Too early");
        (await alice.RunAsync("wager", "show", "--id", "7")).ShouldFail(1, "There is no wager with id 7.");
        await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(601));

        $"{(await alice.JsonAsync("resume"))["games"]![0]!["outcome"]}".ShouldBe("refunded");
        (await Node.GetBalanceAsync(terms.Contract)).ShouldBe(0);
    }
}
