using Nethereum.Util;
using Waxseal.Client.Chain;
using Waxseal.Contracts.Mocks.PlanClaimant.ContractDefinition;
using Waxseal.Contracts.Mocks.PlanToken.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Deployment;

internal sealed class Create2Tests : PlanTest
{
    private const string Factory = "0x4e59b44847b379578588920cA78FbF26c0B4956C";

    private static readonly ContractOptions Salted = new() { Salt = Keccak256.HashText("v1") };

    [Test]
    public async Task Addresses_AreTheSame_ForAnotherKeyOnAChainWithoutTheFactory()
    {
        var owner = Address.Parse(Alice.Address);
        var snapshot = await Node.SnapshotAsync();
        var first = await RunAsync(plan => ShopAsync(plan, owner, Salted.Salt));
        await ShouldBeWiredAsync(first);
        await snapshot.RestoreAsync();
        await Node.SetCodeAsync(Factory, []);
        File.Delete(RecordFile);

        var second = await RunAsync(plan => ShopAsync(plan, owner, Salted.Salt), chain: await OpenAsync(Bob));

        second.Contracts.Values.Select(each => each.Address)
            .ShouldBe(first.Contracts.Values.Select(each => each.Address));
        var code = TransactionRequest.Deploy(new PlanTokenDeployment { Owner = owner }).Data;
        first.Contracts["PlanToken"].Address.ShouldBe(Address.Parse(
            ContractUtils.CalculateCreate2Address(Factory, $"{Salted.Salt}", Hex.Encode(code))));
    }

    [Test]
    public async Task AContractThatSomeoneElseDeployed_IsTakenAsItIs()
    {
        var token = new PlanTokenDeployment { Owner = Alice.Address };
        var theirs = await RunAsync(plan => plan.DeployAsync(token, Salted), chain: await OpenAsync(Bob));
        File.Delete(RecordFile);

        var ours = await RunAsync(plan => plan.DeployAsync(token, Salted));

        ours.Contracts["PlanToken"].Address.ShouldBe(theirs.Contracts["PlanToken"].Address);
        (await SentByAliceAsync()).ShouldBe(0);
    }

    [TestCase(0, "in an immutable", false)]
    [TestCase(1, "in storage slot 0", false)]
    [TestCase(2, "key of a mapping", false)]
    [TestCase(3, "in storage slot 0x", true)]
    public async Task AConstructorThatKeepsItsSender_IsRefused(byte way, string place, bool needsAccessList)
    {
        var proxy = StartProxy();
        if (!needsAccessList)
            _ = proxy.On("eth_createAccessList", Faults.Error(-32601, "Method not found"), 99);
        var chain = await OpenAsync(Alice, via: proxy);

        foreach (var dryRun in (bool[])[true, false])
        {
            var refusal = await Should.ThrowAsync<WaxsealException>(RunAsync(
                async plan =>
                {
                    await plan.DeployAsync(new PlanTokenDeployment { Owner = Alice.Address });
                    await plan.DeployAsync(new PlanClaimantDeployment { Way = way }, Salted);
                },
                dryRun,
                chain));

            refusal.Message.ShouldContain($"msg.sender is the factory, {Factory}");
            refusal.Message.ShouldContain(place);
        }

        (await SentByAliceAsync()).ShouldBe(1);
    }

    [TestCase(4, false)]
    [TestCase(1, true)]
    public async Task OneThatOnlyLogsItsSender_OrIsAllowedTo_IsDeployed(byte way, bool allowed)
    {
        var result = await RunAsync(plan => plan.DeployAsync(
            new PlanClaimantDeployment { Way = way }, Salted with { AllowFactoryAsSender = allowed }));

        (await new Contracts.Mocks.PlanClaimant.PlanClaimantService(Node.Web3, result.Steps[0].Address)
            .OwnerQueryAsync())
            .ShouldBe(allowed ? Factory : Alice.Address, StringCompareShould.IgnoreCase);
    }

    [Test]
    public async Task AConstructorsError_IsNotLostInTheFactory([Values] bool dryRun) =>
        (await Should.ThrowAsync<ContractRefusedException>(
            RunAsync(plan => plan.DeployAsync(new PlanTokenDeployment { Owner = Address.Zero }, Salted), dryRun)))
        .ErrorName.ShouldBe("NoOwner");

    [Test]
    public async Task APublicChainWithoutTheFactory_IsRefused()
    {
        await Node.SetCodeAsync(Factory, []);
        var chain = await OpenAsync(Alice, via: StartProxy().PassForSepolia());

        var refusal = await Should.ThrowAsync<WaxsealException>(
            RunAsync(plan => ShopAsync(plan, plan.Deployer, Salted.Salt), chain: chain));

        refusal.Message.ShouldContain("does not have the CREATE2 factory");
    }
}
