using Microsoft.Extensions.DependencyInjection;
using Waxseal.Client.Arcade;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Server.Visitors;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Visitors;

internal sealed partial class WebArcadeTests
{
    [TestCase(true)]
    [TestCase(false)]
    public async Task Pass_ThatLostItsLeaseUnawares_AndWakesUp_DoesNothingTwice(bool wakesFirst)
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        var working = await KeepWorkerOffAsync(guest);
        await guest.TryHouseAsync();

        // The second estimate comes after the payment is recorded, and before it is signed.
        var frozen = Pause(IsEstimate, skip: 1);
        var stale = RunPassAsync(guest, default);
        await frozen.Reached;
        var next = Pause(IsEstimate);
        working.Dispose();
        await next.Reached;
        if (!wakesFirst)
        {
            next.Resume();
            await guest.IdleAsync();
        }

        frozen.Resume();
        await stale.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        next.Resume();

        var view = await guest.IdleAsync();
        (view.Error, view.Match!.Id, view.Player!.Wins + view.Player.Losses + view.Player.Ties).ShouldBe((null, 1, 1));
        _proxy.RawTransactions.Distinct().Count().ShouldBe(3);

        static bool IsEstimate(ProxiedCall call) => call.Method == "eth_estimateGas";
    }

    [Test]
    public async Task Sends_CutOffAgainAndAgain_CostNoMoreThanWasReserved()
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        var before = await guest.SpentAsync();
        using (await KeepWorkerOffAsync(guest))
        {
            await guest.TryHouseAsync();
            for (var attempt = 0; attempt < 5; attempt++)
            {
                using var stop = new CancellationTokenSource();
                var unsigned = Pause(call => call.Method == "eth_estimateGas", skip: 1);
                var pass = RunPassAsync(guest, stop.Token);
                await unsigned.Reached;
                await stop.CancelAsync();
                await pass.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                unsigned.Resume();
            }
        }

        (await guest.SpentAsync() - before).ShouldBe(1_700_000);
    }

    [Test]
    public async Task Node_ThatStillShowsTheLastMatch_IsNotTakenToHaveRenumberedThisOne()
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        await guest.ChallengeAsync();
        var behind = await Node.SnapshotAsync();
        await CancelAsync(guest);
        await guest.ChallengeAsync();
        var before = Searches();

        await Node.ReorganizeAsync(behind);
        await guest.UntilAsync(view => view.Match!.Id != 2 || Searches() > before + 1);
        foreach (var raw in _proxy.RawTransactions.Distinct().TakeLast(2).ToList())
            await Node.Web3.Eth.Transactions.SendRawTransaction.SendRequestAsync(raw);

        (await guest.ViewAsync()).Match!.Id.ShouldBe(2);
        var player = (await CancelAsync(guest)).Player!;
        (await new ArcadeClient(await ConnectAsync(null)).GetOwnerAsync(player.Monster)).ShouldBe(player.Account);

        int Searches() => _proxy.Calls.Count(call => call.Carries<OpenMatchesOfFunction>());
    }

    [Test]
    public async Task Monster_InAMatchThatTheServerThoughtOver_IsBroughtBack()
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        await guest.ChallengeAsync();
        var fork = await Node.SnapshotAsync();
        await CancelAsync(guest);
        await Node.ReorganizeAsync(fork);
        await Node.AdvanceTimeAsync(PastAPhase);

        (await guest.PlayHouseAsync()).Error.ShouldBe("Your monster was still in match 1, which has to end first.");

        var view = await guest.PlayHouseAsync();
        (view.Error, view.Match!.Id).ShouldBe((null, 2));
    }

    private static async Task<ArcadeView> CancelAsync(Guest guest)
    {
        await guest.DoAsync((arcade, id, turn) => arcade.CancelAsync(id, turn));
        return await guest.IdleAsync();
    }

    private static async Task<IDisposable> KeepWorkerOffAsync(Guest guest) =>
        await (await guest.Server.ConnectionAsync()).Folder("server", "working").LockAsync(guest.Id.Hash, default);

    /// <summary>Runs a pass whose lease seems to be held, and keeps nobody out.</summary>
    private static async Task RunPassAsync(Guest guest, CancellationToken stop)
    {
        var chain = await guest.Server.ConnectionAsync();
        using var lease = await chain.Folder("elsewhere").LockAsync(guest.Id.Hash, stop);
        await ActivatorUtilities.CreateInstance<VisitorPass>(guest.Server.Services, guest.Id, chain, lease, stop)
            .RunAsync();
    }

    /// <summary>Keeps one request from the node, after letting some like it through, until it is resumed.</summary>
    private (Task Reached, Action Resume) Pause(Func<ProxiedCall, bool> isIt, int skip = 0)
    {
        var reached = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var resumed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var seen = 0;
        _ = _proxy.On(call => isIt(call), HoldAsync, skip + 1);
        return (reached.Task.WaitAsync(TimeSpan.FromMinutes(1)), () => resumed.TrySetResult());

        async Task<ProxyReply?> HoldAsync(ProxiedCall call)
        {
            if (Interlocked.Increment(ref seen) > skip)
            {
                reached.SetResult();
                await resumed.Task.WaitAsync(call.Stopping);
            }

            return await call.ForwardAsync();
        }
    }
}
