using Waxseal.Client.Games;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>What became of a message from the opponent.</summary>
internal enum Reception
{
    Accepted,

    /// <summary>It is known already, as after a reconnection, or is not needed now.</summary>
    Ignored,
    OutOfOrder,
    WronglySigned,

    /// <summary>It is a second, different commitment for one turn.</summary>
    Equivocation,
}

/// <summary>
/// One player's half of the protocol in docs/reference/channel.md, with no network and no chain. Every position is
/// saved before it takes effect, and messages are made from the position alone, so nothing is sent that a crash could
/// forget.
/// </summary>
internal sealed class Exchange(Pairing pairing, Position position, Func<Position, Task> save)
{
    /// <summary>A crash may cost one dispute. Playing on after more would let the opponent stall for free.</summary>
    public const int MaxDisputes = 2;

    private readonly ChannelDomain _domain = pairing.Domain;
    private CommitMessage? _early;
    private int _sentUpTo;

    public Position Position { get; private set; } = position;

    public TurnRecord Current => Position.Current;

    /// <summary>Whether every turn after the last disputed one is played on chain, where both players pay.</summary>
    public bool StaysOnChain => Position.Disputes >= MaxDisputes;

    /// <summary>The newest turn that both have signed.</summary>
    public TurnRecord? Signed => Current.OtherSignature is null ? Position.Previous : Current;

    /// <summary>The last turn that was played to its end off chain.</summary>
    public PlayedTurn? LastTurn =>
        (Current.OtherMove is null ? Position.Previous : Current) is { OtherMove: not null } turn
            ? turn.Played()
            : null;

    /// <summary>How the match ended for the player, once it is decided off chain.</summary>
    public GameOutcome? Outcome => Current.OtherMove is null ? null : OutcomeAfter(Current);

    /// <summary>The messages that the position allows and that have not been taken yet, in order.</summary>
    public IEnumerable<TurnMessage> TakeMessages()
    {
        foreach (var turn in new[] { Position.Previous, Current })
        {
            if (turn is not { Own: { } own } || IsOnChain(turn))
                continue;

            var number = (ushort)turn.Number;
            if (IsUnsent(turn, step: 0))
            {
                var commitment = OwnCommitment(turn);
                yield return new CommitMessage(
                    number, commitment, pairing.Key.Sign(_domain.Commit(number, pairing.Player, commitment)));
            }

            if (turn.OtherCommitment is not null && IsUnsent(turn, step: 1))
                yield return new SignMessage(number, OwnSignature(turn));
            if (turn.OtherSignature is not null && IsUnsent(turn, step: 2))
                yield return new RevealMessage(number, own.Move, own.Salt);
        }
    }

    /// <summary>Has the messages taken again, for a new link.</summary>
    public void Rewind() => _sentUpTo = 0;

    public async Task ChooseAsync(Move move)
    {
        if (Current.Own is null)
            await SaveAsync(Current with { Own = SealedMove.Create(move) }).ConfigureAwait(false);
    }

    /// <summary>Anything but <see cref="Reception.Accepted"/> leaves the position as it was.</summary>
    public async Task<Reception> ReceiveAsync(TurnMessage message)
    {
        if (message.Turn < Current.Number || (message.Turn == Current.Number && IsOnChain(Current)))
            return Reception.Ignored;

        return await (message switch
        {
            CommitMessage commit => ReceiveAsync(commit),
            SignMessage sign when sign.Turn == Current.Number
                && Current is { Own: not null, OtherCommitment: not null } => ReceiveAsync(sign),
            RevealMessage reveal when reveal.Turn == Current.Number && Current.OtherSignature is not null =>
                ReceiveAsync(reveal),
            _ => Task.FromResult(Reception.OutOfOrder),
        }).ConfigureAwait(false);
    }

    /// <summary>Gives the current turn up to the chain. It must come before a commitment is sent there.</summary>
    public Task MoveOnChainAsync() => Current switch
    {
        { OtherSignature: not null } => throw new InvalidOperationException("A signed turn cannot be played again."),
        { IsOnChain: true } => Task.CompletedTask,
        _ => SaveAsync(Current with { IsOnChain = true }),
    };

    /// <summary>The same for this process alone, when the vault cannot be written.</summary>
    public void MoveOnChainUnsaved() => Position = Position with { Current = Current with { IsOnChain = true } };

    /// <summary>Counts a dispute that the player has paid for. It counts even if it cannot be saved.</summary>
    public Task CountDisputeAsync(int turn) => turn == Position.DisputedTurn
        ? Task.CompletedTask
        : save(Position = Position with { Disputes = Position.Disputes + 1, DisputedTurn = turn });

    /// <summary>Catches up with turns that were finished on chain. The player's next choice saves this too.</summary>
    public void Follow(int turn, int scoreA, int scoreB)
    {
        if (turn <= Current.Number)
            return;

        Hash32? early = _early?.Turn == turn ? _early.Commitment : null;
        var next = new TurnRecord(turn, scoreA, scoreB) { OtherCommitment = early };
        Position = Position with { Current = next, Previous = Signed };
    }

    /// <summary>The player's move behind a commitment that was made off chain, if it is still held.</summary>
    public SealedMove? Open(Hash32 commitment) =>
        new[] { Current, Position.Previous }
            .FirstOrDefault(turn => turn?.Own is not null && OwnCommitment(turn) == commitment)?.Own;

    /// <summary><see cref="Signed"/>, as the contract takes it.</summary>
    public SignedTurn ToSignedTurn()
    {
        var turn = Signed!;
        var (commitA, commitB) = Commitments(turn);
        var (signatureA, signatureB) = pairing.BySeat(OwnSignature(turn), turn.OtherSignature!);
        return new SignedTurn
        {
            Turn = (ushort)turn.Number,
            ScoreA = (ushort)turn.ScoreA,
            ScoreB = (ushort)turn.ScoreB,
            CommitA = commitA,
            CommitB = commitB,
            SignatureA = signatureA,
            SignatureB = signatureB,
        };
    }

    /// <summary>The two moves of the turn that decided the match.</summary>
    public (SealedMove A, SealedMove B) FinalMoves() => pairing.BySeat(Current.Own!, Current.OtherMove!);

    private async Task<Reception> ReceiveAsync(CommitMessage commit)
    {
        if (commit.Turn > Current.Number + 1)
            return Reception.OutOfOrder;
        if (!pairing.IsOpponents(commit.Signature, _domain.Commit(commit.Turn, pairing.Opponent, commit.Commitment)))
            return Reception.WronglySigned;
        if (commit.Turn > Current.Number)
        {
            // The opponent may be first to see a turn end on chain.
            _early = commit;
            return Reception.Ignored;
        }

        if (Current.OtherCommitment is { } known)
            return known == commit.Commitment ? Reception.Ignored : Reception.Equivocation;

        // Nothing is signed until the player has chosen too, and that saves both.
        var turn = Current with { OtherCommitment = commit.Commitment };
        if (turn.Own is null)
            Position = Position with { Current = turn };
        else
            await SaveAsync(turn).ConfigureAwait(false);
        return Reception.Accepted;
    }

    private async Task<Reception> ReceiveAsync(SignMessage sign)
    {
        if (!pairing.IsOpponents(sign.Signature, _domain.Turn(Current, pairing.Opponent, Commitments(Current))))
            return Reception.WronglySigned;
        if (Current.OtherSignature is not null)
            return Reception.Ignored;

        await SaveAsync(Current with { OtherSignature = sign.Signature }).ConfigureAwait(false);
        return Reception.Accepted;
    }

    private async Task<Reception> ReceiveAsync(RevealMessage reveal)
    {
        var move = Enum.IsDefined(reveal.Move) ? new SealedMove(reveal.Move, reveal.Salt) : null;
        if (move is null || _domain.Commitment(reveal.Turn, pairing.Opponent, move) != Current.OtherCommitment)
            return Reception.WronglySigned;
        if (Current.OtherMove is not null)
            return Reception.Ignored;

        // The next turn says nothing new until the player has chosen, and that saves this one too.
        var turn = Current with { OtherMove = move };
        if (OutcomeAfter(turn) is null)
            Position = Position with { Current = Following(turn), Previous = turn };
        else
            await SaveAsync(turn).ConfigureAwait(false);
        return Reception.Accepted;
    }

    private TurnRecord Following(TurnRecord turn)
    {
        var (scoreA, scoreB) = turn.ScoresAfter(pairing.IsHost);
        return new TurnRecord(turn.Number + 1, scoreA, scoreB);
    }

    private GameOutcome? OutcomeAfter(TurnRecord turn)
    {
        var next = Following(turn);
        var (own, other) = pairing.BySeat(next.ScoreA, next.ScoreB);
        var turnsLeft = pairing.Turns - turn.Number;
        if (Math.Abs(own - other) > turnsLeft)
            return own > other ? GameOutcome.Won : GameOutcome.Lost;
        return turnsLeft == 0 ? GameOutcome.Draw : null;
    }

    private bool IsOnChain(TurnRecord turn) => turn.IsOnChain || (StaysOnChain && turn.Number > Position.DisputedTurn);

    private bool IsUnsent(TurnRecord turn, int step)
    {
        var place = (3 * turn.Number) + step;
        if (place <= _sentUpTo)
            return false;
        _sentUpTo = place;
        return true;
    }

    private Hash32 OwnCommitment(TurnRecord turn) => _domain.Commitment(turn.Number, pairing.Player, turn.Own!);

    private (Hash32 A, Hash32 B) Commitments(TurnRecord turn) =>
        pairing.BySeat(OwnCommitment(turn), turn.OtherCommitment!.Value);

    private Signature OwnSignature(TurnRecord turn) =>
        pairing.Key.Sign(_domain.Turn(turn, pairing.Player, Commitments(turn)));

    private Task SaveAsync(TurnRecord current) => SaveAsync(Position with { Current = current });

    private async Task SaveAsync(Position next)
    {
        await save(next).ConfigureAwait(false);
        Position = next;
    }
}
