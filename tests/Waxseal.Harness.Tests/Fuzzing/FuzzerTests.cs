using System.Numerics;
using CsCheck;
using Waxseal.Contracts.Mocks.SampleSavings.ContractDefinition;
using Waxseal.Harness.Fuzzing;

namespace Waxseal.Harness.Tests.Fuzzing;

public sealed class FuzzerTests : SavingsTest
{
    private static readonly FuzzOptions Few = new() { Runs = 3, Depth = 4, Seed = 1 };

    [Test]
    public async Task Property()
    {
        var options = new FuzzOptions { Seed = 1, MaxMinedRuns = 4 };
        #region docs:fuzz-property
        var report = await Fuzzer.ForAllAsync(Node, AbiGen.Wei(), (run, amount) =>
        {
            run.Send(Alice, Savings, new SaveFunction { AmountToSend = amount }).ShouldSucceed();
            run.Query<BigInteger>(Savings, new SavingsOfFunction { Account = Alice }).ShouldBe(amount);
        }, options);
        #endregion
        (report.Runs, report.MinedRuns).ShouldBe(Node.Kind == NodeKind.Anvil ? (256, 0) : (4, 4));
    }

    [Test]
    public async Task Invariant()
    {
        #region docs:fuzz-invariant
        Actor[] actors = [Alice, Bob, Hostile];
        var report = await Fuzzer.On(Node)
            .Calls<SaveFunction>(Savings, actors, AbiGen.Wei()).Weight(3)
            .Calls<GiveFunction>(Savings, actors)
            .Calls<LockFunction>(Savings, actors)
            .Calls<TakeAllFunction>(Savings, actors)
            .Action("re-enter", Gen.Const(Hostile), (run, who) => run.ReenterWith(who, Savings, new TakeAllFunction()))
            .Waits(TimeSpan.FromDays(1))
            .Invariant("solvent", run =>
            {
                var owed = run.Query<BigInteger>(Savings, new TotalSavingsFunction());
                run.Balance(Savings).Then(held => held.ShouldBe(owed.Value));
            })
            .RunAsync(new FuzzOptions { Runs = 20, MaxMinedRuns = 1, Seed = 1 });
        #endregion
        report.Reverts.ShouldBeInRange(1, report.Calls - 1);
    }

    [Test]
    public async Task Run_SeesTheSameBlocksBalancesAndResults_SimulatedOrMined([Values] bool simulate)
    {
        var token = await HostileToken.DeployAsync(Node);
        await token.MintAsync(Bob, 200);
        var (time, block) = (await Node.GetTimeAsync(), await Node.GetBlockNumberAsync());
        var funds = await Alice.GetBalanceAsync();
        var transfer = new Nethereum.Contracts.Standards.ERC20.ContractDefinition.TransferFunction
        {
            To = Carol,
            Value = 100,
        };

        var report = await Fuzzer.On(Node).Action("all", Gen.Bool, async (run, _) =>
        {
            run.Query<ClockOutputDTO>(Savings, new ClockFunction())
                .ShouldBe(new() { Time = time + 1, Number = block + 1 });
            var saved = run.Send(Alice, Savings, new SaveFunction { AmountToSend = 7 });
            run.Wait(100);
            var clock = run.Send(Bob, Savings, new ClockFunction());
            run.Balance(Alice).ShouldBe(funds - 7);
            await run.FlushAsync();

            saved.Events<SavedEventDTO>().ShouldHaveSingleItem().Amount.ShouldBe(7);
            var seen = clock.Returned<ClockOutputDTO>();
            (seen.Time, seen.Number, clock.Time).ShouldBe((time + 103, block + 4, time + 103));
            run.Send(Hostile, Savings, new SaveFunction { AmountToSend = 5 }).ShouldSucceed();
            run.Send(Hostile, Savings, new GiveFunction { To = Bob, Amount = 6 }).ShouldRevertWith<NotEnoughError>();
            run.Send(Alice, Savings, 1).ShouldRevert();
            run.Balance(Savings).ShouldBe(12);

            run.SetBehavior(token, TokenBehavior.TakeFee);
            run.Send(Bob, token, transfer).Then(call => call.Returned<bool>().ShouldBeTrue());
            run.Block(token, Carol);
            run.Send(Bob, token, transfer).ShouldRevert();
            run.TokenBalance(token, Carol).ShouldBe(99);
            run.Count("ended");
        }).RunAsync(new FuzzOptions { Runs = 2, Depth = 1, Simulate = simulate });

        (report.Calls, report.Reverts, report.Labels["ended"]).ShouldBe((14, 6, 2));
        report.MinedRuns.ShouldBe(simulate && Node.Kind == NodeKind.Anvil ? 0 : 2);
        (await Node.GetBlockNumberAsync(), await Alice.GetBalanceAsync()).ShouldBe((block, funds));
    }

    [Test]
    public async Task FailedAssert_IsShrunk_AndItsSeedReplaysItInTheFirstRun()
    {
        var failure = await FailAsync(new FuzzOptions { Seed = 1 });
        failure.Calls.ShouldHaveSingleItem().ShouldMatch(
            @"^alice: SampleSavings.assertBelow\(value: 10\d\d, limit: 1000\) reverted with panic 0x01");
        failure.Message.ShouldEndWith($"WAXSEAL_FUZZ_SEED={failure.Seed}.");

        // Shrinking by mining is slow, and the seed does not depend on the node.
        if (Node.Kind != NodeKind.Anvil)
            return;
        var again = await FailAsync(new FuzzOptions { Seed = failure.Seed, Runs = 1 });
        again.Calls.ShouldBe(failure.Calls);

        Task<FuzzException> FailAsync(FuzzOptions options) => Should.ThrowAsync<FuzzException>(Fuzzer.ForAllAsync(
            Node,
            AbiGen.Between(0, 1_200),
            (run, value) => run.Send(Alice, Savings, new AssertBelowFunction { Value = value, Limit = 1_000 }),
            options));
    }

    [Test]
    public async Task FailureThatOnlyASimulationHas_IsNotReported()
    {
        var report = await Fuzzer.ForAllAsync(
            Node, Gen.Bool, (run, _) => run.Send(Alice, Savings, new RequirePaidGasFunction()).ShouldSucceed(), Few);
        (report.MinedRuns, report.Reverts).ShouldBe((3, 0));
        report.ToString().Contains("failed in simulation", StringComparison.Ordinal)
            .ShouldBe(Node.Kind == NodeKind.Anvil);
    }

    [Test]
    public async Task ValueThatTheSenderLacks_CountsAsARevert()
    {
        var report = await Fuzzer.ForAllAsync(Node, Gen.Bool, (run, _) =>
        {
            run.Send(Alice, Savings, new SaveFunction { AmountToSend = Ether(10_000) }).ShouldSucceed();
            run.Send(Alice, Savings, new SaveFunction { AmountToSend = 1 });
        }, Few);
        report.Functions["save"].ShouldBe((6, 3));
    }

    [Test]
    public async Task TestInWhichEveryCallReverts_Fails()
    {
        var failure = await Should.ThrowAsync<FuzzException>(
            Fuzzer.On(Node).Calls<OutbidFunction>(Savings, [Alice]).RunAsync(Few));
        failure.Message.ShouldStartWith("Nothing was tested");
        failure.Message.ShouldMatch(@"outbid +12 calls +12 reverted  \(never succeeded\)");
    }

    [Test]
    public async Task MistakesInATest_AreNamed()
    {
        (await MessageOf(run => _ = run.Balance(Alice).Value)).ShouldContain("not there yet");
        (await MessageOf(run => run.Check(() => run.Wait(1)))).ShouldContain("A callback cannot send");
        (await MessageOf(run => run.Query<BigInteger>(Bob, new TotalSavingsFunction()).ShouldBe(0)))
            .ShouldContain("totalSavings returned no data");
        (await MessageOf(run => run.Send(Alice, "0x\"}", 1))).ShouldContain("is not an address");
        (await MessageOf(run => run.Balance(Savings).ShouldBe(1)))
            .ShouldContain("Expected the balance of SampleSavings to be 1, but it is 0.");

        async Task<string> MessageOf(Action<FuzzRun> property) => (await Should.ThrowAsync<FuzzException>(
            Fuzzer.ForAllAsync(Node, Gen.Const(0), (run, _) => property(run), Few))).Message;
    }

    [Test]
    public void Environment_OverridesTheSeedAndTheRuns()
    {
        var options = Few.Resolve(name => name == "WAXSEAL_FUZZ_SEED" ? "18446744073709551615" : "9");
        (options.Seed, options.Runs).ShouldBe((ulong.MaxValue, 9));
        Should.Throw<ArgumentException>(() => Few.Resolve(_ => "-1")).Message.ShouldContain("WAXSEAL_FUZZ_RUNS");
        Should.Throw<ArgumentException>(() => (Few with { Depth = 0 }).Resolve(_ => null));
    }

    [Test]
    public async Task DrawnMessages_AreAcceptedBySolidity()
    {
        var report = await Fuzzer.ForAllAsync(
            Node,
            AbiGen.Of<AnnotateFunction>(Alice),
            (run, message) => run.Send(Alice, Savings, message).ShouldSucceed(),
            new FuzzOptions { Seed = 1, MaxMinedRuns = 10 });
        report.Calls.ShouldBe(report.Runs);
    }
}
