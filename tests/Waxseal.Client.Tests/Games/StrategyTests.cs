using Waxseal.Client.Games;
using Waxseal.Primitives;
using static Waxseal.Primitives.Move;

namespace Waxseal.Client.Tests.Games;

internal sealed class StrategyTests
{
    [TestCase("ROCK", "Rock")]
    [TestCase(" rock, Paper ,s ", "Rock,Paper,Scissors")]
    [TestCase("Random", "random")]
    public void Parse_TakesAnyLetterCase(string text, string plan) => Strategy.Parse(text).Plan.ShouldBe(plan);

    [TestCase("")]
    [TestCase("1")]
    [TestCase("rock,lizard")]
    [TestCase("rock,random")]
    public void Parse_RefusesAnythingElse(string text) => Should.Throw<FormatException>(() => Strategy.Parse(text));

    [Test]
    public void Repeat_RefusesAValueThatIsNoMove() => Should.Throw<ArgumentException>(() => Strategy.Repeat((Move)0));

    [TestCase(Rock, Scissors)]
    [TestCase(Paper, Rock)]
    [TestCase(Scissors, Paper)]
    public void PlayedTurn_KnowsWhoBeatsWhom(Move winner, Move loser)
    {
        new PlayedTurn(1, winner, loser).Outcome.ShouldBe(GameOutcome.Won);
        new PlayedTurn(1, loser, winner).Outcome.ShouldBe(GameOutcome.Lost);
        PlayedTurn.Infer(1, winner, leadGained: 1).Opponent.ShouldBe(loser);
        PlayedTurn.Infer(1, loser, leadGained: -1).Opponent.ShouldBe(winner);
        PlayedTurn.Infer(1, winner, leadGained: 0).Opponent.ShouldBe(winner);
    }
}
