using CsCheck;
using Waxseal.Harness;

namespace Waxseal.Contracts.Tests.Games;

[TestFixture(GameKind.Game)]
[TestFixture(GameKind.Duel)]
[TestFixture(GameKind.Match)]
[Category("Long")]
public sealed class StatefulTests(GameKind kind) : StakedGameTest
{
    private static readonly (Act Act, int Percent)[] Mix =
    [
        (Act.Open, 8), (Act.PlayOn, 66), (Act.Join, 2), (Act.Commit, 3), (Act.Reveal, 3), (Act.Claim, 4),
        (Act.Cancel, 2), (Act.Withdraw, 3), (Act.Wait, 4), (Act.ChangeConduct, 5),
    ];

    private static readonly Gen<Step[]> Steps = Gen.Select(
            Gen.Frequency([.. Mix.Select(each => (each.Percent, each.Act))]),
            Gen.Int[0, 9_999], Gen.Int[0, 1], Gen.Int[0, 9_999],
            (act, pick, seat, detail) => new Step(act, pick, seat, detail))
        .Array[250];

    [Test]
    public async Task InterleavedGames_FollowTheModelAndAccountForEveryWei([Values(1UL, 2UL, 3UL)] ulong seed)
    {
        var feePercent = kind == GameKind.Match ? 10 : 0;
        var driver = await Driver.DeployAsync(kind, Deployer, feePercent);
        Actor[] players =
        [
            Alice, Bob, Carol, Dave, Node.Accounts[5], Node.Accounts[6],
            await HostileReceiver.DeployAsync(Node, name: "hostile1"),
            await HostileReceiver.DeployAsync(Node, name: "hostile2"),
        ];
        var start = await Node.SnapshotAsync();

        // CsCheck seeds only its first iteration, so each seed is a case of its own.
        await Steps.SampleAsync(
            async steps =>
            {
                await start.RestoreAsync();
                var casino = new Casino(Node, kind, driver, players, feePercent);
                foreach (var step in steps) await casino.RunAsync(step);
                await casino.CloseAsync();

                (await Node.GetBalanceAsync(driver.Address)).ShouldBe(casino.Fees);
                if (driver is MatchDriver match) (await match.Service.AccumulatedFeesQueryAsync())
                    .ShouldBe(casino.Fees);
                casino.Games.Select(game => game.Result).Distinct().Count()
                    .ShouldBeGreaterThanOrEqualTo(3, "the steps should reach several kinds of ending");
            },
            seed: new PCG(1, seed).ToString(), iter: 1, threads: 1);
    }
}
