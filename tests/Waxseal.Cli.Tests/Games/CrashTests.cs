using System.Numerics;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Contracts.DuelManager.ContractDefinition;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Games;

/// <summary>Kills a real process as it sends each transaction, with the node having received it or not.</summary>
internal sealed class CrashTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["Game", "DuelManager", "RockPaperScissors"] };

    [Test, Combinatorial]
    public Task Game_KilledAtAnyStep_IsResumedAndPaid([Range(1, 4)] int step, [Values] bool received) =>
        KillAndResumeAsync(["game", "play", "--move", "paper"], transactions: 4, step, received);

    [Test]
    public Task Duel_KilledAtAnyStep_IsResumedAndPaid([Range(1, 4)] int step) =>
        KillAndResumeAsync(["duel", "create", "--opponent", Bob, "--move", "paper"], 4, step, received: step % 2 == 0);

    // Alice wins the second turn only if the vault has kept her list.
    [Test]
    public Task Match_KilledAtAnyStep_IsResumedWithItsMovesAndPaid([Range(1, 5)] int step) =>
        KillAndResumeAsync(
            ["match", "create", "--turns", "3", "--moves", "paper,rock"],
            5,
            step,
            received: step % 2 == 1);

    private async Task KillAndResumeAsync(string[] command, int transactions, int step, bool received)
    {
        var (proxy, before) = (StartProxy(), await Alice.GetBalanceAsync());
        using var alice = new CliUser().On(proxy.Url, Alice.PrivateKey, this);
        using var stop = new CancellationTokenSource();
        var bob = PlayBobAsync(command[0], stop.Token);
        var started = new TaskCompletionSource<CliRun>();
        var killed = proxy.On(call => call.IsSend && proxy.RawTransactions.Count == step, async call =>
        {
            var victim = await started.Task;
            victim.Stop();
            await victim.Completion;
            return received ? await Faults.LoseReply(call) : null;
        });
        var run = alice.StartProcess([.. command, "--stake", "1"]);
        started.SetResult(run);
        (await run.Completion).Stdout.ShouldBeEmpty();
        await killed.WaitAsync(TimeSpan.FromMinutes(1));

        var resumed = await alice.JsonAsync("resume");

        resumed["games"]!.AsArray().Single()!["outcome"]!.GetValue<string>().ShouldBe("won");
        proxy.RawTransactions.Count.ShouldBe(transactions);
        (await Alice.GetBalanceAsync() + await GasPaidAsync(proxy) - before).ShouldBe(Ether(1));
        (await alice.JsonAsync("status"))["games"]!.AsArray().ShouldBeEmpty();
        await stop.CancelAsync();
        await bob.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task PlayBobAsync(string kind, CancellationToken stop)
    {
        // Bob leaves the settling to Alice, however long she takes.
        var proxy = StartProxy();
        _ = proxy.On(call => call.Carries<SettleFunction>() || call.Carries<DeclareWinnerFunction>(), Faults.HoldReply);
        var bob = GameKinds.Named(kind)!.NewClient(await ConnectAsync(Bob, via: proxy), null);
        var id = (await bob.WatchAsync(cancellationToken: stop).FirstAsync(stop)).GameId;
        await (bob switch
        {
            GameClient game => game.JoinAsync(id, cancellationToken: stop),
            DuelClient duel => duel.AcceptAsync(id, cancellationToken: stop),
            _ => ((MatchClient)bob).JoinAsync(id, cancellationToken: stop),
        });
        await bob.PlayToEndAsync(id, Strategy.Repeat(Move.Rock, Move.Scissors), cancellationToken: stop);
    }

    private async Task<BigInteger> GasPaidAsync(FaultProxy proxy)
    {
        var total = BigInteger.Zero;
        foreach (var raw in proxy.RawTransactions)
        {
            var receipt = await Node.WaitForReceiptAsync($"{Keccak256.HashHex(raw)}");
            total += receipt.GasUsed.Value * receipt.EffectiveGasPrice.Value;
        }

        return total;
    }
}
