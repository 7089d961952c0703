using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using static Waxseal.Contracts.Tests.Wagers.Bet;

namespace Waxseal.Contracts.Tests.Wagers;

/// <summary>Alice has sealed paper, sees Bob's scissors in the mempool, and gets her own calls in first.</summary>
public sealed class WagerOrderingTests : WagerTest
{
    [Test]
    public async Task CancellingFirst_LeavesTheGuestAWholeTimeout()
    {
        var bet = await OpenAsync(Alice, Bob);
        var cancellation = await SendAsync(Alice, bet.Cancel());
        await SendAsync(Alice, bet.Cancel());
        await SendAsync(Alice, bet.Settle()).ShouldRevertWith<DeadlineNotPassedError>();
        await SendAsync(Alice, Offer(Alice, Bob, change: each => each with { Move = Rock }).Open())
            .ShouldRevertWith<RoundUnavailableError>();
        await NextBlockAtAsync(cancellation, 600);

        await SendAsync(Bob, bet.Join(Scissors));

        await SendAsync(Alice, bet.Cancel()).ShouldRevertWith<UnexpectedPhaseError>();
        await SendAsync(Carol, bet.Reveal()).ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task AReservedSeat_CannotBeTakenFromASecondAddress()
    {
        var bet = await OpenAsync(Alice, Bob);

        await SendAsync(Carol, bet.Join(Rock)).ShouldRevertWith<NotGuestError>();
        await SendAsync(Carol, bet.Sit()).ShouldRevertWith<NotGuestError>();
        await SendAsync(Carol, (bet with { Guest = Carol }).Join(Rock)).ShouldRevertWith<UnknownTermsError>();
        await SendAsync(Carol, (bet with { Guest = Nobody }).Sit()).ShouldRevertWith<UnknownTermsError>();
        await SendAsync(Bob, bet.Cancel()).ShouldRevertWith<NotHostError>();
        await SendAsync(Bob, bet.Play(Scissors)).ShouldRevertWith<UnexpectedPhaseError>();

        await SendAsync(Bob, bet.Join(Scissors));
        await SendAsync(Bob, bet.Join(Rock)).ShouldRevertWith<UnexpectedPhaseError>();
    }

    [Test]
    public async Task AnOpenSeat_TakesNoMoveUntilItIsHeld_AndIsThenTheGuestsAlone()
    {
        var bet = await OpenAsync(Alice, Nobody);
        var seated = bet with { Guest = Bob };
        await SendAsync(Bob, bet.Join(Scissors)).ShouldRevertWith<NotGuestError>();
        await SendAsync(Bob, seated.Join(Scissors)).ShouldRevertWith<UnknownTermsError>();
        await SendAsync(Alice, bet.Sit()).ShouldRevertWith<NotGuestError>();

        await SendAsync(Bob, bet.Sit()).ShouldChangeBalance(Wager, Stake);

        await SendAsync(Carol, bet.Sit()).ShouldRevertWith<UnknownTermsError>();
        await SendAsync(Carol, seated.Sit()).ShouldRevertWith<UnexpectedPhaseError>();
        await SendAsync(Carol, seated.Play(Rock)).ShouldRevertWith<NotGuestError>();
        await SendAsync(Alice, seated.Cancel()).ShouldRevertWith<UnexpectedPhaseError>();
        await SendAsync(Alice, seated.Reveal()).ShouldRevertWith<UnexpectedPhaseError>();
        await SendAsync(Bob, seated.Play(Scissors));
        await SendAsync(Bob, seated.Play(Rock)).ShouldRevertWith<UnexpectedPhaseError>();
        await SendAsync(Carol, seated.Reveal()).ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task ANamedGuest_WhoStakesFirst_CanMoveWhateverTheTokenThenDoes()
    {
        var token = await HostileToken.DeployAsync(Node);
        foreach (var player in new[] { Alice, Bob })
        {
            await token.MintAsync(player, Stake);
            await token.ApproveAsync(player, Wager);
        }

        var bet = await OpenAsync(Alice, Bob, token);
        await SendAsync(Bob, bet.Sit());
        await Node.DealAsync(token, Wager, (2 * Stake) - 1);

        await SendAsync(Bob, bet.Sit()).ShouldRevertWith<UnexpectedPhaseError>();
        await SendAsync(Bob, bet.Play(Scissors));
        await SendAsync(Carol, bet.Reveal()).ShouldChangeTokenBalance(token, Bob, (2 * Stake) - 1);
    }

    [Test]
    public async Task AJoin_BindsEveryTerm()
    {
        var bet = await OpenAsync(Alice, Bob);
        Bet[] others =
        [
            bet with { Host = Carol }, bet with { Token = Rules }, bet with { Rules = Dave }, bet with { Stake = 1 },
            bet with { Commitment = bet.Salt }, bet with { Round = 2 }, bet with { Timeout = 601 },
        ];

        foreach (var other in others)
            await SendAsync(Bob, other.Join(Scissors)).ShouldRevertWith<UnknownTermsError>();
        await Bob.SendAsync(Wager, 0, DataOf(bet.Join(Scissors))).ShouldRevertWith<WrongValueError>();
        await SendAsync(Alice, bet.Reveal()).ShouldRevertWith<UnexpectedPhaseError>();
    }
}
