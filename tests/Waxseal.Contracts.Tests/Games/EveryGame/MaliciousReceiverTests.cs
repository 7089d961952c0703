using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public enum Ending { Won, Lost, Drawn, OpponentSilent, OwnSilence, BothSilent, NeverCommitted, Cancelled, NeverJoined }

/// <summary>
/// A hostile contract in either seat, in every ending. Endings are named from the hostile player's side.
/// </summary>
[Category("MaliciousReceiver")]
public sealed class MaliciousReceiverTests(GameKind kind) : EveryGameTest(kind)
{
    private static readonly ReceiverBehavior[] Refusing =
        [ReceiverBehavior.Revert, ReceiverBehavior.BurnGas, ReceiverBehavior.RevertWithHugeData];

    private HostileReceiver hostile = null!;

    private static IEnumerable<object[]> Endings =>
        from ending in Enum.GetValues<Ending>()
        from seat in Enum.GetValues<Seat>()
        where seat == Seat.A || ending < Ending.Cancelled
        select new object[] { ending, seat };

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        hostile = await HostileReceiver.DeployAsync(Node);
        // Another game's stakes, so that a double payment would have something to take.
        await Game.StartAsync(Carol, Dave, Ether(1));
    }

    [TestCaseSource(nameof(Endings))]
    public async Task OneThatRefusesPayment_IsCreditedAndTheHonestPlayerIsPaid(Ending ending, Seat seat)
    {
        var (_, end, toHostile, toHonest) = await ArrangeAsync(ending, seat);
        var beforeEnd = await Node.SnapshotAsync();
        foreach (var behavior in Refusing)
        {
            await beforeEnd.RestoreAsync();
            await hostile.SetBehaviorAsync(behavior);

            var receipt = await end().ShouldChangeBalance(Alice, toHonest).ShouldChangeBalance(hostile, 0)
                .ShouldUseGasAtMost(400_000);

            (await Game.OwedAsync(hostile)).ShouldBe(toHostile);
            receipt.Events<PaymentCreditedEventDTO>().Select(credit => (credit.Player, credit.Amount))
                .ShouldBe(toHostile == 0 ? [] : [(hostile.Address, toHostile)]);
            if (toHostile != 0) await Game.WithdrawAsync(hostile, Bob).ShouldChangeBalance(Bob, toHostile);
            (await Node.GetBalanceAsync(Game.Address)).ShouldBe(Ether(2));
        }
    }

    [TestCaseSource(nameof(Endings))]
    public async Task OneThatReturnsHugeDataOrWritesStorage_IsPaidAtOnce(Ending ending, Seat seat)
    {
        var (_, end, toHostile, toHonest) = await ArrangeAsync(ending, seat);
        var beforeEnd = await Node.SnapshotAsync();
        var quietGas = (long)(await end()).GasUsed.Value;
        foreach (var behavior in new[] { ReceiverBehavior.ReturnHugeData, ReceiverBehavior.WriteStorage })
        {
            await beforeEnd.RestoreAsync();
            await hostile.SetBehaviorAsync(behavior);

            // Copying the reply would cost as much again as making it, and so break this bound.
            await end().ShouldChangeBalance(Alice, toHonest).ShouldChangeBalance(hostile, toHostile)
                .ShouldUseGasAtMost(quietGas + 100_000);
        }
    }

    [TestCaseSource(nameof(Endings))]
    public async Task OneThatReenters_FindsTheGameEndedAndIsPaidOnce(Ending ending, Seat seat)
    {
        var (id, end, toHostile, toHonest) = await ArrangeAsync(ending, seat);
        var beforeEnd = await Node.SnapshotAsync();
        foreach (var call in Game.EndingCalls(id).Append(new WithdrawFunction { To = hostile }.GetCallData()))
        {
            await beforeEnd.RestoreAsync();
            await hostile.ReenterWithAsync(Game.Address, call);

            await end().ShouldChangeBalance(Alice, toHonest).ShouldChangeBalance(hostile, toHostile);

            (await hostile.GetReentriesAsync()).ShouldBe((toHostile == 0 ? 0 : 1, 0));
        }
    }

    [TestCaseSource(nameof(Endings))]
    public async Task AnEndedGame_RefusesEveryEndingCall(Ending ending, Seat seat)
    {
        var (id, end, _, _) = await ArrangeAsync(ending, seat);
        await end();
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(2));

        await Game.ShouldRefuseAsync(Game.ClaimAsync(id, Alice), Refusal.Ended);
        foreach (var call in Game.EndingCalls(id))
        {
            await Alice.SendAsync(Game.Address, 0, call).ShouldRevert();
            await hostile.SendAsync(Game.Address, 0, call).ShouldRevert();
        }
    }

    [Test]
    public async Task Credits_AddUpAndAreWithdrawnOnceEvenByOneThatReenters()
    {
        await EarnCreditAsync();
        await EarnCreditAsync();
        await hostile.ReenterWithAsync(Game.Address, new WithdrawFunction { To = hostile });

        await Game.WithdrawAsync(hostile, hostile).ShouldChangeBalance(hostile, 4 * Stake)
            .ShouldEmit(new CreditWithdrawnEventDTO { Player = hostile, To = hostile, Amount = 4 * Stake });

        (await hostile.GetReentriesAsync()).ShouldBe((1, 0));
        await Game.WithdrawAsync(hostile, Bob).ShouldRevertWith<NothingOwedError>();
    }

    [Test]
    public async Task Withdrawing_ToAnAddressThatCannotTakeIt_KeepsTheCredit()
    {
        await EarnCreditAsync();

        await Game.WithdrawAsync(hostile, hostile).ShouldRevertWith<TransferFailedError>();
        await Game.WithdrawAsync(hostile, AddressUtil.ZERO_ADDRESS).ShouldRevertWith<InvalidRecipientError>();
        await Game.WithdrawAsync(Alice, Alice).ShouldRevertWith<NothingOwedError>();

        (await Game.OwedAsync(hostile)).ShouldBe(2 * Stake);
    }

    private async Task EarnCreditAsync()
    {
        await hostile.SetBehaviorAsync(ReceiverBehavior.Revert);
        await (await ArrangeAsync(Ending.Won, Seat.A)).End();
    }

    private async Task<(BigInteger Id, Func<Task<TransactionReceipt>> End, BigInteger ToHostile, BigInteger ToHonest)>
        ArrangeAsync(Ending ending, Seat seat)
    {
        (Actor a, Actor b) = seat == Seat.A ? (hostile, Alice) : ((Actor)Alice, (Actor)hostile);
        var id = await Game.OpenAsync(a, b, Stake);
        Task<TransactionReceipt> Claim() => Game.ClaimAsync(id, Alice);
        if (ending == Ending.Cancelled) return (id, () => Game.CancelAsync(id, hostile), Stake, 0);
        if (ending == Ending.NeverJoined)
        {
            await PassDeadlineAsync(Game.OpenSeatSeconds);
            return (id, Claim, Stake, 0);
        }

        var stakesWon =
            ending switch { Ending.Won or Ending.OpponentSilent => 2, Ending.Lost or Ending.OwnSilence => 0, _ => 1 };
        var (toHostile, toHonest) = (stakesWon * Stake, (2 - stakesWon) * Stake);
        var secret =
            Secret.Of(ending switch { Ending.Won => Move.Paper, Ending.Lost => Move.Scissors, _ => Move.Rock }, 3);
        await Game.JoinAsync(id, b, Stake);
        await Game.CommitAsync(id, Alice, Rock);
        if (ending != Ending.NeverCommitted) await Game.CommitAsync(id, hostile, secret);
        if (ending <= Ending.OpponentSilent) await Game.RevealAsync(id, hostile, secret);
        if (ending <= Ending.Drawn) return (id, await Game.PrepareFinishAsync(id, Alice, Rock), toHostile, toHonest);

        if (ending == Ending.OwnSilence) await Game.RevealAsync(id, Alice, Rock);
        await PassDeadlineAsync();
        return (id, Claim, toHostile, toHonest);
    }
}
