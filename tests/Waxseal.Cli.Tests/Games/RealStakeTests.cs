using Waxseal.Cli.Tests.Common;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Cli.Tests.Games;

/// <summary>On a local node that has been given the id of a chain with real money.</summary>
internal sealed class RealStakeTests : ChainTest
{
    private const string Allow = "--allow-mainnet-writes";

    protected override NodeOptions Options => base.Options with { ChainId = 56 };

    [TestCase("Game", "game play --move rock", "game play --id 1 --move paper")]
    [TestCase("DuelManager", "duel create --opponent BOB --move rock", "duel accept --id 0 --move paper")]
    [TestCase("RockPaperScissors", "match create --turns 1 --moves rock", "match join --id 0 --moves paper")]
    [TestCase(
        "MatchChannel",
        "channel host --listen 127.0.0.1:0 --turns 1 --moves rock",
        "channel join --peer HOST --moves paper")]
    public async Task Joining_PaysOnlyAStakeThatThePlayerNames(string contract, string open, string join)
    {
        using var user = new CliUser().On(Node.Url, Alice.PrivateKey);
        (await user.RunAsync("deploy", "--only", contract, Allow)).ShouldSucceed();
        var creator = user.Start([.. open.Replace("BOB", Bob.Address).Split(' '), "--stake", "2.5", Allow]);
        await creator.WaitForAsync("waiting for");
        if (join.Contains("HOST"))
            join = join.Replace("HOST", (await creator.WaitForAsync(@"127\.0\.0\.1:\d+")).Value);
        string[] joining = [.. join.Split(' '), Allow];
        var before = await Node.GetBalanceAsync(Bob.Address);
        user.On(Node.Url, Bob.PrivateKey);

        (await user.RunAsync(joining)).ShouldFail(2, "--stake 2.5");
        (await user.RunAsync([.. joining, "--stake", "0.01"])).ShouldFail(1, "is 2.5 ETH, not 0.01 ETH");

        (await Node.GetBalanceAsync(Bob.Address)).ShouldBe(before);
        $"{(await user.JsonAsync([.. joining, "--stake", "2.5"]))["outcome"]}".ShouldBe("won");
        (await creator.Completion).ShouldSucceed();
    }
}
