using Waxseal.Client.Tests.Chain;
using Waxseal.Contracts.Mocks.PlanShop.ContractDefinition;
using Waxseal.Contracts.Mocks.PlanToken;
using Waxseal.Contracts.Mocks.PlanToken.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Deployment;

/// <summary>A user's plan: a token, a shop that links two libraries, and two calls.</summary>
internal abstract class PlanTest : BankTest
{
    protected const int Transactions = 6;

    protected string RecordFile => Path.Combine(Home, "plan", "record.json");

    // Hardhat has neither eth_simulateV1 nor access lists. Such nodes are tested through the proxy.
    protected override NodeOptions Options => base.Options with { Kind = NodeKind.Anvil };

    protected static async Task ShopAsync(DeploymentPlan plan, Address owner, Hash32? salt = null)
    {
        var token = await plan.DeployAsync(new PlanTokenDeployment { Owner = owner }, new() { Salt = salt });
        var shop = await plan.DeployAsync(new PlanShopDeployment { Token = token.Address }, new() { Salt = salt });
        await plan.CallAsync(token.Address, new MintFunction { Amount = 5 });
        if (plan.Deployer == owner)
            await plan.CallAsync(token.Address, new SetMinterFunction { NewMinter = shop.Address });
    }

    protected static Task ShopAsync(DeploymentPlan plan) => ShopAsync(plan, plan.Deployer);

    protected async Task<DeploymentResult> RunAsync(
        Func<DeploymentPlan, Task> steps, bool dryRun = false, ChainConnection? chain = null) =>
        await DeploymentPlan.RunAsync(chain ?? await OpenAsync(Alice), new(RecordFile) { DryRun = dryRun }, steps);

    /// <summary>Reads through Nethereum alone.</summary>
    protected PlanTokenService TokenOf(DeploymentResult result) =>
        new(Node.Web3, result.Contracts["PlanToken"].Address);

    protected async Task<long> SentByAliceAsync() =>
        (long)(await Node.Web3.Eth.Transactions.GetTransactionCount.SendRequestAsync(Alice.Address)).Value;

    protected async Task ShouldBeWiredAsync(DeploymentResult result)
    {
        var shop = result.Contracts["PlanShop"].Address;
        (await new Contracts.Mocks.PlanShop.PlanShopService(Node.Web3, shop).PriceQueryAsync(7)).ShouldBe(42);
        Address.Parse(await TokenOf(result).MinterQueryAsync()).ShouldBe(shop);
        (await TokenOf(result).SupplyQueryAsync()).ShouldBe(5);
    }
}
