namespace Waxseal.Primitives;

/// <summary>A move and its salt: what each game's commit call takes, and what its reveal call takes later.</summary>
public sealed record SealedMove
{
    /// <summary>Restores a sealed move from its stored parts.</summary>
    /// <exception cref="ArgumentException">The move is not rock, paper or scissors.</exception>
    public SealedMove(Move move, Salt salt)
    {
        ArgumentNullException.ThrowIfNull(salt);
        if (!Enum.IsDefined(move))
            throw new ArgumentException($"A move is 1 (rock), 2 (paper) or 3 (scissors), not {(byte)move}.");
        (Move, Salt) = (move, salt);
    }

    /// <summary>The move.</summary>
    public Move Move { get; }

    /// <summary>The salt, which is secret until the reveal.</summary>
    public Salt Salt { get; }

    /// <summary>Seals a move with a fresh salt.</summary>
    public static SealedMove Create(Move move) => new(move, Salt.Generate());

    /// <summary>For <c>Game.play</c>: SHA-256 of <see cref="GameReveal"/>.</summary>
    public Hash32 GameCommitment() => Sha256.HashText(GameReveal());

    /// <summary>For <c>Game.reveal</c>: the move's digit, a hyphen and the salt in hex.</summary>
    public string GameReveal() => $"{(byte)Move}-{Salt.ToHex()}";

    /// <summary>For <c>DuelResolver.commitMove</c>: Keccak-256 of the two texts of <see cref="DuelReveal"/>.</summary>
    public Hash32 DuelCommitment()
    {
        var (move, salt) = DuelReveal();
        return Keccak256.HashText(move + salt);
    }

    /// <summary>For <c>DuelResolver.revealMove</c>: the move's name in lower case, and the salt in hex.</summary>
    public (string Move, string Salt) DuelReveal() => (Move.ToString().ToLowerInvariant(), Salt.ToHex());

    /// <summary>
    /// For <c>RockPaperScissors.commitMove</c>: Keccak-256 of the move's byte and the salt's 32. Its reveal takes
    /// <see cref="Move"/> and <see cref="Salt"/> as they are.
    /// </summary>
    public Hash32 MatchCommitment() => Keccak256.Hash([(byte)Move, .. Salt.AsSpan()]);

    /// <summary>A placeholder, so that the move cannot slip into a log.</summary>
    public override string ToString() => Guard.Redacted;
}
