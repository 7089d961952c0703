using Waxseal.Client.Chain;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class LogSearchTests : LogTest
{
    [TestCase(200, "query returned more than 10000 results", 10)]
    [TestCase(200, "nobody has seen these words", 10)]
    [TestCase(200, "You can make eth_getLogs requests with up to a 3 block range.", 3)]
    [TestCase(200, "request timed out", 10)]
    [TestCase(504, "", 10)]
    [TestCase(413, "", 10)]
    [TestCase(0, "", 10)]
    public async Task Pages_ShrinkToWhatTheNodeServes_WithNoGapsOrRepeats(int status, string message, int refusals)
    {
        var proxy = StartProxy();
        _ = proxy.On(
            call => IsWiderThan(call, 3),
            status switch { 200 => Faults.Error(-32005, message), 0 => Faults.LoseRequest, _ => Faults.Status(status) },
            int.MaxValue);

        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5]);

        Searches(proxy).Min(range => range.From).ShouldBe(FirstBlock);
        proxy.Calls.Count(call => IsWiderThan(call, 3)).ShouldBeLessThanOrEqualTo(refusals);
    }

    [TestCase(200, -32005, "limit exceeded")]
    [TestCase(200, -32601, "the method eth_getLogs does not exist/is not available")]
    [TestCase(403, 0, "HTTP 403")]
    public async Task NodeWithNoLogSearch_IsFoundOutSoon_AndTheErrorSaysWhatIsNeeded(int status, int code, string words)
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", status == 200 ? Faults.Error(code, words) : Faults.Status(status), int.MaxValue);

        var error = await Should.ThrowAsync<LogSearchUnavailableException>(ReadAsync(proxy));

        error.Message.ShouldBe(
            $"This node does not search logs ({words}). Use an endpoint that serves eth_getLogs, such as your own "
            + "node or a provider's with an API key.");
        Searches(proxy).Count.ShouldBeLessThanOrEqualTo(5);
    }

    [Test]
    public async Task RateLimitInTheSameWords_IsNotTakenForALackOfLogSearch()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(null, via: proxy);
        var started = false;
        _ = proxy.On(call => started |= call.LogRange is not null, Faults.Error(-32005, "limit exceeded"), 12);

        (await Created(connection).ToListAsync()).ShouldBe([1, 2, 3, 4, 5]);
    }

    [Test]
    public async Task Outage_IsNotTakenForALackOfLogSearch()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", Faults.Status(502), int.MaxValue);

        await Should.ThrowAsync<NodeUnreachableException>(ReadAsync(proxy));
    }

    [TestCase("block range extends beyond current head block")]
    [TestCase("block not found: 0x2a")]
    [TestCase(null)]
    public async Task LagOrANullResult_IsRiddenOut(string? message)
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", message is null ? Faults.Result(null) : Faults.Error(-32602, message), 3);

        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5]);
        Searches(proxy).Distinct().Count().ShouldBe(1);
    }

    [Test]
    public async Task PrunedHistory_IsAnErrorFromAKnownStart_AndAWarningFromAnUnknownOne()
    {
        var (proxy, log, kept) = (StartProxy(), new RecordingLogger(), FirstBlock + 12);
        var pruned = Faults.Error(4444, "pruned history unavailable");
        _ = proxy.On(call => call.LogRange?.From < kept, pruned, int.MaxValue);
        _ = proxy.On(
            call => call.Method == "eth_getBlockByNumber"
                && (string)call.Params[0]! is ['0', 'x', ..] tag && Convert.ToInt64(tag, 16) is > 0 and var block
                && block < kept,
            pruned,
            int.MaxValue);

        (await Should.ThrowAsync<LogSearchUnavailableException>(ReadAsync(proxy))).Message.ShouldContain("archive");
        for (var run = 0; run < 2; run++)
            (await ReadAsync(proxy, from: 0, options => options with { Logger = log })).ShouldBe([3, 4, 5]);

        log.Lines.Count(line => line.Contains($"no logs before block {kept}")).ShouldBe(2);
        (await (await ConnectAsync(null, via: proxy)).Logs.FirstKeptBlockAsync(0, default)).ShouldBe(kept);
    }

    [Test]
    public async Task LongScan_ShowsItsProgress()
    {
        var (proxy, log, clock) = (StartProxy(), new RecordingLogger(), new SkippingClock());
        _ = proxy.On(call => IsWiderThan(call, 20), Faults.Error(-32600, "up to a 20 block range"), int.MaxValue);
        _ = proxy.On("eth_getLogs", call =>
        {
            clock.Skip(TimeSpan.FromSeconds(5));
            return Faults.Pass(call);
        });

        await ReadAsync(proxy, adjust: options => options with { Logger = log, TimeProvider = clock });

        log.Lines.ShouldContain(line => line.Contains($"block {FirstBlock + 19} of {FirstBlock + 40} (48%)"));
    }

    [Test]
    public async Task Follow_GivesPastLogsAndThenNewOnes_ThroughAnOutage()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(null, via: proxy);
        await using var logs = connection.Logs
            .FollowAsync([AddressOf("Game")], [LogReader.TopicOf<GameCreatedEventDTO>()], FirstBlock)
            .Where(update => update.Kind == LogUpdateKind.Added)
            .Select(update => Convert.ToInt32($"{update.Log!.Topics[1]}", 16))
            .GetAsyncEnumerator();
        for (var id = 1; id <= 6; id++)
        {
            if (id == 6)
            {
                _ = proxy.On("eth_getLogs", Faults.Status(503), 12);
                await CreateGameAsync();
            }

            (await logs.MoveNextAsync(), logs.Current).ShouldBe((true, id));
        }
    }
}
