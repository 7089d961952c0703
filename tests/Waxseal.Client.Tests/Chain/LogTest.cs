using Waxseal.Client.Deployment;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

/// <summary>A chain on which games 1 to 5 were created, 8 blocks apart.</summary>
internal abstract class LogTest : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["Game"] };

    protected long FirstBlock => Record.Contracts["Game"].Block;

    protected static List<(long From, long To)> Searches(FaultProxy proxy, int skip = 0) =>
        [.. proxy.Calls.Skip(skip).Select(call => call.LogRange).OfType<(long, long)>()];

    protected static bool IsWiderThan(ProxiedCall call, int blocks) =>
        call.LogRange is var (from, to) && to - from >= blocks;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        for (var i = 0; i < 5; i++)
        {
            await CreateGameAsync();
            await Node.MineAsync(6);
        }

        await CloseConnectionsAsync();
    }

    protected async Task CreateGameAsync()
    {
        var game = new Contracts.Game.GameService(Alice.Web3, AddressOf("Game"));
        await game.RegisterRequestAndWaitForReceiptAsync(new RegisterFunction { AmountToSend = Ether(1) });
        await game.CancelRequestAndWaitForReceiptAsync();
    }

    /// <summary>The ids of the games created, as a new connection reads them.</summary>
    protected async Task<List<int>> ReadAsync(
        FaultProxy proxy, long? from = null, Func<ConnectionOptions, ConnectionOptions>? adjust = null) =>
        await Created(await ConnectAsync(null, adjust, proxy), from).ToListAsync();

    protected IAsyncEnumerable<int> Created(WaxsealConnection connection, long? from = null) => connection.Logs
        .ReadAsync<GameCreatedEventDTO>(Record.Contracts["Game"] with { Block = from ?? FirstBlock }, [], default)
        .Select(log => (int)log.Event.GameId);
}
