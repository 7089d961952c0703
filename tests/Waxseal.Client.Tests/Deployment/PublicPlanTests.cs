using Waxseal.Client.Deployment;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Deployment;

/// <summary>A node with Sepolia's id. It is a fork when reached directly, and the real chain through a proxy.</summary>
internal sealed class PublicPlanTests : PlanTest
{
    private int _machines;

    protected override NodeOptions Options => base.Options with { ChainId = 11155111 };

    [Test]
    public async Task AForksRecord_IsRefusedOnTheRealChain_WhoseOwnIsKept()
    {
        await RunAsync(ShopAsync, chain: await RealAsync());
        var real = await File.ReadAllTextAsync(RecordFile);
        await RunAsync(ShopAsync);

        var refusal = await Should.ThrowAsync<InvalidDataException>(RunAsync(ShopAsync, chain: await RealAsync()));

        refusal.Message.ShouldContain("local fork");
        (await SentByAliceAsync()).ShouldBe(Transactions);
        File.ReadAllText(Directory.GetFiles(Path.GetDirectoryName(RecordFile)!, "record.*.json").ShouldHaveSingleItem())
            .ShouldBe(real);
    }

    [Test]
    public async Task AContractDeployedAgain_AtTheSameAddress_IsWiredAgain()
    {
        var snapshot = await Node.SnapshotAsync();
        var first = await RunAsync(ShopAsync, chain: await RealAsync());
        await snapshot.RestoreAsync();
        await Node.MineAsync(10);

        var second = await RunAsync(ShopAsync, chain: await RealAsync());

        second.Contracts["PlanToken"].Address.ShouldBe(first.Contracts["PlanToken"].Address);
        await ShouldBeWiredAsync(second);
    }

    [Test]
    public async Task WaxsealsDeployment_PublishedToAScriptsRecord_LeavesItsStepsDone()
    {
        await RunAsync(ShopAsync, chain: await RealAsync());

        await PublishAsync();
        var again = await RunAsync(ShopAsync, chain: await RealAsync());

        again.Steps.ShouldAllBe(step => step.Action == PlanAction.Keep);
        again.Contracts.Keys.ShouldContain("DecisionCommitment");
        (await File.ReadAllTextAsync(RecordFile)).ShouldContain(
            $"\"{again.Contracts["PlanToken"].Address.ToLowerHex()}\": \"0x");
    }

    [Test]
    public async Task ANodeThatIsBehindThePublishedRecord_IsRefused()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(RecordFile)!);
        Dictionary<string, DeployedContract> contracts = new() { ["Game"] = new(Address.Parse(Bob.Address), 5000) };
        new DeploymentRecord(Options.ChainId, contracts).Save(RecordFile);

        (await Should.ThrowAsync<WaxsealException>(PublishAsync())).Message.ShouldContain("in sync");

        (await SentByAliceAsync()).ShouldBe(0);
        DeploymentRecord.Load(RecordFile).Contracts.ShouldBe(contracts);
    }

    private string NewHome() => Path.Combine(Home, $"machine-{++_machines}");

    private Task<ChainConnection> RealAsync() =>
        OpenAsync(Alice, each => each with { Home = NewHome(), Confirmations = 1 }, StartProxy().PassForSepolia());

    private async Task PublishAsync()
    {
        var connection = await ConnectAsync(
            Alice, each => each with { Home = NewHome(), Confirmations = 1 }, StartProxy().PassForSepolia());
        await new Deployer(connection).DeployAsync(new() { Only = ["DecisionCommitment"], PublishTo = RecordFile });
    }
}
