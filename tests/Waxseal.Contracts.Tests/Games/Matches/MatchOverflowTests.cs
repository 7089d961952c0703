using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

[Category("Overflow")]
public sealed class MatchOverflowTests : MatchTest
{
    private const int ThirtyDays = 30 * 86_400;

    [TestCase(513, 257)]
    [TestCase(301, 151)]
    [Category("Long")]
    public async Task ALongMatch_PlayedToAMajority_PaysTheWinner(int turns, int wins)
    {
        var id = await Match.StartAsync(Alice, Bob, Stake, turns);
        await PlayTurnsAsync(id, new string('A', wins - 1));
        (await Match.ResultAsync(id)).ShouldBeNull();

        await (await Match.PlayUpToPayoutAsync(id, Alice, Move.Paper, Bob, Move.Rock))()
            .ShouldChangeBalance(Alice, Prize);

        var game = await Match.GameAsync(id);
        (game.ScoreA, game.ScoreB, (int)game.CurrentTurn).ShouldBe(((ushort)wins, (ushort)0, wins));
    }

    [Test]
    [Category("Long")]
    public async Task A257TurnMatch_LevelUntilItsLastTurn_Finishes()
    {
        var id = await Match.StartAsync(Alice, Bob, Stake, turns: 257);

        var last = await PlayTurnsAsync(id, string.Concat(Enumerable.Repeat("AB", 128)) + "B");

        last.Event<TurnCompletedEventDTO>().CurrentTurn.ShouldBe(257);
        last.Event<GameFinishedEventDTO>().Winner.ShouldBe(Bob.Address);
    }

    // Playing 65,535 turns would take minutes, so the turn and scores are written straight into the match's storage.
    [TestCase(32_768, 32_767, 0, "A", Outcome.PlayerA)]
    [TestCase(32_768, 0, 32_767, "B", Outcome.PlayerB)]
    [TestCase(65_534, 32_766, 32_767, "AA", Outcome.PlayerA)]
    [TestCase(65_534, 32_767, 32_766, "BB", Outcome.PlayerB)]
    [TestCase(65_535, 32_767, 32_767, "D", Outcome.Draw)]
    public async Task TheLongestMatch_EndsCorrectlyAtItsLimits(
        int turn, int scoreA, int scoreB, string rest, Outcome outcome)
    {
        var id = await Match.StartAsync(Alice, Bob, Stake, turns: 65_535);
        await FastForwardAsync(id, turn, scoreA, scoreB);

        await PlayTurnsAsync(id, rest);

        (await Match.ResultAsync(id)).ShouldBe(outcome);
        var game = await Match.GameAsync(id);
        ((int)game.ScoreA, (int)game.ScoreB).ShouldBe((scoreA + rest.Count('A'), scoreB + rest.Count('B')));
    }

    [TestCase("0")]
    [TestCase("2")]
    [TestCase("65536")]
    [TestCase("65537")]
    [TestCase("115792089237316195423570985008687907853269984665640564039457584007913129639935")]
    public Task ATurnCountThatIsEvenOrTooLarge_IsRefused(string digits)
    {
        var turns = BigInteger.Parse(digits, provider: null);
        return Match.CreateAsync(Alice, Stake, turns, 600)
            .ShouldRevertWith(new InvalidTurnCountError { Turns = turns });
    }

    [Test]
    public async Task TheShortestAndLongestTimeouts_RunTheirFullLength([Values(300, ThirtyDays)] int timeout)
    {
        var id = Match.IdIn(await Match.CreateAsync(Alice, Stake, 1, timeout));
        var join = await Match.JoinAsync(id, Bob, Stake);

        await NextBlockAtAsync(join, timeout);
        await Match.ClaimAsync(id, Alice).ShouldRevertWith<DeadlineNotPassedError>();
        await NextBlockAtAsync(join, timeout + 1);
        await Match.ClaimAsync(id, Alice).ShouldChangeBalance(Alice, Stake);
    }

    [Test]
    public Task ATimeoutOutOfRange_IsRefused([Values(0L, 299L, ThirtyDays + 1L, 4_294_967_896L)] long timeout) =>
        Match.CreateAsync(Alice, Stake, 1, timeout)
            .ShouldRevertWith(new TimeoutOutOfRangeError { Timeout = timeout, Min = 300, Max = ThirtyDays });

    private async Task FastForwardAsync(BigInteger id, int turn, int scoreA, int scoreB)
    {
        const int MatchesSlot = 4, ProgressAt = 160, TurnAt = 12, ScoreAAt = 28, ScoreBAt = 44;
        var key = new Nethereum.ABI.ABIEncode().GetSha3ABIEncoded(id, new BigInteger(MatchesSlot));
        var slot = new BigInteger(key, isUnsigned: true, isBigEndian: true) + 1;
        var change = (new BigInteger(turn - 1) << TurnAt) + (new BigInteger(scoreA) << ScoreAAt)
            + (new BigInteger(scoreB) << ScoreBAt);
        await Node.SetStorageAsync(
            Match.Address, slot, await Node.GetStorageAsync(Match.Address, slot) + (change << ProgressAt));

        var game = await Match.GameAsync(id);
        ((int)game.CurrentTurn, (int)game.ScoreA, (int)game.ScoreB).ShouldBe((turn, scoreA, scoreB));
    }
}
