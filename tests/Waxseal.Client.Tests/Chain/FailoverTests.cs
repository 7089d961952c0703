using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class FailoverTests : DeployedChainTest
{
    private const string Key = "a-secret-api-key";

    protected override DeployOptions Deployment => new() { Only = ["Game"] };

    [Test]
    public async Task NodeThatFails_IsLeftForTheNext_WhichThenStaysInUse([Values(0, 401, 429, 502)] int status)
    {
        var (first, second, log) = (StartProxy(), StartProxy(), new RecordingLogger());
        var connection = await ConnectAsync(Alice, first, second, log);
        _ = first.On(_ => true, status == 0 ? Faults.LoseRequest : Faults.Status(status), int.MaxValue);
        await connection.GetTimeAsync();
        var asked = first.Calls.Count;

        (await new GameClient(connection).RegisterAsync(Ether(1))).ShouldBe(1);

        first.Calls.Count.ShouldBe(asked);
        log.Lines.ShouldContain(line => line.Contains($"{first.Url.Authority} failed"));
        log.Lines.ShouldNotContain(line => line.Contains(Key));
    }

    [Test]
    public async Task NodeThatRefusesEverythingInItsOwnWords_IsLeftForTheNext([Values] bool fromTheStart)
    {
        var (first, second) = (StartProxy(), StartProxy());
        var isRefusing = fromTheStart;
        _ = first.On(_ => isRefusing, Faults.Error(-32099, "Your plan has lapsed"), int.MaxValue);
        var connection = await ConnectAsync(Alice, first, second);
        isRefusing = true;
        await connection.GetTimeAsync();
        var asked = first.Calls.Count;

        (await new GameClient(connection).RegisterAsync(Ether(1))).ShouldBe(1);

        first.Calls.Count.ShouldBe(asked);
    }

    [Test]
    public async Task TransactionWhoseReplyIsLost_IsMinedOnce_ThroughTheNextNode()
    {
        var (first, second) = (StartProxy(), StartProxy());
        var games = new GameClient(await ConnectAsync(Alice, first, second));
        var sent = false;
        _ = first.On(call => sent |= call.IsSend, Faults.LoseReply, int.MaxValue);

        (await games.RegisterAsync(Ether(1))).ShouldBe(1);

        first.RawTransactions.Union(second.RawTransactions).Count().ShouldBe(1);
    }

    [Test]
    public async Task Open_WhileTheFirstIsDown_UsesTheNext()
    {
        var first = StartProxy();
        _ = first.On(_ => true, Faults.Status(503), int.MaxValue);

        (await ConnectAsync(null, first, StartProxy())).Network.ChainId.ShouldBe(31337);
    }

    [TestCase(false, "is on bsc (chain 56), not on localhost (chain 31337).")]
    [TestCase(true, "is another local chain with the same id.")]
    public async Task Open_WithANodeOfAnotherChain_IsRefused(bool sameId, string cause)
    {
        var other = StartProxy();
        _ = sameId
            ? other.On("eth_getBlockByNumber", Faults.Result(new { hash = $"{Keccak256.HashText("other")}" }))
            : other.On("eth_chainId", Faults.Result("0x38"));

        // The check waits only so long for a node, and this clock never runs out.
        var error = await Should.ThrowAsync<WaxsealException>(ConnectAsync(
            null, options => options with { FallbackRpcUrls = [WithKey(other)], TimeProvider = new StoppedTimers() }));

        error.Message.ShouldBe(
            $"The node at http://{other.Url.Authority} {cause} Every RPC URL must be of the same chain.");
    }

    [Test]
    public async Task NodeThatComesUpOnAnotherChain_IsNeverUsed()
    {
        var (first, other, log) = (StartProxy(), StartProxy(), new RecordingLogger());
        _ = other.On(_ => true, Faults.Status(503), int.MaxValue);
        var connection = await ConnectAsync(null, first, other, log);
        other.Heal();
        _ = other.On("eth_chainId", Faults.Result("0x38"), int.MaxValue);
        _ = first.On(_ => true, Faults.Status(503), int.MaxValue);

        await Should.ThrowAsync<NodeUnreachableException>(connection.GetTimeAsync());
        first.Heal();
        await connection.GetTimeAsync();

        other.Calls.ShouldAllBe(call => call.Method == "eth_chainId");
        log.Lines.ShouldContain(line => line.Contains("It will not be used"));
    }

    [Test]
    public async Task LogSearchThatOneNodeLacks_IsAskedOfTheNext_AndNothingElseIs()
    {
        await new GameClient(await ConnectAsync(Alice)).RegisterAsync(Ether(1));
        var (first, second) = (StartProxy(), StartProxy());
        _ = first.On("eth_getLogs", Faults.Error(-32005, "limit exceeded"), int.MaxValue);
        var connection = await ConnectAsync(null, first, second);

        (await connection.Logs.ReadAsync<GameCreatedEventDTO>(Record.Contracts["Game"], [], default).CountAsync())
            .ShouldBe(1);
        await connection.GetTimeAsync();

        second.Calls[^1].Method.ShouldBe("eth_getLogs");
    }

    [Test]
    public async Task KeyThatTheNodeQuotes_IsLeftOutOfTheError()
    {
        var proxy = StartProxy();
        _ = proxy.On(_ => true, Faults.Error(-32600, $"{Key} is not a project of ours"));

        var error = await Should.ThrowAsync<NodeRefusedException>(
            WaxsealConnection.OpenAsync(WithKey(proxy), null, TestOptions()));

        error.Reason.ShouldBe("[REDACTED] is not a project of ours");
    }

    [TestCase(-32603, "internal error")]
    [TestCase(-32000, "request timed out")]
    [TestCase(-32005, "limit exceeded")]
    public async Task VagueError_IsRetried_AndThenCountsAsAnOutage(int code, string message)
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(null, via: proxy);

        _ = proxy.On(_ => true, Faults.Error(code, message), times: 3);
        await connection.GetTimeAsync();
        _ = proxy.On(_ => true, Faults.Error(code, message), int.MaxValue);

        (await Should.ThrowAsync<NodeUnreachableException>(connection.GetTimeAsync())).Message.ShouldContain(message);
    }

    [Test]
    public async Task DefiniteErrorUnderAGatewaysStatus_IsNotRetried()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(null, via: proxy);
        _ = proxy.On(
            _ => true, call => Task.FromResult<ProxyReply?>(call.Error(-32000, "nonce too low") with { Status = 500 }));

        (await Should.ThrowAsync<NodeRefusedException>(connection.GetTimeAsync())).Reason.ShouldBe("nonce too low");
    }

    [Test]
    public async Task NodeThatIsStillIndexing_DoesNotKnowTheTransaction()
    {
        var proxy = StartProxy();
        var node = (await ConnectAsync(null, via: proxy)).Chain.Node;
        _ = proxy.On(_ => true, Faults.Error(-32000, "transaction indexing is in progress"), times: 2);

        (await node.GetTransactionAsync(Keccak256.HashText("a"), default)).ShouldBeNull();
        (await node.GetReceiptAsync(Keccak256.HashText("a"), default)).ShouldBeNull();
    }

    private static Uri WithKey(FaultProxy proxy) => new(proxy.Url, $"v2/{Key}");

    private async Task<WaxsealConnection> ConnectAsync(
        Harness.TestAccount? account, FaultProxy first, FaultProxy second, RecordingLogger? log = null) =>
        Own(await WaxsealConnection.OpenAsync(
            WithKey(first),
            account is null ? null : PrivateKey.Parse(account.PrivateKey),
            TestOptions() with { FallbackRpcUrls = [WithKey(second)], Logger = log ?? new() }));

    private sealed class StoppedTimers : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
    }
}
