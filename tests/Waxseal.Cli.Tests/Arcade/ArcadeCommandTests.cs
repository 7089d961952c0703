using System.Text.Json.Nodes;
using System.Xml.Linq;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Arcade;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.Mocks.UnrulyCollection;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Arcade;

internal sealed class ArcadeCommandTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["Arcade"] };

    [Test]
    public async Task MintAndPlay_RecordTheResultAgainstTheHouse()
    {
        using var alice = User(Alice);

        var minted = await alice.JsonAsync("arcade", "mint", "--parts", "3,14,1,5");
        var played = await alice.JsonAsync("arcade", "play", "--piece", "1", "--move", "rock");
        var record = await alice.JsonAsync("arcade", "record", "--piece", "1");

        ((int)minted["tokenId"]!, (int)minted["parts"]!["head"]!).ShouldBe((1, 14));
        var told = $"{played["outcome"]} {record["wins"]}{record["losses"]}{record["ties"]}";
        told.ShouldBe($"{played["opponent"]!["move"]}" switch
        {
            "scissors" => "won 100",
            "paper" => "lost 010",
            _ => "draw 001",
        });
    }

    [Test]
    public async Task ChallengeAndJoin_PayTheTicketsThatBuyTheDuck()
    {
        using CliUser alice = User(Alice), bob = User(Bob);
        await alice.JsonAsync("arcade", "mint");
        await alice.JsonAsync("arcade", "mint", "--to", Bob);
        var challenge = alice.Start("arcade", "challenge", "--piece", "1", "--move", "paper", "--opponent", Bob);
        await challenge.WaitForAsync("waiting for");

        (await bob.RunAsync("arcade", "join", "--id", "1", "--piece", "2", "--move", "rock", "--min-timeout", "601"))
            .ShouldFail(1, "at least 601 s");
        var joined = await bob.JsonAsync("arcade", "join", "--id", "1", "--piece", "2", "--move", "rock");

        $"{joined["outcome"]}".ShouldBe("lost");
        (await challenge.Completion).ShouldSucceed().Stdout
            .ShouldContain("Piece 1 has 1 win, 0 losses, 0 ties. You have 10 tickets.");
        (await bob.RunAsync("arcade", "history")).Stdout
            .ShouldBe($"Arcade 1: piece 2 against {Alice.Address}; loss, rock against paper\n");
        $"{(await bob.JsonAsync("arcade", "history", "--piece", "1"))["matches"]![0]!["result"]}".ShouldBe("win");
        (await bob.RunAsync("arcade", "redeem")).ShouldFail(1, "you have 0");
        await alice.JsonAsync("arcade", "redeem");
        (await bob.RunAsync("arcade", "holdings", "--player", Alice)).Stdout
            .ShouldBe("Tickets:  0\nMonsters: 1\nDucks:    1\n");
        await alice.JsonAsync("arcade", "picture", "--prize", "1");
        XElement.Load(alice.PathOf("duck-1.svg")).Name.LocalName.ShouldBe("svg");
        (await bob.RunAsync("arcade", "reset", "--piece", "2")).Stdout.ShouldContain("0 losses, 0 ties, after 1 reset");
    }

    [Test]
    public async Task Play_NamesTheHouse_AndClaimsNoSecrecy()
    {
        using var alice = User(Alice);
        await alice.JsonAsync("arcade", "mint");

        var played = (await alice.RunAsync("arcade", "play", "--piece", "1", "--move", "rock")).ShouldSucceed();

        played.Stderr.ShouldContain("playing against the house");
        played.Stderr.ShouldNotContain("sealed");
    }

    [Test]
    public async Task Cancel_AfterJoining_EndsTheMatchForBothPlayers()
    {
        using CliUser alice = User(Alice), bob = User(Bob);
        await alice.JsonAsync("arcade", "mint");
        var challenge = alice.Start("arcade", "challenge", "--piece", "1", "--move", "rock");
        await challenge.WaitForAsync("waiting for");
        var bobs = new ArcadeClient(await ConnectAsync(Bob));
        await bobs.JoinAsync(1, await bobs.MintAsync());
        await challenge.WaitForAsync("sealed");

        (await bob.RunAsync("arcade", "cancel", "--id", "1")).ShouldSucceed().Stdout.ShouldContain("ended before play");

        (await challenge.Completion).ShouldSucceed().Stdout.ShouldContain("0 wins, 0 losses, 0 ties");
        Items(await alice.JsonAsync("arcade", "holdings"), "openMatches").ShouldBeEmpty();
    }

    [Test]
    public async Task CtrlC_BeforeAnyoneJoins_GivesThePieceBack()
    {
        using var alice = User(Alice);
        await alice.JsonAsync("arcade", "mint");
        var challenge = alice.Start("arcade", "challenge", "--piece", "1", "--move", "rock");
        await challenge.WaitForAsync("waiting for");

        challenge.Stop();

        (await challenge.Completion).Stdout.ShouldContain("nobody joined");
        Items(await alice.JsonAsync("arcade", "holdings"), "openMatches").ShouldBeEmpty();
    }

    [Test]
    public async Task StatusResumeAndSettle_FinishMatchesLeftWithTheHouse()
    {
        using CliUser alice = User(Alice), bob = User(Bob);
        var arcade = new ArcadeClient(await ConnectAsync(Alice));
        alice.Environment["WAXSEAL_HOME"] = Home;
        CopyRecordTo(Home);
        var monster = await arcade.MintAsync();

        await arcade.ChallengeHouseAsync(monster, Move.Rock, default);
        $"{Items(await alice.JsonAsync("status"), "games").Single()!["kind"]}".ShouldBe("arcade");
        $"{Items(await alice.JsonAsync("resume"), "games").Single()!["phase"]}".ShouldBe("finished");

        await arcade.ChallengeHouseAsync(monster, Move.Rock, default);
        $"{(await bob.JsonAsync("arcade", "settle", "--id", "2"))["phase"]}".ShouldBe("finished");
    }

    [Test]
    public async Task Retrieve_FindsWhatACollectionWouldNotReturn()
    {
        using var bob = User(Bob);
        var id = (System.Numerics.BigInteger.One << 255) + 1;
        var unruly = await UnrulyCollectionService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        await unruly.MintRequestAndWaitForReceiptAsync(Bob, id);
        await new ArcadeClient(await ConnectAsync(Bob))
            .ChallengeAsync(new Piece(Address.Parse(unruly.ContractAddress), id));
        await unruly.MisbehaveRequestAndWaitForReceiptAsync(1);

        (await bob.RunAsync("arcade", "cancel", "--id", "1")).ShouldSucceed().Stderr.ShouldContain("arcade retrieve");
        await unruly.MisbehaveRequestAndWaitForReceiptAsync(0);
        var retrieved = await bob.JsonAsync("arcade", "retrieve", "--to", Dave);

        ((string?)Items(retrieved, "retrieved").Single()!["tokenId"]).ShouldBe($"{id}");
        (await unruly.OwnerOfQueryAsync(id)).ShouldBe(Dave.Address);
    }

    [Test]
    public async Task Picture_ReplacesAFileOnlyWhenForced_AndFollowsDetach()
    {
        using var alice = User(Alice);
        await alice.JsonAsync("arcade", "mint");
        await alice.JsonAsync("arcade", "picture", "--piece", "1");
        (await alice.RunAsync("arcade", "detach", "--piece", "1")).Stdout.ShouldContain("shows no game");

        (await alice.RunAsync("arcade", "picture", "--piece", "1")).ShouldFail(2, "--force");
        XElement.Load(alice.PathOf("monster-1.svg")).Value.ShouldBe("0 W0 L0 T");
        await alice.JsonAsync("arcade", "picture", "--piece", "1", "--force");

        XElement.Load(alice.PathOf("monster-1.svg")).Value.ShouldBeEmpty();
        Items(await alice.JsonAsync("arcade", "attach", "--piece", "1"), "games").Count.ShouldBe(1);
    }

    [TestCase("mint --parts 1,2,3", 2, "four numbers")]
    [TestCase("mint --parts 1,2,3,20", 2, "legs must be from 0 to 19")]
    [TestCase("mint --to 0x12", 2, "--to")]
    [TestCase("play --move rock", 2, "--piece")]
    [TestCase("play --piece -1 --move rock", 2, "token id")]
    [TestCase("play --piece 1 --move lizard", 2, "not a move")]
    [TestCase("play --piece 1 --move rock", 1, "no token 1")]
    [TestCase("record --piece 1", 1, "no token 1")]
    [TestCase("picture --piece 1 --prize 1", 2, "not both")]
    [TestCase("price --set 5", 1, "administrator")]
    public async Task BadInput_IsRefusedWithItsCause(string command, int exitCode, string cause)
    {
        using var alice = User(Alice);

        (await alice.RunAsync(["arcade", .. command.Split(' ')])).ShouldFail(exitCode, cause);
    }

    private static JsonArray Items(JsonNode json, string key) => json[key]!.AsArray();

    private CliUser User(TestAccount account) => new CliUser().On(Node.Url, account.PrivateKey, this);
}
