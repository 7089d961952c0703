using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Waxseal.Harness.Tests;

[Parallelizable]
public class NodeLifetimeTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Test]
    public async Task Node_IsTheKindAskedFor_ReturnsToTheWallClock_AndEndsWhenDisposed()
    {
        var node = await DevNode.StartAsync(new NodeOptions { ChainId = 56 });
        using var connection = await ConnectAsync(node.Url);
        await using (node)
        {
            var expected = Environment.GetEnvironmentVariable("WAXSEAL_NODE") switch
            {
                "hardhat" => "HardhatNetwork/2.",
                "hardhat3" => "HardhatNetwork/3.",
                _ => "anvil",
            };
            (await node.Web3.Client.SendRequestAsync<string>("web3_clientVersion")).ShouldStartWith(expected);
            (await node.Web3.Eth.ChainId.SendRequestAsync()).Value.ShouldBe(56);
            var snapshot = await node.SnapshotAsync();
            await node.AdvanceTimeAsync(TimeSpan.FromDays(1));
            await snapshot.RestoreAsync();
            var time = await node.GetTimeAsync(await node.Accounts[0].SendAsync(node.Accounts[1], 1));
            DateTimeOffset.FromUnixTimeSeconds((long)time).ShouldBe(DateTimeOffset.UtcNow, TimeSpan.FromMinutes(5));
        }

        await ShouldBeClosedAsync(connection);
        node.WaitForExitAsync().IsCompleted.ShouldBeTrue();
        (await Should.ThrowAsync<NodeException>(node.GetTimeAsync)).Message.ShouldContain("has ended");
        await node.DisposeAsync();
    }

    [Test]
    public async Task Node_StartedThroughNpmsLauncher_EndsWhenDisposed()
    {
        var launcher = Repository.PathOf($"node_modules/.bin/anvil{(OperatingSystem.IsWindows() ? ".cmd" : "")}");
        var node = await DevNode.StartAsync(new NodeOptions { Kind = NodeKind.Anvil, ProgramPath = launcher });
        using var connection = await ConnectAsync(node.Url);

        await node.DisposeAsync().AsTask().WaitAsync(Patience);

        await ShouldBeClosedAsync(connection);
    }

    [Test]
    public async Task Node_EndsWhenItsHostIsKilled()
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var host = Process.Start(new ProcessStartInfo(dotnet, [typeof(NodeLifetimeTests).Assembly.Location])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        var url = await host.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        using var connection = await ConnectAsync(new Uri(url!));

        host.Kill(entireProcessTree: false);

        await ShouldBeClosedAsync(connection);
    }

    [Test]
    public async Task BlockTime_MinesByTheClock_OnAnOlderFork()
    {
        await using var node = await DevNode.StartAsync(
            new NodeOptions { BlockTime = TimeSpan.FromSeconds(1), Hardfork = "cancun" });

        var receipt = await node.Accounts[0].SendAsync(node.Accounts[1], 1);

        receipt.Status.Value.ShouldBe(1);
        (await node.IsAutominingAsync()).ShouldBeFalse();
        await Should.ThrowAsync<Nethereum.JsonRpc.Client.RpcResponseException>(
            () => node.Accounts[0].DelegateToAsync(node.Accounts[1]));
    }

    [Test]
    public async Task TakenPort_IsAnErrorThatSaysSo()
    {
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        var options = new NodeOptions { Port = ((IPEndPoint)squatter.LocalEndpoint).Port };

        var error = await Should.ThrowAsync<NodeException>(() => DevNode.StartAsync(options));

        error.Message.ShouldContain($"port {options.Port} is in use");
    }

    [Test]
    public async Task NodeThatRefusesItsOptions_IsQuoted()
    {
        var error = await Should.ThrowAsync<NodeException>(() => DevNode.StartAsync(new() { Hardfork = "atlantis" }));

        error.Message.ShouldContain("did not start");
        error.Message.ShouldContain("atlantis");
    }

    [Test]
    public async Task BadOptions_AreRefusedBeforeAnythingStarts()
    {
        NodeOptions[] bad =
        [
            new() { ChainId = 0 }, new() { Port = 65_536 }, new() { BlockTime = TimeSpan.FromMilliseconds(1500) },
            new() { Hardfork = "--fork-url" }, new() { StartTime = DateTimeOffset.MinValue },
        ];

        foreach (var options in bad)
            await Should.ThrowAsync<ArgumentException>(() => DevNode.StartAsync(options));
        Should.Throw<NodeException>(() => NodeOptions.ParseKind("ganache")).Message.ShouldContain("anvil or hardhat");
    }

    [Test]
    public async Task Pool_GivesEachHolderItsOwnNode_AndReusesOneEmptied()
    {
        await using var pool = new NodePool();
        var leases = await Task.WhenAll(pool.RentAsync(), pool.RentAsync());
        var (first, second) = (leases[0].Node, leases[1].Node);
        await using var held = leases[1];

        await HostileReceiver.DeployAsync(first);
        (await second.GetBlockNumberAsync()).ShouldBe(0UL);
        await leases[0].DisposeAsync();

        await using var again = await pool.RentAsync();
        again.Node.ShouldBeSameAs(first);
        (await first.GetBlockNumberAsync(), await first.GetTimeAsync()).ShouldBe((0UL, 1_800_000_000UL));
        first.GasReport.GetUsage().ShouldBeEmpty();
        (await first.GetTimeAsync(await first.Accounts[0].SendAsync(first.Accounts[1], 1))).ShouldBe(1_800_000_001UL);
    }

    /// <summary>A connection that the node has answered on, and keeps open for as long as it lives.</summary>
    private static async Task<TcpClient> ConnectAsync(Uri url)
    {
        var connection = new TcpClient();
        await connection.ConnectAsync(url.Host, url.Port);
        await connection.GetStream().WriteAsync("OPTIONS / HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray());
        (await connection.GetStream().ReadAsync(new byte[1])).ShouldBe(1);
        return connection;
    }

    private static async Task ShouldBeClosedAsync(TcpClient connection)
    {
        var drained = connection.GetStream().CopyToAsync(Stream.Null);
        (await Task.WhenAny(drained, Task.Delay(Patience))).ShouldBe(drained, "The node is still running.");
    }
}
