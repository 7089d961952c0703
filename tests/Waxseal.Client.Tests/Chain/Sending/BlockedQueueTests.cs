using System.Numerics;
using Waxseal.Client.Chain;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

/// <summary>A send with a deadline, at nonce 1, behind whatever can be wrong with nonce 0.</summary>
internal sealed class BlockedQueueTests : SendingTest
{
    private StickyPool _pool = null!;
    private Warnings _warnings = null!;

    [SetUp]
    public void StartPool()
    {
        _pool = new StickyPool(StartProxy()) { TipNeeded = nonce => nonce == 0 ? Gwei * 3 / 2 : 0 };
        _ = _pool.Proxy.On(
            "eth_maxPriorityFeePerGas", call => Task.FromResult<ProxyReply?>(call.Result("0x3b9aca00")), int.MaxValue);
        _warnings = new Warnings();
    }

    [TearDown]
    public void StopPool() => _pool.Dispose();

    [Test]
    public async Task Deadline_BehindAnAbandonedTransaction_RaisesItAndSaysSo()
    {
        await AbandonAsync(Pay(1), reachesNode: true, _pool.Proxy.Url);

        await AsTimePassesAsync(SendUrgentAsync());

        (await PaidAsync()).ShouldBe(11);
        _warnings.ToString().ShouldContain("holds up one with a deadline");
        var connection = await ConnectAsync(Alice);
        (await connection.Transactions.ListAsync()).ShouldHaveSingleItem().State.ShouldBe(TransactionState.Mined);
        await connection.SendAsync(Pay(1), default);
        (await PaidAsync()).ShouldBe(11);
    }

    [Test]
    public async Task Deadline_BehindAnotherProcessThatIsWaiting_RaisesItAndBothGetTheirReceipts()
    {
        var patient = await ConnectAsync(Alice, via: _pool.Proxy);
        var slow = patient.SendAsync(Pay(1) with { Key = "slow" }, default);
        await UntilOfferedAsync(1);

        await AsTimePassesAsync(SendUrgentAsync());

        var receipt = await slow;
        receipt.Hash().ShouldNotBe(Keccak256.HashHex(_pool.Proxy.RawTransactions[0]));
        (await patient.FindSentAsync("slow", default))!.Hash().ShouldBe(receipt.Hash());
        (await PaidAsync()).ShouldBe(11);
        (await patient.Transactions.ListAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task Deadline_BehindADroppedTransaction_SendsItAgain()
    {
        await AbandonAsync(Pay(1), reachesNode: true, _pool.Proxy.Url);
        var sending = SendUrgentAsync();
        await UntilOfferedAsync(2);

        _pool.TipNeeded = _ => 0;
        _pool.Drop(0);
        await sending;

        (await PaidAsync()).ShouldBe(11);
    }

    [TestCase(false)]
    [TestCase(true)]
    public async Task Deadline_BehindAnotherProgramsNonce_FillsIt(bool isDropped)
    {
        await AbandonAsync(Pay(1), reachesNode: true, _pool.Proxy.Url);
        using var otherHome = new TempFolder();
        var connection = await ConnectAsync(Alice, options => options with { Home = otherHome.Path }, _pool.Proxy);
        var sending = connection.SendAsync(await UrgentAsync(connection), default);
        await UntilOfferedAsync(2);
        if (isDropped)
            _pool.Drop(0);

        await AsTimePassesAsync(sending);

        (await PaidAsync()).ShouldBe(10);
        (await connection.Transactions.ListAsync()).ShouldBeEmpty();
        (await (await ConnectAsync(Alice)).Transactions.FinishAllAsync())
            .ShouldHaveSingleItem().Kind.ShouldBe(TransactionOutcomeKind.Replaced);
    }

    [Test]
    public async Task Deadline_BehindOneThatTheNodeWillNotTakeAtAHigherFee_ReplacesItWithAnEmptyOne(
        [Values] bool isDropped)
    {
        await AbandonAsync(Pay(1), reachesNode: true, _pool.Proxy.Url);
        var front = Own(new FaultProxy(_pool.Proxy.Url));
        _ = front.On(
            call => call.IsSend && Decode((string)call.Params[0]!).Amount == 1,
            Faults.Error(-32000, "insufficient funds for gas * price + value"),
            int.MaxValue);
        var connection = await ConnectAsync(Alice, via: front);
        var sending = connection.SendAsync(await UrgentAsync(connection), default);
        await UntilOfferedAsync(2);
        if (isDropped)
            _pool.Drop(0);

        await AsTimePassesAsync(sending);

        (await PaidAsync()).ShouldBe(10);
    }

    [Test]
    public async Task Deadline_NeverOffersMoreThanTheMaximumFee()
    {
        _pool.TipNeeded = _ => 1000 * Gwei;
        var most = Decode(await AbandonAsync(Pay(1), reachesNode: true, _pool.Proxy.Url)).MaxFeePerGas!.Value * 2;
        using var stop = new CancellationTokenSource();
        var sending = SendUrgentAsync(most, stop.Token);

        await AsTimePassesAsync(Task.Run(async () =>
        {
            while (!_warnings.ToString().Contains("maximum fee", StringComparison.Ordinal))
                await Task.Delay(20);
            await stop.CancelAsync();
            return true;
        }));

        await Should.ThrowAsync<OperationCanceledException>(sending);
        _pool.Proxy.RawTransactions.Max(raw => Decode(raw).MaxFeePerGas!.Value).ShouldBeInRange(most * 9 / 10, most);
    }

    [Test]
    public async Task Send_WithoutADeadline_LeavesWhatIsAheadAloneAndNamesIt()
    {
        await AbandonAsync(Pay(1), reachesNode: true, _pool.Proxy.Url);
        var connection = await ConnectAsync(
            Alice, options => options with { TransactionTimeout = TimeSpan.FromMilliseconds(200) }, _pool.Proxy);

        await Should.ThrowAsync<TransactionPendingException>(connection.SendAsync(Pay(2), default));
        var again = await Should.ThrowAsync<TransactionPendingException>(connection.SendAsync(Pay(2), default));

        again.Message.ShouldContain("behind nonce 0");
        _pool.Proxy.Calls.Count(call => call.IsSend).ShouldBe(2);
    }

    [Test]
    public async Task Deadline_WhileAPlainSendOfItsProcessHangsInItsTurn_GoesOn()
    {
        var proxy = StartProxy();
        var clock = new ShortPatience();
        var connection = await ConnectAsync(
            Alice, options => options with { TimeProvider = clock, RequestTimeout = TimeSpan.FromHours(1) }, proxy);
        var hanging = new TaskCompletionSource();
        _ = proxy.On(Send, async call =>
        {
            await call.ForwardAsync();
            hanging.SetResult();
            await Task.Delay(Timeout.Infinite, call.Stopping);
            return null;
        });
        using var stop = new CancellationTokenSource();
        var plain = connection.SendAsync(Pay(1), stop.Token);
        await hanging.Task;

        await connection.SendAsync(await UrgentAsync(connection), default);

        (plain.IsCompleted, await PaidAsync()).ShouldBe((false, 11));
        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(plain);
    }

    [Test]
    public async Task Gate_GoesToTheNearestDeadline_AndPassesOverOneThatGaveUp()
    {
        var (gate, now) = (new DeadlineGate(), DateTimeOffset.UnixEpoch);
        using var stop = new CancellationTokenSource();
        await gate.EnterAsync(now, default);
        var late = gate.EnterAsync(now.AddHours(1), default);
        var gone = gate.EnterAsync(now, stop.Token);
        var soon = gate.EnterAsync(now.AddMinutes(1), default);

        await stop.CancelAsync();
        gate.Leave();

        await soon;
        await Should.ThrowAsync<OperationCanceledException>(gone);
        late.IsCompleted.ShouldBeFalse();
        gate.Leave();
        await late;
    }

    private static async Task<TransactionRequest> UrgentAsync(WaxsealConnection connection) =>
        Pay(10) with { Deadline = await connection.GetTimeAsync() + TimeSpan.FromHours(1) };

    private async Task<Hash32> SendUrgentAsync(BigInteger? maxFee = null, CancellationToken stop = default)
    {
        var connection = await ConnectAsync(
            Alice, options => options with { Logger = _warnings, MaxFeePerGas = maxFee }, _pool.Proxy);
        return (await connection.SendAsync(await UrgentAsync(connection), stop)).Hash();
    }

    private async Task UntilOfferedAsync(int count)
    {
        var observer = await ConnectAsync(null, via: _pool.Proxy);
        while (await observer.Chain.Node.GetNonceAsync(Address.Parse(Alice.Address), "pending", default) < count)
            await Task.Delay(10);
    }

    // Cuts short the ten seconds for which a lock is awaited, and no other wait.
    private sealed class ShortPatience : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, dueTime.TotalSeconds == 10 ? dueTime / 100 : dueTime, period);
    }
}
