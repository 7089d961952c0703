using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

[TestFixture("legacy")]
[TestFixture("ir")]
public class StackTraceTests(string build) : ChainTest
{
    private Sample outer = null!;

    protected override NodeOptions Options => base.Options with { BuildInfoFolder = Sample.BuildInfo(build) };

    protected override async Task SetUpChainAsync() => outer = await Sample.DeployAsync(Deployer, "Outer", build);

    [TestCase("run", 1, "Outer.run", "first")]
    [TestCase("run", 2, "Outer.run", "second")]
    [TestCase("run", 3, "Outer.run", "requires")]
    [TestCase("run", 4, "Outer.run", "asserts")]
    [TestCase("swallow", 0, "Outer.swallow", "swallows")]
    public async Task TheFrame_IsTheLineThatFailed(string function, int number, string name, string comment) =>
        (await StackOfAsync(outer.SendAsync(Alice, function, number))).ShouldBe([Sample.Frame(name, comment)]);

    [Test]
    public async Task Frames_CrossLibrariesAndContracts_MinedOrNot([Values(null, 300_000L)] long? gas) =>
        (await StackOfAsync(outer.SendAsync(Alice, "run", 0, gas))).ShouldBe(
        [
            // Through the IR nothing is left of the library, and of its caller only the selector.
            .. build == "ir"
                ? (string[])[Sample.Frame("Inner.split", "splits")]
                : [Sample.Frame("Sums.share", "divides"), Sample.Frame("Inner.split", "shares")],
            Sample.Frame("Outer._store", "calls"),
            Sample.Frame("Outer.run", "stores"),
        ]);

    [Test]
    public async Task AModifier_IsCalledByItsFunction() =>
        (await StackOfAsync(outer.SendAsync(Alice, "run", 1001)))
            .ShouldBe([Sample.Frame("Outer.small", "modifier"), Sample.Frame("Outer.run", "runs")]);

    [Test]
    public async Task AConstructor_HasAFrame() =>
        (await StackOfAsync(outer.SendAsync(Alice, "build", 0)))
            .ShouldBe([Sample.Frame("Inner.constructor", "constructor"), Sample.Frame("Outer.build", "creates")]);

    [Test]
    public async Task AFailedAssertion_ShowsTheStack() =>
        (await BankTest.FailureOf(outer.SendAsync(Alice, "run", 3).ShouldPanic(PanicCode.Overflow)))
            .ShouldContain($"Solidity stack:\n  {Sample.Frame("Outer.run", "requires")}\n\nCalls from alice:");

    [Test]
    public async Task CodeFromAnotherBuild_GetsNoLines()
    {
        var other = await Sample.DeployAsync(Deployer, "Outer", build == "ir" ? "legacy" : "ir");

        (await StackOfAsync(other.SendAsync(Alice, "run", 1))).ShouldBeEmpty();
    }

    private static async Task<string[]> StackOfAsync(Task call)
    {
        var trace = await (await Should.ThrowAsync<RevertedException>(call)).TraceAsync();
        return [.. trace.Split('\n').Where(line => line.StartsWith("  at ", StringComparison.Ordinal))
            .Select(l => l[2..])];
    }
}
