using System.Numerics;
using Nethereum.Contracts;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using static Waxseal.Contracts.Tests.Wagers.Bet;

namespace Waxseal.Contracts.Tests.Wagers;

/// <summary>A hostile contract in either seat, in every ending that pays it.</summary>
[Category("MaliciousReceiver")]
public sealed class WagerReceiverTests : WagerTest
{
    private HostileReceiver _hostile = null!;

    private static IEnumerable<object[]> Endings =>
    [
        [Stage.HostWon, true], [Stage.GuestWon, false], [Stage.Forfeited, false],
        [Stage.Drawn, true], [Stage.Drawn, false], [Stage.Lapsed, true], [Stage.Lapsed, false],
    ];

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        _hostile = await HostileReceiver.DeployAsync(Node);
        // Another wager's stakes, so that a double payment would have something to take.
        await PlayedAsync(Carol, Dave, Rock, change: each => each with { Stake = Ether(1) });
    }

    [TestCaseSource(nameof(Endings))]
    public async Task OneThatRefusesPayment_IsCredited_AndTheOtherIsPaid(Stage ending, bool isHost)
    {
        var (_, end, share) = await ArrangeAsync(ending, isHost);
        var before = await Node.SnapshotAsync();
        foreach (var behavior in new[] { ReceiverBehavior.BurnGas, ReceiverBehavior.RevertWithHugeData })
        {
            await before.RestoreAsync();
            await _hostile.SetBehaviorAsync(behavior);

            await SendAsync(Carol, end).ShouldChangeBalance(Alice, (2 * Stake) - share).ShouldUseGasAtMost(200_000)
                .ShouldEmit(new PaymentCreditedEventDTO { Token = Eth, Player = _hostile, Amount = share });

            await WithdrawAsync(_hostile, Eth, Bob, share).ShouldChangeBalance(Bob, share);
            (await Node.GetBalanceAsync(Wager)).ShouldBe(Ether(2));
        }
    }

    [TestCaseSource(nameof(Endings))]
    public async Task OneThatReenters_FindsTheWagerEnded_AndIsPaidOnce(Stage ending, bool isHost)
    {
        var (bet, end, share) = await ArrangeAsync(ending, isHost);
        await _hostile.ReenterWithAsync(Wager, DataOf(bet.Settle()));

        await SendAsync(Carol, end).ShouldChangeBalance(_hostile, share).ShouldChangeBalance(Wager, -2 * Stake);

        (await _hostile.GetReentriesAsync()).ShouldBe((1, 0));
        await PassAsync(100_000);
        foreach (var call in new[] { bet.Settle(), bet.Reveal(), bet.Cancel() })
            await SendAsync(Alice, call).ShouldRevertWith(new UnexpectedPhaseError { Current = (byte)ending });
    }

    [Test]
    public async Task OneThatWritesStorageOrReturnsHugeData_IsPaidAtOnce(
        [Values(ReceiverBehavior.WriteStorage, ReceiverBehavior.ReturnHugeData)] ReceiverBehavior behavior)
    {
        var (_, end, share) = await ArrangeAsync(Stage.GuestWon, isHost: false);
        await _hostile.SetBehaviorAsync(behavior);

        await SendAsync(Carol, end).ShouldChangeBalance(_hostile, share).ShouldUseGasAtMost(150_000);
    }

    [Test]
    public async Task LittleGas_CannotTurnAPaymentIntoACredit()
    {
        var (_, end, _) = await ArrangeAsync(Stage.Forfeited, isHost: false);
        await _hostile.SetBehaviorAsync(ReceiverBehavior.Revert);
        end.Gas = 120_000;

        await Service.SettleRequestAndWaitForReceiptAsync((SettleFunction)end).ShouldRevertWith<NotEnoughGasError>();
    }

    [Test]
    public async Task ACredit_SurvivesARefusal_AndIsWithdrawnOnce()
    {
        var (_, end, share) = await ArrangeAsync(Stage.HostWon, isHost: true);
        await _hostile.SetBehaviorAsync(ReceiverBehavior.Revert);
        await SendAsync(Carol, end);

        await WithdrawAsync(_hostile, Eth, _hostile, share).ShouldRevertWith<PaymentRefusedByError>();
        await WithdrawAsync(_hostile, Eth, Nobody, share).ShouldRevertWith<InvalidRecipientError>();
        await WithdrawAsync(_hostile, Eth, Bob, share + 1).ShouldRevertWith<CreditExceededError>();
        await WithdrawAsync(Alice, Eth, Alice, 1).ShouldRevertWith<CreditExceededError>();
        await _hostile.ReenterWithAsync(Wager, new WithdrawFunction { Token = Eth, To = _hostile, Amount = share });

        await WithdrawAsync(_hostile, Eth, _hostile, share).ShouldChangeBalance(_hostile, share);
        (await _hostile.GetReentriesAsync()).ShouldBe((1, 0));
    }

    /// <returns>The call that ends the wager, unsent, and the hostile player's share.</returns>
    private async Task<(Bet Bet, FunctionMessage End, BigInteger Share)> ArrangeAsync(Stage ending, bool isHost)
    {
        (Actor host, Actor guest) = isHost ? (_hostile, Alice) : ((Actor)Alice, (Actor)_hostile);
        var offer = await OpenAsync(host, Nobody);
        var bet = offer with { Guest = guest };
        await SendAsync(guest, offer.Sit());
        var move = ending switch { Stage.HostWon => Rock, Stage.Drawn => Paper, _ => Scissors };
        if (ending != Stage.Lapsed)
            await SendAsync(guest, bet.Play(move));
        if (ending >= Stage.Forfeited)
            await PassAsync(601);
        return (
            bet, ending >= Stage.Forfeited ? bet.Settle() : bet.Reveal(),
            ending is Stage.Drawn or Stage.Lapsed ? Stake : 2 * Stake);
    }
}
