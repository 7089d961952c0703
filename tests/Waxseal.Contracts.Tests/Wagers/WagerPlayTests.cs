using Waxseal.Contracts.BlottoRules;
using Waxseal.Contracts.Mocks.UnrulyRules;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using static Waxseal.Contracts.Tests.Wagers.Bet;

namespace Waxseal.Contracts.Tests.Wagers;

public sealed class WagerPlayTests : WagerTest
{
    private const uint FavourHostWhenStarved = 9;

    private string _unruly = null!;
    private BlottoRulesService _blotto = null!;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        _unruly = (await UnrulyRulesService.DeployContractAndGetServiceAsync(Deployer.Web3, new())).ContractAddress;
        _blotto = await BlottoRulesService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
    }

    [TestCase(Paper, Rock, Stage.HostWon, 2)]
    [TestCase(Rock, Scissors, Stage.HostWon, 2)]
    [TestCase(Paper, Scissors, Stage.GuestWon, 0)]
    [TestCase(Scissors, Rock, Stage.GuestWon, 0)]
    [TestCase(Rock, Rock, Stage.Drawn, 1)]
    [TestCase(0u, Rock, Stage.GuestWon, 0)]
    [TestCase(4u, 7u, Stage.GuestWon, 0)]
    [TestCase(Rock, 0x101u, Stage.HostWon, 2)]
    public async Task AnyonesReveal_PaysByTheRules_AndAnIllegalMoveLoses(uint host, uint guest, Stage end, int toHost)
    {
        var bet = await PlayedAsync(Alice, Bob, guest, change: each => each with { Move = host });
        var id = await Service.IdOfQueryAsync(bet.Terms);

        await SendAsync(Carol, bet.Reveal())
            .ShouldChangeBalance(Alice, toHost * Stake)
            .ShouldChangeBalance(Bob, (2 - toHost) * Stake)
            .ShouldEmit(new WagerEndedEventDTO { Id = id, Ending = (byte)end, HostMove = host });
    }

    [TestCase(0x282814u, 0x222121u, 1)]
    [TestCase(0x640000u, 0x003232u, 2)]
    [TestCase(0x321e14u, 0x32141eu, 3)]
    [TestCase(0x646464u, 0x003232u, 2)]
    [TestCase(0x003232u, 0x64ff01u, 1)]
    public async Task Blotto_GoesToWhoeverTakesMoreFields(uint host, uint guest, int verdict) =>
        (await _blotto.JudgeQueryAsync(host, guest)).ShouldBe((byte)verdict);

    [Test]
    public async Task RulesThatGiveNoVerdict_RefundBoth_AtABoundedCost([Range(0, 8)] int trick)
    {
        var bet = await PlayedAsync(Alice, Bob, (uint)trick, change: each => each with { Rules = _unruly });

        await SendAsync(Carol, bet.Reveal()).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake)
            .ShouldUseGasAtMost(265_000);

        (await StageOfAsync(bet)).ShouldBe(Stage.Void);
    }

    [Test]
    public async Task RulesWithNoCode_RefundBoth()
    {
        var bet = await PlayedAsync(Alice, Bob, Rock, change: each => each with { Rules = Dave });

        await SendAsync(Carol, bet.Reveal()).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake);
    }

    [Test]
    public async Task NoAmountOfGas_ChangesTheVerdict()
    {
        var bet = await PlayedAsync(Alice, Bob, FavourHostWhenStarved, change: each => each with { Rules = _unruly });
        var reveal = (RevealFunction)bet.Reveal();

        for (reveal.Gas = 100_000; reveal.Gas < 255_000; reveal.Gas += 22_000)
        {
            await Service.As(Alice).RevealRequestAndWaitForReceiptAsync(reveal).ShouldRevertWith<NotEnoughGasError>();
        }

        reveal.Gas = 262_000;
        await Service.As(Alice).RevealRequestAndWaitForReceiptAsync(reveal).ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task AWrongOpening_IsRefused_AndTheRightOneStillWorks()
    {
        var bet = await PlayedAsync(Alice, Bob, Rock);

        await SendAsync(Alice, (bet with { Move = Scissors }).Reveal()).ShouldRevertWith<WrongOpeningError>();
        await SendAsync(Alice, new RevealFunction { Terms = bet.Terms, Move = Paper, Salt = new byte[32] })
            .ShouldRevertWith<WrongOpeningError>();
        await SendAsync(Alice, bet.Reveal()).ShouldChangeBalance(Alice, 2 * Stake);
    }

    [Test]
    public async Task ACommitment_OpensOnlyForItsHostRoundContractAndChain([Range(0, 3)] int other)
    {
        var bet = Offer(Alice, Bob);
        var (host, round) = (other == 0 ? Carol : Alice, other == 1 ? (1ul << 24) + 1 : 1);
        var copy = other switch
        {
            2 => bet.SealedFor(ChainId, Rules),
            3 => bet.SealedFor(ChainId + 1, Wager),
            _ => bet with { Host = host, Round = round },
        };
        await SendAsync(host, copy.Open());
        await SendAsync(Bob, copy.Join(Rock));

        await SendAsync(host, new RevealFunction { Terms = copy.Terms, Move = Paper, Salt = bet.Salt })
            .ShouldRevertWith<WrongOpeningError>();
    }

    [Test]
    public async Task Opening_IsRefusedOnBadTerms()
    {
        var bet = Offer(Alice, Bob);

        await SendAsync(Carol, bet.Open()).ShouldRevertWith<NotHostError>();
        await SendAsync(Alice, (bet with { Guest = Alice }).Open()).ShouldRevertWith<NotGuestError>();
        await SendAsync(Alice, (bet with { Stake = 0 }).Open()).ShouldRevertWith<ZeroStakeError>();
        await SendAsync(Alice, (bet with { Round = 2 }).Open()).ShouldRevertWith<RoundUnavailableError>();
        await Alice.SendAsync(Wager, Stake + 1, DataOf(bet.Open()))
            .ShouldRevertWith(new WrongValueError { Sent = Stake + 1, Expected = Stake });
        await Alice.SendAsync(Wager, Stake, []).ShouldRevert();
    }

    [Test]
    public async Task ASlot_TakesTheNextRoundOnceItsWagerHasEnded_AndNeverAnEarlierOne()
    {
        var first = await PlayedAsync(Alice, Bob, Rock);
        var second = Offer(Alice, Bob, change: each => each with { Round = 2 });

        // The guest's move of 1 sits where the count is kept, so round 2 would look like the next.
        await SendAsync(Alice, second.Open()).ShouldRevertWith<RoundUnavailableError>();
        (await Service.SlotOfQueryAsync(Alice, 0)).NextRound.ShouldBe(0ul);
        await SendAsync(Alice, first.Reveal());
        (await Service.SlotOfQueryAsync(Alice, 0)).NextRound.ShouldBe(2ul);
        await SendAsync(Alice, first.Open()).ShouldRevertWith<RoundUnavailableError>();
        await SendAsync(Alice, second.Open());

        await SendAsync(Bob, first.Join(Rock)).ShouldRevertWith<UnknownTermsError>();
    }
}
