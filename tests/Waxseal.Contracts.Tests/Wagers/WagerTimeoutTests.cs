using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using static Waxseal.Contracts.Tests.Wagers.Bet;

namespace Waxseal.Contracts.Tests.Wagers;

/// <summary>Every phase, one second either side of its deadline.</summary>
[Category("Timeout")]
public sealed class WagerTimeoutTests : WagerTest
{
    [TestCase("offer", 3600, 1, 0, Stage.Lapsed)]
    [TestCase("cancelled offer", 600, 1, 0, Stage.Lapsed)]
    [TestCase("seat", 600, 1, 1, Stage.Lapsed)]
    [TestCase("reveal", 600, 0, 2, Stage.Forfeited)]
    public async Task APhase_RunsToItsLastSecond_AndIsThenSettled(
        string phase, int seconds, int toHost, int toGuest, Stage end)
    {
        var offer = Offer(Alice, phase == "seat" ? Nobody : Bob.Address);
        var bet = offer with { Guest = Bob };
        var start = await SendAsync(Alice, offer.Open());
        await PassAsync(500);
        (start, var step) = phase switch
        {
            "offer" => (start, bet.Join(Rock)),
            "cancelled offer" => (await SendAsync(Alice, bet.Cancel()), bet.Join(Rock)),
            "seat" => (await SendAsync(Bob, offer.Sit()), bet.Play(Rock)),
            _ => (await SendAsync(Bob, bet.Join(Rock)), bet.Reveal()),
        };
        var deadline = await Node.GetTimeAsync(start) + (ulong)seconds;
        var before = await Node.SnapshotAsync();

        await NextBlockAtAsync(start, seconds);
        await SendAsync(Carol, bet.Settle()).ShouldRevertWith(new DeadlineNotPassedError { Deadline = deadline });
        await SendAsync(Bob, step).ShouldSucceed();

        await before.RestoreAsync();
        await NextBlockAtAsync(start, seconds + 1);
        await SendAsync(Bob, step).ShouldRevertWith(new DeadlinePassedError { Deadline = deadline });
        await SendAsync(Carol, bet.Settle())
            .ShouldChangeBalance(Alice, toHost * Stake).ShouldChangeBalance(Bob, toGuest * Stake);
        (await StageOfAsync(bet)).ShouldBe(end);
    }

    [Test]
    public async Task ACancellation_NeverLengthensAnOffer()
    {
        var bet = Offer(Alice, Bob);
        var opening = await SendAsync(Alice, bet.Open(lifetime: 600));
        await PassAsync(300);

        (await SendAsync(Alice, bet.Cancel())).Event<OfferCancelledEventDTO>().Deadline
            .ShouldBe(await Node.GetTimeAsync(opening) + 600);
    }

    [TestCase(299u, 3600u)]
    [TestCase(2_592_001u, 2_592_001u)]
    [TestCase(600u, 599u)]
    [TestCase(600u, 2_592_001u)]
    public Task ATimeOutsideItsBounds_IsRefused(uint timeout, uint lifetime) =>
        SendAsync(Alice, Offer(Alice, Bob, change: each => each with { Timeout = timeout }).Open(lifetime))
            .ShouldRevertWith<DurationOutOfRangeError>();
}
