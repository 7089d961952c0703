using Waxseal.Harness.Xunit;
using Xunit.Abstractions;

namespace Waxseal.Harness.Tests;

/// <summary>Takes the base class through xUnit's steps. The check on the packages runs it under xUnit itself.</summary>
[Parallelizable]
public class XunitTests
{
    [Test]
    public async Task EachTest_HasItsOwnChainAndOutput()
    {
        for (var round = 0; round < 2; round++)
        {
            var output = new Output();
            var test = new Fixture(output);
            await test.InitializeAsync();

            var receipt = await test.CallAsync(test.Talker, "talk", 1).ShouldSucceed();
            await test.CallAsync(test.Outer, "run", 3).ShouldRevertWithReason("three");
            await test.DisposeAsync();

            receipt.BlockNumber.Value.ShouldBe(3);
            output.Count.ShouldBe(5);
        }
    }

    [Test]
    public async Task AnUncaughtRevert_GetsItsSolidityFrames()
    {
        var test = new Fixture(null);
        await test.InitializeAsync();

        var error = await Should.ThrowAsync<RevertedException>(test.CallAsync(test.Outer, "run", 3));
        await test.DisposeAsync();

        error.StackTrace.ShouldStartWith($"   {Sample.Frame("Outer.run", "requires")}");
    }

    private sealed class Fixture(ITestOutputHelper? output) : ChainTest(output)
    {
        public Sample Outer { get; private set; } = null!;

        public Sample Talker { get; private set; } = null!;

        protected override NodeOptions Options => base.Options with { BuildInfoFolder = Sample.BuildInfo("legacy") };

        public Task<Nethereum.RPC.Eth.DTOs.TransactionReceipt> CallAsync(Sample sample, string function, int number) =>
            sample.SendAsync(Alice, function, number);

        protected override async Task SetUpChainAsync() =>
            (Outer, Talker) =
                (await Sample.DeployAsync(Deployer, "Outer"), await Sample.DeployAsync(Deployer, "Talker"));
    }

    private sealed class Output : List<string>, ITestOutputHelper
    {
        public void WriteLine(string message) => Add(message);

        public void WriteLine(string format, params object[] args) => throw new NotSupportedException();
    }
}
