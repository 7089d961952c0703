using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Games;

/// <summary>The tool's vault is empty in each of these, as the games were staked from another.</summary>
internal sealed class RecoveryCommandTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["Game", "DuelManager", "RockPaperScissors"] };

    [Test]
    public async Task Status_ShowsOpenGamesAndInvitations_AndSettleRefundsEach()
    {
        var (alice, bob) = (await ConnectAsync(Alice), await ConnectAsync(Bob));
        await new GameClient(alice).RegisterAsync(Ether(1));
        await new MatchClient(alice).CreateAsync(new MatchTerms(3, Ether(1)));
        await new DuelClient(bob).CreateAsync(alice.Player, Ether(2));
        using var user = new CliUser().On(Node.Url, Alice.PrivateKey, this);

        var status = (await user.RunAsync("status")).ShouldSucceed().Stdout;
        (await user.RunAsync("game", "settle", "--id", "1")).ShouldFail(1, "Too early");
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(2));

        status.ShouldMatch(@"Game 1: 1 ETH each; waiting .* \(not in this vault\)");
        status.ShouldContain("Match 0: best of 3");
        status.ShouldContain($"Duel 0: 2 ETH each; {Bob.Address} awaits you");
        foreach (var (kind, id) in new[] { ("game", "1"), ("duel", "0"), ("match", "0") })
        {
            var settled = await user.JsonAsync(kind, "settle", "--id", id);
            (await Node.WaitForReceiptAsync($"{settled["txHash"]}")).To.ShouldBe(
                $"{settled["contract"]}", StringCompareShould.IgnoreCase);
            (await Node.GetBalanceAsync($"{settled["contract"]}")).ShouldBe(0);
        }

        (await user.JsonAsync("game", "settle", "--id", "1"))["txHash"].ShouldBeNull();
    }

    [Test]
    public async Task Join_OfAMatchInWhichOneSits_PlaysItOn_WithinTheLimitsGiven()
    {
        var (alice, bob) = (new MatchClient(await ConnectAsync(Alice)), new MatchClient(await ConnectAsync(Bob)));
        await bob.JoinAsync(await alice.CreateAsync(new MatchTerms(3, Ether(1))));
        using var user = new CliUser().On(Node.Url, Alice.PrivateKey, this);
        string[] join = ["match", "join", "--id", "0", "--moves", "paper"];

        (await user.RunAsync([.. join, "--max-turns", "1"])).ShouldFail(1, "you accept at most 1");
        (await user.RunAsync([.. join, "--min-timeout", "900"])).ShouldFail(1, "you need at least 900 s");
        var playing = user.JsonAsync(join);
        await bob.PlayToEndAsync(0, Move.Rock);

        $"{(await playing)["outcome"]}".ShouldBe("won");
    }
}
