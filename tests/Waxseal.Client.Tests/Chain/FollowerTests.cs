using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

/// <summary>The poll interval is a day, so each poll is one that a test asks for.</summary>
internal sealed class FollowerTests : DeployedChainTest
{
    private static readonly TimeSpan Interval = TimeSpan.FromDays(1);

    private readonly SkippingClock _clock = new();

    protected override DeployOptions Deployment => new() { Only = ["Game"] };

    [Test]
    public async Task FiveHundredWaiters_CostAtMostThreeTimesWhatOneDoes()
    {
        await new GameClient(await ConnectAsync(Alice)).RegisterAsync(Ether(1));

        var (one, many) = (await CountRequestsAsync(1), await CountRequestsAsync(500));

        one.ShouldBe(3 * 2);
        many.ShouldBeLessThanOrEqualTo(3 * one);

        async Task<int> CountRequestsAsync(int waiters)
        {
            var proxy = StartPublicProxy();
            var connection = await FollowAsync(proxy);
            var (head, before) = (await HeadAsync(connection), proxy.Calls.Count);
            for (var block = 0; block < 3; block++)
            {
                var reads = Enumerable.Repeat(head, waiters).Select(async seen =>
                    await connection.QueryAsync<TableOfFunction, TableOfOutputDTO>(
                        AddressOf("Game"),
                        new() { GameId = 1 },
                        (await connection.WaitForHeadAsync(seen)).Number)).ToList();
                await Node.MineAsync(1);
                head = await HeadAsync(connection);
                (await Task.WhenAll(reads)).ShouldAllBe(table => table.Stake == Ether(1));
            }

            return proxy.Calls.Count - before;
        }
    }

    [Test]
    public async Task Waiter_SleepsThroughAnUnchangedHeadAndAnOutage()
    {
        var proxy = StartPublicProxy();
        var connection = await FollowAsync(proxy);
        var seen = await HeadAsync(connection);
        var next = connection.Chain.Follower.NextAsync(seen, default);

        await HeadAsync(connection);
        _ = proxy.On(_ => true, Faults.Status(502), times: 7);
        await Should.ThrowAsync<NodeUnreachableException>(HeadAsync(connection));
        await Node.MineAsync(1);
        await HeadAsync(connection);

        (await next).Number.ShouldBe(seen.Number + 1);
    }

    [Test]
    public async Task Waiter_WhosePatienceRunsOut_HearsOfTheOutage()
    {
        var proxy = StartPublicProxy();
        var connection = await FollowAsync(proxy);
        var next = connection.Chain.Follower.NextAsync(await HeadAsync(connection), TimeSpan.Zero, default);
        _ = proxy.On(_ => true, Faults.Status(502), int.MaxValue);

        await Should.ThrowAsync<NodeUnreachableException>(HeadAsync(connection));

        await Should.ThrowAsync<NodeUnreachableException>(next);
    }

    [Test]
    public async Task LowerHead_IsTakenForLag_UntilItHasLasted()
    {
        var proxy = StartPublicProxy();
        var connection = await FollowAsync(proxy);
        Serve(proxy, Block(100), Block(98), Block(99), Block(99));

        (await HeadAsync(connection)).Number.ShouldBe(100);
        (await HeadAsync(connection)).Number.ShouldBe(100);
        (await HeadAsync(connection)).Number.ShouldBe(100);
        _clock.Skip(15 * Interval);
        (await HeadAsync(connection)).Number.ShouldBe(99);
    }

    [Test]
    public async Task OtherBlockAtAKnownHeight_IsFollowedAtOnce()
    {
        var proxy = StartPublicProxy();
        var connection = await FollowAsync(proxy);
        Serve(proxy, Block(99), Block(100), Block(99, "fork"));
        await HeadAsync(connection);
        await HeadAsync(connection);

        (await HeadAsync(connection)).Hash.ShouldBe(Keccak256.HashText("fork99"));
    }

    [Test]
    public async Task BlockThatIsNullOrIncomplete_IsAskedForAgain()
    {
        var proxy = StartPublicProxy();
        var connection = await FollowAsync(proxy);
        Serve(proxy, null, new { number = "0x5" }, "0x", Block(100));

        (await HeadAsync(connection)).Number.ShouldBe(100);
    }

    [Test]
    public async Task NodeThatHasStoppedFollowingTheChain_IsLeftForTheNext()
    {
        var (stuck, live) = (StartPublicProxy(), StartPublicProxy());
        var connection = await FollowAsync(stuck, live.Url);
        Serve(stuck, Block(100), Block(100), Block(100));
        Serve(live, Block(108));
        await HeadAsync(connection);

        _clock.Skip(8 * Interval);
        await HeadAsync(connection);

        (await HeadAsync(connection)).Number.ShouldBe(108);
    }

    private static Task<BlockHeader> HeadAsync(WaxsealConnection connection) =>
        connection.Chain.Follower.GetHeadAsync(default);

    private static object Block(int number, string branch = "") => new
    {
        number = $"0x{number:x}",
        hash = $"{Keccak256.HashText($"{branch}{number}")}",
        timestamp = $"0x{number:x}",
        gasLimit = "0x1000000",
    };

    private static void Serve(FaultProxy proxy, params object?[] blocks) =>
        Array.ForEach(blocks, block => _ = proxy.On("eth_getBlockByNumber", Faults.Result(block)));

    private FaultProxy StartPublicProxy() => StartProxy().PassForSepolia();

    private Task<WaxsealConnection> FollowAsync(FaultProxy proxy, params Uri[] fallbacks) => ConnectAsync(
        null,
        options => options with { PollInterval = Interval, TimeProvider = _clock, FallbackRpcUrls = fallbacks },
        proxy);
}
