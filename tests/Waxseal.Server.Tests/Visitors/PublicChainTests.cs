using Waxseal.Client.Deployment;
using Waxseal.Harness;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Visitors;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Visitors;

/// <summary>A local node that the server takes for Sepolia, where gas costs something and it cannot mine.</summary>
[Category("Services")]
internal sealed class PublicChainTests : DeployedChainTest
{
    protected override NodeOptions Options => base.Options with { ChainId = 11155111 };

    protected override DeployOptions Deployment => new() { Only = ["PlayerAccount", "Arcade"] };

    [Test]
    public async Task Visitor_IsNotSponsoredByDefault_AndTheHouseWaitsForBlocks()
    {
        var proxy = StartProxy().PassForSepolia();
        var server = Own(new TestServer
        {
            Variables = { ["WAXSEAL_PRIVATE_KEY"] = Deployer.PrivateKey, ["WAXSEAL_CONFIRMATIONS"] = "1" },
            Arguments = { "--rpc-url", proxy.Url.ToString(), "--deployment", Path.Combine(Home, "record.json") },
        });
        Record.Save(server.Arguments[^1]);
        await server.StartAsync();
        (await server.ConnectionAsync()).IsLocal.ShouldBeFalse();
        var guest = new Guest(server);
        (await guest.TryStartAsync())!.Message.ShouldContain("WAXSEAL_DAILY_GAS");

        server.Variables["WAXSEAL_DAILY_GAS"] = "5000000";
        await server.RestartAsync();
        await guest.StartAsync();
        await guest.TryHouseAsync();
        await guest.AtAsync(MatchStep.WaitingForHouse);
        await Node.MineAsync(2);

        (await guest.IdleAsync()).Match!.Opponent!.Move.ShouldNotBeNull();
        proxy.Calls.ShouldNotContain(call => call.Method == "evm_mine");
    }
}
