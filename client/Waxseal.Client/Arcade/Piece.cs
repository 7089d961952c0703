using System.Globalization;
using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

/// <summary>One token of any ERC-721 collection.</summary>
/// <param name="Collection">The collection's contract.</param>
/// <param name="TokenId">The token's number in it.</param>
public sealed record Piece(Address Collection, BigInteger TokenId)
{
    /// <summary>The token's number in its collection.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger TokenId { get; } = TokenId.Sign >= 0 && TokenId.GetBitLength() <= 256
        ? TokenId
        : throw new ArgumentException("A token id is a whole number from 0 that fits in 256 bits.", nameof(TokenId));

    /// <summary>The token's number and its collection.</summary>
    public override string ToString() => $"piece {TokenId} of {Collection}";
}

/// <summary>A piece's results in the arcade since its owner last reset them.</summary>
/// <param name="Wins">By play, or because the opponent did not reveal.</param>
/// <param name="Losses">By play, by not revealing, or by leaving a match against the house too long.</param>
/// <param name="Ties">Matches in which both moves were the same.</param>
/// <param name="Resets">How many times the record has been reset.</param>
public sealed record PieceRecord(long Wins, long Losses, long Ties, long Resets);

/// <summary>How a monster looks. Each part is a number from 0 to 19.</summary>
public sealed record PieceParts
{
    private const int Last = 19;

    /// <summary>Chooses the parts.</summary>
    /// <exception cref="ArgumentException">One is out of range.</exception>
    public PieceParts(int background, int head, int torso, int legs) => (Background, Head, Torso, Legs) = (
        Checked(background, nameof(background)),
        Checked(head, nameof(head)),
        Checked(torso, nameof(torso)),
        Checked(legs, nameof(legs)));

    /// <summary>The scene behind it.</summary>
    public int Background { get; }

    /// <summary>Its head and face.</summary>
    public int Head { get; }

    /// <summary>Its body and arms.</summary>
    public int Torso { get; }

    /// <summary>Its legs and tail.</summary>
    public int Legs { get; }

    /// <summary>Reads four numbers separated by commas, such as <c>3,14,1,5</c>.</summary>
    /// <exception cref="FormatException">It is not four numbers.</exception>
    public static PieceParts Parse(string text)
    {
        return text.Split(',', StringSplitOptions.TrimEntries) is [var background, var head, var torso, var legs]
            ? new PieceParts(Number(background), Number(head), Number(torso), Number(legs))
            : throw Malformed();

        static int Number(string part) =>
            int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw Malformed();

        static FormatException Malformed() =>
            new($"Give the background, head, torso and legs as four numbers from 0 to {Last}, such as 3,14,1,5.");
    }

    private static int Checked(int part, string name) => part is >= 0 and <= Last
        ? part
        : throw new ArgumentException($"The {name} must be from 0 to {Last}, not {part}.");
}
