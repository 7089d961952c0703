using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

public class ConsoleLogTests : ChainTest
{
    private Sample talker = null!;

    protected override async Task SetUpChainAsync() => talker = await Sample.DeployAsync(Deployer, "Talker");

    [TestCase(7, false)]
    [TestCase(7, true)]
    [TestCase(0, false)]
    public async Task EachLine_ReachesTheTestsOutputOnce(int number, bool asQuery)
    {
        var query = talker.Input("talk", number);
        query.From = Alice;
        Task call = asQuery
            ? Alice.Web3.Eth.Transactions.Call.SendRequestAsync(query)
            : talker.SendAsync(Alice, "talk", number);
        await (number == 0 ? call.ShouldRevertWithReason("zero") : call);

        global::NUnit.Framework.Internal.TestExecutionContext.CurrentContext.CurrentResult.Output
            .Split(Environment.NewLine).ShouldBe(
                [$"alice has {number}, or 100% true", Alice.Address, "-5", "0xbeef", @"0xff 1.5 1.2e3 \u001b", ""]);
    }

    [Test]
    public async Task ATrace_ShowsTheLinesInPlace() =>
        (await Node.TraceAsync(await talker.SendAsync(Alice, "talk", 1))).ShouldContain("\n    console.log(\"-5\")\n");
}
