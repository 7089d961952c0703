using System.Numerics;
using CsCheck;
using Waxseal.Contracts.Mocks.SampleSavings.ContractDefinition;
using Waxseal.Harness.Fuzzing;

namespace Waxseal.Harness.Tests.Fuzzing;

/// <summary>One description of sound savings, which is not told what fault to look for.</summary>
[Category("AnvilOnly")]
public sealed class PlantedFaultTests : SavingsTest
{
    private static readonly FuzzOptions Search = new() { Runs = 1_000, Seed = 1 };

    // Mining these would take minutes.
    protected override NodeOptions Options => NodeOptions.ForTests with { Kind = NodeKind.Anvil };

    [Test]
    public async Task SoundContract_Passes_AndEveryFunctionSucceeds()
    {
        var report = await Describe(Savings).RunAsync(Search with { Runs = 40 });
        report.Functions.Keys.ShouldBe(["save", "give", "lock", "takeAll", "earn", "outbid"], ignoreOrder: true);
        report.Functions.Values.ShouldAllBe(counts => counts.Reverts < counts.Calls);
        report.MinedRuns.ShouldBe(0);
    }

    [TestCase(Fault.Overflow, "earn", new[] { ".earn(", ".earn(" })]
    [TestCase(Fault.DeadlineOffByOne, "takeAll", new[] { ".lock()", "wait 86399 s", ".takeAll()" })]
    [TestCase(Fault.Reentry, "solvent", new[] { "will re-enter", "hostile: SampleSavings.takeAll()" })]
    [TestCase(Fault.BlockablePayment, "outbid", new[] { "hostile: SampleSavings.outbid{", "PaymentFailed()" })]
    [TestCase(Fault.BrokenSum, "balances add up", new[] { ".save{", ".give(" })]
    public async Task Fault_IsFoundAndShrunk(Fault fault, string check, string[] needed)
    {
        var failure = await Should.ThrowAsync<FuzzException>(Describe(await DeployAsync(fault)).RunAsync(Search));
        await TestContext.Out.WriteLineAsync(failure.Message);

        failure.Message.Split('\n')[0].ShouldContain($"\"{check}\" failed");
        foreach (var call in needed)
            failure.Calls.ShouldContain(each => each.Contains(call, StringComparison.Ordinal));
        failure.Calls.Count.ShouldBe(
            fault switch { Fault.Reentry => 4, Fault.DeadlineOffByOne or Fault.BlockablePayment => 3, _ => 2 });
    }

    private Fuzzer<Book> Describe(string savings)
    {
        Actor[] actors = [Alice, Hostile];
        var anyone = AbiGen.Actor(actors);
        return Fuzzer.On(Node, () => new Book())
            .Calls<SaveFunction>(savings, actors, AbiGen.Wei())
            .Action("give", Gen.Select(anyone, anyone, AbiGen.Wei()), (run, input) =>
                run.Send(input.Item1, savings, new GiveFunction { To = input.Item2, Amount = input.Item3 }))
            .Action("lock", anyone, (run, actor) =>
                run.Model.LockedUntil[actor] = run.Send(actor, savings, new LockFunction()).Time + 86_400)
            .Action("takeAll", anyone, (run, actor) =>
            {
                var call = run.Send(actor, savings, new TakeAllFunction());
                if (call.Time <= run.Model.LockedUntil.GetValueOrDefault(actor))
                    call.ShouldRevertWith<LockedError>();
            }).Weight(2)
            .Action("earn", Gen.Select(anyone, AbiGen.UintN(64)), (run, input) =>
            {
                var (actor, points) = input;
                var before = run.Query<ulong>(savings, new PointsOfFunction { Account = actor });
                var call = run.Send(actor, savings, new EarnFunction { Points = (ulong)points });
                run.Query<ulong>(savings, new PointsOfFunction { Account = actor })
                    .Then(after => (after - (BigInteger)before.Value).ShouldBe(call.Succeeded ? points : 0));
            })
            .Action("outbid", Gen.Select(anyone, AbiGen.Wei()), (run, input) =>
            {
                var call = run.Send(input.Item1, savings, new OutbidFunction { AmountToSend = input.Item2 });
                if (input.Item2 > run.Model.Bid)
                    call.ShouldSucceed();
                run.Model.Bid = BigInteger.Max(run.Model.Bid, input.Item2);
            })
            .Action("turn hostile", Gen.Bool, (run, reenter) =>
            {
                if (reenter)
                    run.ReenterWith(Hostile, savings, new TakeAllFunction());
                else
                    run.SetBehavior(Hostile, ReceiverBehavior.Revert);
            })
            .Waits(TimeSpan.FromDays(1))
            .Invariant("solvent", run =>
            {
                var (owed, bid) = (run.Query<BigInteger>(savings, new TotalSavingsFunction()), run.Model.Bid);
                run.Balance(savings).Then(held => held.ShouldBe(owed.Value + bid));
            })
            .Invariant("balances add up", run =>
            {
                var each = actors.Select(actor =>
                    run.Query<BigInteger>(savings, new SavingsOfFunction { Account = actor })).ToList();
                run.Query<BigInteger>(savings, new TotalSavingsFunction())
                    .Then(total => total.ShouldBe(each[0].Value + each[1].Value));
            });
    }

    private sealed class Book
    {
        public Dictionary<Actor, ulong> LockedUntil { get; } = [];

        public BigInteger Bid { get; set; }
    }
}
