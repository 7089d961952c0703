using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using static Waxseal.Contracts.Tests.Wagers.Bet;

namespace Waxseal.Contracts.Tests.Wagers;

/// <summary>Carol has all but won another wager in the token, and nothing that happens here may cost her.</summary>
[Category("MaliciousReceiver")]
public sealed class WagerTokenTests : WagerTest
{
    private HostileToken _token = null!;
    private Bet _other = null!;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        _token = await HostileToken.DeployAsync(Node);
        foreach (var player in new[] { Alice, Bob, Carol, Dave })
        {
            await _token.MintAsync(player, 10 * Stake);
            await _token.ApproveAsync(player, Wager);
        }

        _other = await PlayedAsync(Carol, Dave, Rock, _token);
    }

    [Test]
    public async Task AnOddButHonestToken_Works(
        [Values(TokenBehavior.None, TokenBehavior.ReturnNothing, TokenBehavior.RefuseZero)] TokenBehavior behavior)
    {
        await _token.SetBehaviorAsync(behavior);
        var bet = await PlayedAsync(Alice, Bob, Scissors, _token);

        await SendAsync(Alice, bet.Reveal()).ShouldChangeTokenBalance(_token, Bob, 2 * Stake);
        await CarolShouldBePaidInFullAsync();
    }

    [Test]
    public async Task AStakeThatDoesNotArriveWhole_IsRefused()
    {
        var bet = await OpenAsync(Alice, Bob, _token);

        await Bob.SendAsync(Wager, 1, DataOf(bet.Join(Rock))).ShouldRevertWith<WrongValueError>();
        await SendAsync(Bob, Offer(Bob, Alice, token: Dave).Open()).ShouldRevertWith<StakeNotTakenError>();
        await _token.SetBehaviorAsync(TokenBehavior.TakeFee);
        await SendAsync(Bob, bet.Join(Rock)).ShouldRevertWith<InexactTransferError>();
        await _token.SetBehaviorAsync(TokenBehavior.ReturnFalse);
        await SendAsync(Bob, bet.Join(Rock)).ShouldRevertWith<StakeNotTakenError>();
    }

    [Test]
    public async Task APaymentThatFails_IsCredited_AndWithdrawnLater(
        [Values(TokenBehavior.ReturnFalse, TokenBehavior.Pause, TokenBehavior.BurnGas)] TokenBehavior behavior)
    {
        var bet = await PlayedAsync(Alice, Bob, Paper, _token);
        await _token.SetBehaviorAsync(behavior);

        await SendAsync(Alice, bet.Reveal()).ShouldChangeTokenBalance(_token, Wager, 0).ShouldUseGasAtMost(720_000);

        await CarolShouldBePaidInFullAsync();
        await WithdrawAsync(Alice, _token, Wager, Stake).ShouldRevertWith<InvalidRecipientError>();
        foreach (var player in new[] { Alice, Bob })
            await WithdrawAsync(player, _token, player, Stake).ShouldChangeTokenBalance(_token, player, Stake);
        await WithdrawAsync(Bob, _token, Bob, 1).ShouldRevertWith<CreditExceededError>();
        (await Service.HeldQueryAsync(_token)).ShouldBe(0);
    }

    [Test]
    public async Task ABlockedPlayer_DoesNotStopTheOther([Values] bool isHost)
    {
        var (blocked, other) = isHost ? (Alice, Bob) : (Bob, Alice);
        var bet = await PlayedAsync(Alice, Bob, Paper, _token);
        await _token.BlockAsync(blocked);

        await SendAsync(Carol, bet.Reveal()).ShouldChangeTokenBalance(_token, other, Stake);

        await WithdrawAsync(blocked, _token, blocked, Stake).ShouldRevertWith<PaymentRefusedByError>();
        await WithdrawAsync(blocked, _token, Dave, Stake).ShouldChangeTokenBalance(_token, Dave, Stake);
    }

    [Test]
    public async Task AFeeThatBeginsLater_FallsOnTheRecipient()
    {
        var bet = await PlayedAsync(Alice, Bob, Rock, _token);
        await _token.SetBehaviorAsync(TokenBehavior.TakeFee);

        await SendAsync(Alice, bet.Reveal()).ShouldChangeTokenBalance(_token, Alice, 140_002 - 1_401);
        await CarolShouldBePaidInFullAsync();
    }

    [Test]
    public async Task AFeeOnTopOfAPayment_ComesOutOfThatPlayersCredit()
    {
        var bet = await PlayedAsync(Alice, Bob, Rock, _token);
        await _token.SetBehaviorAsync(TokenBehavior.ChargeSender);

        await SendAsync(Alice, bet.Reveal()).ShouldChangeTokenBalance(_token, Wager, 0);
        await WithdrawAsync(Alice, _token, Alice, 2 * Stake).ShouldRevertWith<CreditExceededError>();
        await WithdrawAsync(Alice, _token, Alice, 138_600).ShouldChangeTokenBalance(_token, Alice, 138_600);

        (await Service.OwedQueryAsync(_token, Alice)).ShouldBe(140_002 - 138_600 - 1_386);
        await CarolShouldBePaidInFullAsync();
    }

    [Test]
    public async Task AShrunkenBalance_IsSharedInProportion_AndNoNewStakeMakesItUp()
    {
        var bet = await PlayedAsync(Alice, Bob, Rock, _token);
        await Node.DealAsync(_token, Wager, 2 * Stake);

        await SendAsync(Alice, bet.Reveal()).ShouldChangeTokenBalance(_token, Alice, Stake);
        await SendAsync(Bob, Offer(Bob, Alice, _token).Open())
            .ShouldRevertWith(new TokenShortfallError { Token = _token, Balance = Stake, Held = 2 * Stake });
        await SendAsync(Carol, _other.Reveal()).ShouldChangeTokenBalance(_token, Carol, Stake);

        await SendAsync(Bob, Offer(Bob, Alice, _token).Open()).ShouldSucceed();
    }

    [Test]
    public async Task ABalanceOfNothing_CancelsNoClaim()
    {
        await Node.DealAsync(_token, Wager, 0);
        await SendAsync(Carol, _other.Reveal());
        await Node.DealAsync(_token, Wager, 3 * Stake);

        await WithdrawAsync(Carol, _token, Carol, 2 * Stake).ShouldChangeTokenBalance(_token, Carol, 2 * Stake);
    }

    [Test]
    public async Task ATokenThatCallsBack_CanMoveNothingDuringATransfer()
    {
        await _token.ReenterWithAsync(Wager, DataOf(_other.Reveal()));

        var bet = await PlayedAsync(Alice, Bob, Rock, _token);
        (await _token.GetReentriesAsync()).ShouldBe((2, 0));
        await _token.ReenterWithAsync(Wager, new DeliverFunction { Token = _token, To = Bob, Amount = Stake });
        await SendAsync(Alice, bet.Reveal()).ShouldChangeTokenBalance(_token, Wager, -2 * Stake);

        await SendAsync(Bob, new DeliverFunction { Token = _token, To = Bob, Amount = 1 })
            .ShouldRevertWith<NotSelfError>();
        await CarolShouldBePaidInFullAsync();
    }

    private async Task CarolShouldBePaidInFullAsync()
    {
        await _token.SetBehaviorAsync(TokenBehavior.None);
        await SendAsync(Carol, _other.Reveal()).ShouldChangeTokenBalance(_token, Carol, 2 * Stake);
    }
}
