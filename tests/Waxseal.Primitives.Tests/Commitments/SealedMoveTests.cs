namespace Waxseal.Primitives.Tests.Commitments;

public class SealedMoveTests
{
    [Test]
    public void Commitments_MatchEthers()
    {
        foreach (var vector in Vectors.Interop("sealedMoves"))
        {
            var move = new SealedMove(Enum.Parse<Move>(vector.Text("move")), Salt.Parse(vector.Text("salt")));

            move.GameCommitment().ShouldBe(vector.Hash("game"));
            move.GameReveal().ShouldBe($"{vector.Text("move")}-{vector.Text("salt")}");
            move.DuelCommitment().ShouldBe(vector.Hash("duel"));
            move.DuelReveal().ShouldBe((vector.Text("name"), vector.Text("salt")));
            move.MatchCommitment().ShouldBe(vector.Hash("match"));
        }
    }

    [Test]
    public void Create_DrawsAFreshSalt() => SealedMove.Create(Move.Rock).ShouldNotBe(SealedMove.Create(Move.Rock));

    [Test]
    public void ToString_HidesTheMoveAndTheSalt()
    {
        var move = SealedMove.Create(Move.Paper);
        $"{move} {move.Salt}".ShouldBe("[REDACTED] [REDACTED]");
    }

    [Test]
    public void Create_RefusesAMoveThatCouldNeverBeRevealed([Values(0, 4)] byte move) =>
        Refusal.OfValue(() => SealedMove.Create((Move)move)).ShouldContain($"not {move}");
}
