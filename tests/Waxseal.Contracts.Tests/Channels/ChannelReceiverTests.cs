using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Channels;

public enum ChannelEnding { Settled, Drawn, LastReveal, Timeout, Refunded, Cancelled }

/// <summary>A hostile contract plays with a named key, and is paid by every way that a channel can end.</summary>
[Category("MaliciousReceiver")]
public sealed class ChannelReceiverTests : ChannelTest
{
    private HostileReceiver hostile = null!;

    private static IEnumerable<object[]> Endings =>
        from ending in Enum.GetValues<ChannelEnding>()
        from seat in Enum.GetValues<Seat>()
        where seat == Seat.A || ending != ChannelEnding.Cancelled
        select new object[] { ending, seat };

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        hostile = await HostileReceiver.DeployAsync(Node);
        // Another channel's stakes, so that a double payment would have something to take.
        await StartAsync(a: Carol, b: Dave);
    }

    [TestCaseSource(nameof(Endings))]
    public async Task ItIsPaidOrCreditedOnce_AndNeverBlocksItsOpponent(ChannelEnding ending, Seat seat)
    {
        var channel = await (seat == Seat.A ? OpenAsync(1, hostile, Alice) : OpenAsync(1, Alice, hostile));
        var theirs = ending == ChannelEnding.Drawn ? Secret.Of(Move.Rock, 7) : Paper;
        var (a, b) = seat == Seat.A ? (theirs, Rock) : (Rock, theirs);
        var signed = channel.Sign(1, 0, 0, a, b);
        var end = await ArrangeAsync(channel, ending, signed, a, b);
        var isShared = ending is ChannelEnding.Drawn or ChannelEnding.Refunded;
        var (toHostile, toHonest) =
            (isShared || ending == ChannelEnding.Cancelled ? Stake : 2 * Stake, isShared ? Stake : 0);
        var beforeEnd = await Node.SnapshotAsync();

        foreach (var behavior
            in new[] { ReceiverBehavior.Revert, ReceiverBehavior.BurnGas, ReceiverBehavior.RevertWithHugeData })
        {
            await beforeEnd.RestoreAsync();
            await hostile.SetBehaviorAsync(behavior);
            await end().ShouldChangeBalance(Alice, toHonest).ShouldChangeBalance(hostile, 0)
                .ShouldUseGasAtMost(300_000);
            await Channels.As(hostile).WithdrawRequestAndWaitForReceiptAsync(Bob.Address)
                .ShouldChangeBalance(Bob, toHostile);
            (await Node.GetBalanceAsync(Channels.ContractAddress)).ShouldBe(2 * Stake);
        }

        await beforeEnd.RestoreAsync();
        await hostile.SetBehaviorAsync(ReceiverBehavior.ReturnHugeData);
        await end().ShouldChangeBalance(hostile, toHostile).ShouldUseGasAtMost(300_000);

        byte[][] reentries =
        [
            channel.Settlement(signed, a, b).GetCallData(),
            new DisputeFunction { ChannelId = channel.Id, Signed = signed }.GetCallData(),
            new ClaimTimeoutFunction { ChannelId = channel.Id }.GetCallData(),
            new CancelFunction { ChannelId = channel.Id }.GetCallData(),
        ];
        foreach (var call in reentries)
        {
            await beforeEnd.RestoreAsync();
            await hostile.ReenterWithAsync(Channels.ContractAddress, call);
            await end().ShouldChangeBalance(Alice, toHonest).ShouldChangeBalance(hostile, toHostile);
            (await hostile.GetReentriesAsync()).ShouldBe((1, 0));
        }
    }

    private async Task<Func<Task<TransactionReceipt>>> ArrangeAsync(
        TestChannel channel, ChannelEnding ending, SignedTurn signed, Secret a, Secret b)
    {
        if (ending == ChannelEnding.Cancelled) return () => channel.CancelAsync(hostile);

        await SendAsync(channel.B, Acceptance(channel, 1));
        if (ending <= ChannelEnding.Drawn) return () => channel.SettleAsync(Alice, signed, a, b);

        await channel.DisputeAsync(hostile, signed);
        if (ending != ChannelEnding.Refunded) await channel.RevealAsync(hostile, Paper);
        if (ending == ChannelEnding.LastReveal) return () => channel.RevealAsync(Alice, Rock);

        await PassDeadlineAsync();
        return () => channel.ClaimAsync(Alice);
    }
}
