using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Games;

internal sealed class PlayCommandTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["Game", "DuelManager", "RockPaperScissors"] };

    [Test]
    public async Task Game_BetweenTwoTestAccountsOfOneHome_EndsWonAndLost()
    {
        using var user = new CliUser().On(Node.Url, deployed: this);

        var results = await Task.WhenAll(
            user.JsonAsync("game", "play", "--move", "ROCK", "--stake", "0.01", "--account", "1"),
            user.JsonAsync("game", "play", "--move", "Scissors", "--stake", "0.01", "--account", "2"));

        results.Select(result => $"{result["id"]} {result["outcome"]}").ShouldBe(["1 won", "1 lost"]);
        results[0]["stake"]!.GetValue<string>().ShouldBe("10000000000000000");
    }

    [Test]
    public async Task Duel_IsListedShownAndPlayed_WithoutShowingASealedMove()
    {
        using CliUser alice = User(Alice), bob = User(Bob);
        var challenge = alice.Start("duel", "create", "--opponent", Bob, "--stake", "0.5", "--move", "paper");
        await challenge.WaitForAsync("Duel 0: 0.5 ETH each; waiting");

        var listed = await bob.JsonAsync("duel", "list", "--open", "--player", Bob);
        var shown = (await bob.RunAsync("duel", "show", "--id", "0")).ShouldSucceed();
        var accepted = await bob.RunAsync("duel", "accept", "--id", "0", "--move", "paper");

        listed["games"]!.AsArray().Single()!["phase"]!.GetValue<string>().ShouldBe("open");
        shown.Stdout.ShouldContain($"waiting for {Bob.Address}");
        accepted.ShouldSucceed().Stdout.ShouldStartWith(
            "Duel 0: a draw (paper against paper); 0.5 ETH each.\nYour payout is 0.5 ETH.\nThis run spent 0.0");
        (await challenge.Completion).ShouldSucceed().Stderr.ShouldNotContain("paper");
    }

    [Test]
    public async Task Match_AtATerminal_AsksEachTurnAndShowsTheScoreAndACountdown()
    {
        using CliUser alice = User(Alice).Typing("lizard\nR\npaper\n"), bob = User(Bob);
        alice.AtTerminal = true;
        var match = alice.Start("match", "create", "--turns", "3", "--stake", "0.01");
        await match.WaitForAsync(@"waiting for an opponent \| \d+ h \d+ min left");

        await bob.JsonAsync("match", "join", "--id", "0", "--move", "scissors,rock");

        var result = (await match.Completion).ShouldSucceed();
        result.Stdout.ShouldStartWith("Match 0: you won (2-0)");
        result.Stderr.ShouldContain("'lizard' is not a move");
        result.Stderr.ShouldContain("turn 1, rock against scissors; 1-0.");
        result.Stderr.ShouldMatch(@"turn 2 of 3 \(1-0, \d+ min \d+ s left\): \[r\]ock");
    }

    [Test]
    public async Task AWaitingPlayer_HearsOfOtherStakes_AndIsToldWhatTheGasCost()
    {
        using CliUser alice = User(Alice), bob = User(Bob);
        var before = await Bob.GetBalanceAsync();
        await alice.Start("game", "play", "--move", "rock", "--stake", "0.05").WaitForAsync("waiting for an opponent");

        var waiting = bob.Start("game", "play", "--move", "paper", "--stake", "0.01", "--json");
        await waiting.WaitForAsync("Game 1 has an open seat.*`waxseal game play --id 1 --stake 0.05`");
        waiting.Stop();

        var result = (await waiting.Completion).Json;
        result.ShouldHave(new { outcome = "refunded", gasCost = $"{before - await Bob.GetBalanceAsync()}" });
        ((long)result["gasUsed"]!).ShouldBeGreaterThan(2 * 21_000);
    }

    [Test]
    public async Task CtrlC_BeforeAnyoneJoins_CancelsTheGame()
    {
        using var alice = User(Alice);
        var game = alice.Start("game", "play", "--move", "rock", "--stake", "1", "--json");
        await game.WaitForAsync("waiting for an opponent");

        game.Stop();

        (await game.Completion).ShouldFail(130, "cancelled").Json["outcome"]!.GetValue<string>().ShouldBe("refunded");
        (await Node.GetBalanceAsync(AddressOf("Game"))).ShouldBe(0);
    }

    [Test]
    public async Task CtrlC_WhileTheStakeIsOnItsWay_StillCancelsTheGame()
    {
        var proxy = StartProxy();
        using var alice = new CliUser().On(proxy.Url, Alice.PrivateKey, this);
        var arrived = new TaskCompletionSource();
        _ = proxy.On(call => call.IsSend && arrived.TrySetResult(), Faults.HoldReply);
        var match = alice.Start("match", "create", "--turns", "1", "--stake", "1", "--moves", "random");
        await arrived.Task;

        match.Stop();

        (await match.Completion).ShouldFail(130, "cancelled").Stdout.ShouldContain("refunded");
        (await Node.GetBalanceAsync(AddressOf("RockPaperScissors"))).ShouldBe(0);
    }

    [Test]
    public async Task CtrlC_InPlay_SaysHowLongIsLeft_AndResumeFinishes()
    {
        using var alice = User(Alice);
        var bob = new GameClient(await ConnectAsync(Bob));
        var id = await bob.RegisterAsync(Ether(1));
        var game = alice.Start("game", "play", "--move", "paper", "--id", $"{id}");
        await game.WaitForAsync("your move is sealed");

        game.Stop();

        (await game.Completion).ShouldFail(130, "Run `waxseal resume` within 9 min");
        (await alice.RunAsync("status")).Stdout.ShouldContain("Game 1: 1 ETH each; turn 1, committing");
        (await alice.RunAsync("status", "--account", "7")).Stderr.ShouldContain($"games of {Alice.Address}");
        var resuming = alice.RunAsync("resume");
        await bob.PlayToEndAsync(id, Move.Rock);
        (await resuming).ShouldSucceed().Stdout.ShouldStartWith("Game 1: you won (paper against rock)");
        (await alice.RunAsync("resume")).Stdout.ShouldBe("Nothing to resume.\n");
    }

    [Test]
    public async Task Cancel_FromAnotherTerminal_EndsTheWaitingCommandToo()
    {
        using var alice = User(Alice);
        var match = alice.Start("match", "create", "--turns", "5", "--stake", "1", "--moves", "rock", "--json");
        await match.WaitForAsync("waiting for an opponent");

        (await alice.JsonAsync("match", "cancel"))["outcome"]!.GetValue<string>().ShouldBe("refunded");

        (await match.Completion).ShouldSucceed().Json["outcome"]!.GetValue<string>().ShouldBe("refunded");
        (await alice.RunAsync("match", "cancel")).ShouldFail(2, "--id");
    }

    [Test]
    public async Task Withdraw_SendsARefusedPaymentToAnotherAddress()
    {
        using var alice = User(Alice);
        var id = await new GameClient(await ConnectAsync(Alice)).RegisterAsync(Ether(1));
        await Alice.DelegateToAsync(AddressOf("Game"));
        (await alice.RunAsync("game", "cancel", "--id", $"{id}")).ShouldSucceed().Stdout.ShouldContain("rejected 1 ETH");
        var before = await Carol.GetBalanceAsync();

        Wei(await alice.JsonAsync("status"), "owed").ShouldBe($"{Ether(1)}");
        (await alice.RunAsync("withdraw")).ShouldFail(1, "withdraw it to another address");
        Wei(await alice.JsonAsync("withdraw", "--to", Carol), "withdrawn").ShouldBe($"{Ether(1)}");

        (await Carol.GetBalanceAsync() - before).ShouldBe(Ether(1));
        Wei(await alice.JsonAsync("withdraw"), "withdrawn").ShouldBe("0");
        static string Wei(JsonNode json, string key) => json[key]!.GetValue<string>();
    }

    [TestCase("game play --move lizard --stake 1", 2, "'lizard' is not a move")]
    [TestCase("game play --move rock,paper --stake 1", 2, "is not a move")]
    [TestCase("game play --move rock", 2, "'--stake' is required")]
    [TestCase("game play --move rock --stake 1,5", 2, "written in ether")]
    [TestCase("game play --stake 1", 2, "Give --move")]
    [TestCase("game play --move rock --stake 0.001", 1, "at least 0.01 ETH")]
    [TestCase("game play --move rock --stake 99999", 1, "insufficient funds")]
    [TestCase("game show --id -1", 2, "whole number")]
    [TestCase("game", 2, "Choose a command: play")]
    [TestCase("duel create --opponent 0x12 --stake 1 --move rock", 2, "--opponent")]
    [TestCase("duel accept --id 3 --move rock", 1, "no duel with id 3")]
    [TestCase("match create --turns 4 --stake 1 --moves rock", 2, "odd number")]
    [TestCase("match create --turns 3 --stake 1", 2, "--moves")]
    [TestCase("match create --turns 3 --stake 1 --moves rock --timeout 5", 2, "300 seconds")]
    public async Task BadRequest_NamesItsCause_AndCostsNothing(string line, int exitCode, string cause)
    {
        using var alice = User(Alice);
        var before = await Alice.GetBalanceAsync();

        (await alice.RunAsync(line.Split(' '))).ShouldFail(exitCode, cause);

        (await Alice.GetBalanceAsync()).ShouldBe(before);
    }

    private CliUser User(TestAccount account) => new CliUser().On(Node.Url, account.PrivateKey, this);
}
