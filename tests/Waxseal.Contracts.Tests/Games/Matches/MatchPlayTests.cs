using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class MatchPlayTests : MatchTest
{
    private const byte Created = 0, Committed = 1, Finished = 3, Cancelled = 4;

    [TestCase(3, "AA", Outcome.PlayerA)]
    [TestCase(3, "ABB", Outcome.PlayerB)]
    [TestCase(3, "DAD", Outcome.PlayerA)]
    [TestCase(3, "ADB", Outcome.Draw)]
    [TestCase(3, "DDD", Outcome.Draw)]
    [TestCase(5, "DBBD", Outcome.PlayerB)]
    [TestCase(9, "AAAAA", Outcome.PlayerA)]
    public async Task AMatch_EndsExactlyWhenTheLeadCannotBeCaught(int turns, string winners, Outcome outcome)
    {
        var id = await Match.StartAsync(Alice, Bob, Stake, turns);

        await PlayTurnsAsync(id, winners[..^1]);
        (await Match.ResultAsync(id)).ShouldBeNull();
        await PlayTurnsAsync(id, winners[^1..]);

        (await Match.ResultAsync(id)).ShouldBe(outcome);
        (await Match.GameAsync(id)).State.ShouldBe(Finished);
    }

    [Test]
    public async Task EveryStep_EmitsItsEvent()
    {
        await Match.CreateAsync(Alice, Bob, Stake, turns: 3)
            .ShouldEmit(new GameCreatedEventDTO { GameId = 0, Creator = Alice, Bet = Stake, TotalTurns = 3 });
        await Match.JoinAsync(0, Bob, Stake).ShouldEmit(new PlayerJoinedEventDTO { GameId = 0, Player = Bob });
        await PlayTurnsAsync(0, "D").ShouldEmit(
            new TurnCompletedEventDTO { GameId = 0, Winner = AddressUtil.ZERO_ADDRESS, CurrentTurn = 1 });

        await Match.CommitAsync(0, Alice, Paper)
            .ShouldEmit(new MoveCommittedEventDTO { GameId = 0, Player = Alice, CurrentTurn = 2 });
        await Match.CommitAsync(0, Bob, Rock);
        await Match.RevealAsync(0, Alice, Paper).ShouldNotEmit<TurnCompletedEventDTO>();
        await Match.RevealAsync(0, Bob, Rock)
            .ShouldEmit(new MoveRevealedEventDTO { GameId = 0, Player = Bob, Move = (byte)Move.Rock, CurrentTurn = 2 })
            .ShouldEmit(new TurnCompletedEventDTO { GameId = 0, Winner = Alice, CurrentTurn = 2 });

        await PlayTurnsAsync(0, "A").ShouldEmit(new GameFinishedEventDTO { GameId = 0, Winner = Alice, Prize = Prize });
        (await Match.Service.GameCounterQueryAsync()).ShouldBe(1);
    }

    [Test]
    public async Task Games_FollowsAMatchThroughATurn()
    {
        var creation = await Match.CreateAsync(Alice, Stake, 3, 900);
        var createdAt = await Node.GetTimeAsync(creation);
        await Match.JoinAsync(0, Bob, Stake);
        var expected = new GameView
        {
            PlayerA = Alice,
            PlayerB = Bob,
            Bet = Stake,
            TimeoutInterval = 900,
            CreationTime = createdAt,
            JoinDeadline = createdAt + 86_400,
            TotalTurns = 3,
            CurrentTurn = 1,
            CommitA = new byte[32],
            CommitB = new byte[32],
            State = Created,
        };
        (await Match.GameAsync(0)).ShouldBeEquivalentTo(expected);

        await Match.CommitAsync(0, Bob, Rock);
        (expected.CommitB, expected.State) = (Match.HashOf(Rock), Committed);
        (await Match.GameAsync(0)).ShouldBeEquivalentTo(expected);

        expected.RevealDeadline = await Node.GetTimeAsync(await Match.CommitAsync(0, Alice, Paper)) + 900;
        await Match.RevealAsync(0, Alice, Paper);
        (expected.CommitA, expected.MoveA) = (Match.HashOf(Paper), (byte)Move.Paper);
        (await Match.GameAsync(0)).ShouldBeEquivalentTo(expected);

        await Match.RevealAsync(0, Bob, Rock);
        (expected.CommitA, expected.CommitB, expected.MoveA) = (new byte[32], new byte[32], 0);
        (expected.CurrentTurn, expected.ScoreA, expected.RevealDeadline) = (2, 1, 0);
        (await Match.GameAsync(0)).ShouldBeEquivalentTo(expected);
    }

    [Test]
    public async Task Games_OfACancelledOrUnknownMatch_SaysSo()
    {
        var id = await Match.OpenAsync(Alice, Bob, Stake);

        await Match.CancelAsync(id, Alice).ShouldEmit(new GameCancelledEventDTO { GameId = id });

        (await Match.GameAsync(id)).State.ShouldBe(Cancelled);
        (await Match.GameAsync(9)).PlayerA.ShouldBe(AddressUtil.ZERO_ADDRESS);
        await Match.Service.TableOfQueryAsync(9).ShouldRevertWith(new UnknownGameError { GameId = 9 });
    }

    [Test]
    public async Task Creating_BelowTheSmallestStake_IsRefused()
    {
        (await Match.Service.MinBetQueryAsync()).ShouldBe(Stake);
        await Match.CreateAsync(Alice, Bob, Stake - 1).ShouldRevertWith<StakeOutOfRangeError>();
    }

    [Test]
    public async Task Committing_BeforeAnyoneJoins_IsRefused()
    {
        var id = await Match.OpenAsync(Alice, Bob, Stake);

        await Match.CommitAsync(id, Alice, Paper).ShouldRevertWith(new WrongPhaseError { Phase = (byte)Phase.Open });
    }

    [Test]
    public async Task LastTurnsSecret_DoesNotOpenThisTurn()
    {
        var id = await Match.StartAsync(Alice, Bob, Stake, turns: 3);
        await PlayTurnsAsync(id, "A");
        await Match.CommitAsync(id, Bob, Secret.Of(Move.Rock, 5));

        await Match.RevealAsync(id, Alice, Paper).ShouldRevertWith<WrongPhaseError>();
        await Match.CommitAsync(id, Alice, Secret.Of(Move.Scissors, 6));
        await Match.RevealAsync(id, Alice, Paper).ShouldRevertWith<InvalidCommitError>();
    }

    [Test]
    public async Task APlayerOfAnotherMatch_IsAnOutsiderHere()
    {
        var own = await Match.StartAsync(Alice, Carol, Stake);
        var other = await Match.StartAsync(Dave, Bob, Stake);
        await Match.CommitAsync(own, Alice, Paper);

        await Match.CommitAsync(other, Alice, Paper).ShouldRevertWith<NotRegisteredPlayerError>();
    }
}
