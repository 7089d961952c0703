using System.Numerics;
using CsCheck;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.Fuzzing;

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

    [Test]
    public async Task InterleavedGames_FollowTheModelAndAccountForEveryWei()
    {
        var feePercent = kind == GameKind.Match ? 10 : 0;
        var driver = await Driver.DeployAsync(kind, Deployer, feePercent);
        Actor[] players =
        [
            Alice, Bob, Carol, Dave, Node.Accounts[5], Node.Accounts[6],
            await HostileReceiver.DeployAsync(Node, name: "hostile1"),
            await HostileReceiver.DeployAsync(Node, name: "hostile2"),
        ];

        var fuzzer = Fuzzer.On(Node, () => new Casino(kind, driver, players, feePercent))
            .Invariant("every wei is due to someone", run => run.Balance(driver.Address).ShouldBe(run.Model.Due))
            .Finally("everyone collects", run =>
            {
                run.Model.Close(run);
                if (kind == GameKind.Match)
                    run.Query<BigInteger>(driver.Address, new AccumulatedFeesFunction()).ShouldBe(run.Model.Fees);
            });
        foreach (var (act, percent) in Mix)
        {
            var steps = Gen.Select(
                Gen.Int[0, 9_999], Gen.Int[0, 1], Gen.Int[0, 9_999],
                (pick, seat, detail) => new Step(act, pick, seat, detail));
            fuzzer.Action($"{act}", steps, (run, step) => run.Model.Run(run, step)).Weight(percent);
        }

        var report = await fuzzer.RunAsync(new FuzzOptions { Runs = 8, MaxMinedRuns = 1, Depth = 250, Seed = 1 });
        report.Labels.Count.ShouldBeGreaterThanOrEqualTo(3, "the steps should reach several kinds of ending");
    }
}
