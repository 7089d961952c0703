using System.Numerics;
using Waxseal.Harness;

namespace Waxseal.Contracts.Tests.Games;

/// <summary>
/// The rules of one game in plain C#, written from their description and sharing nothing with the contracts.
/// </summary>
internal sealed class ModelGame(
    GameKind kind, BigInteger id, Actor[] players, BigInteger stake, int turns, ulong deadline)
{
    private readonly int[] scores = [0, 0];
    private bool[] revealed = [false, false];
    private int turn = 1;
    private Outcome? decided;

    public BigInteger Id => id;

    /// <summary>The creator, and the one who may join.</summary>
    public Actor[] Players => players;

    public BigInteger Stake => stake;

    public Secret?[] Secrets { get; private set; } = [null, null];

    public bool Joined { get; private set; }

    /// <summary>Null until the game has paid out.</summary>
    public Outcome? Result { get; private set; }

    public BigInteger Held => Result is not null ? 0 : Joined ? 2 * stake : stake;

    public bool IsDecided => decided is not null;

    public bool BothCommitted => Secrets.All(secret => secret is not null);

    public bool HasActed(int seat) => BothCommitted ? revealed[seat] : Secrets[seat] is not null;

    public bool Join(ulong now)
    {
        if (Joined || !Running(now)) return false;
        (Joined, deadline) = (true, now + Driver.PhaseSeconds);
        return true;
    }

    public bool Commit(int seat, Secret secret, ulong now)
    {
        var mayCommitEarly = kind == GameKind.Game && seat == 0;
        if (!Running(now) || Secrets[seat] is not null || !(Joined || mayCommitEarly)) return false;
        Secrets[seat] = secret;
        if (BothCommitted) deadline = now + Driver.PhaseSeconds;
        return true;
    }

    public bool Reveal(int seat, ulong now)
    {
        if (!Running(now) || !BothCommitted || revealed[seat]) return false;
        revealed[seat] = true;
        if (revealed[1 - seat]) ScoreTurn(now);
        else if (kind != GameKind.Match) deadline = now + Driver.PhaseSeconds;
        return true;
    }

    public bool Claim(ulong now)
    {
        if (Result is not null || (decided is null && now <= deadline)) return false;
        var forfeits = (BothCommitted || turn > 1) && HasActed(0) != HasActed(1);
        Result = decided ?? (!forfeits ? Outcome.None : HasActed(0) ? Outcome.PlayerA : Outcome.PlayerB);
        return true;
    }

    public bool Cancel(int seat)
    {
        if (Result is not null || Joined || seat != 0) return false;
        Result = Outcome.None;
        return true;
    }

    /// <summary>What each seat gets of an ended game. The rest of the stakes is the fee.</summary>
    public BigInteger[] Payouts(int feePercent)
    {
        var prize = 2 * stake - 2 * stake * feePercent / 100;
        return Result switch
        {
            Outcome.PlayerA => [prize, 0],
            Outcome.PlayerB => [0, prize],
            Outcome.Draw => [prize / 2, prize / 2],
            _ => [stake, Joined ? stake : 0],
        };
    }

    private static bool Beats(Secret mine, Secret theirs) => (mine.Move, theirs.Move)
        is (Move.Rock, Move.Scissors) or (Move.Paper, Move.Rock) or (Move.Scissors, Move.Paper);

    private bool Running(ulong now) => Result is null && decided is null && now <= deadline;

    private void ScoreTurn(ulong now)
    {
        if (Beats(Secrets[0]!, Secrets[1]!)) scores[0]++;
        if (Beats(Secrets[1]!, Secrets[0]!)) scores[1]++;
        var lead = scores[0] - scores[1];
        if (turn < turns && Math.Abs(lead) <= turns - turn)
        {
            (turn, Secrets, revealed, deadline) = (turn + 1, [null, null], [false, false], now + Driver.PhaseSeconds);
            return;
        }

        decided = lead > 0 ? Outcome.PlayerA : lead < 0 ? Outcome.PlayerB : Outcome.Draw;
        if (kind == GameKind.Match) Result = decided;
    }
}
