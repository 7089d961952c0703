using System.Globalization;
using System.Security.Cryptography;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>A contract that says who wins, and how its moves are written.</summary>
public sealed record WagerRules
{
    /// <summary>The contract whose moves are <c>rock</c>, <c>paper</c> and <c>scissors</c>.</summary>
    public const string RockPaperScissors = "RockPaperScissorsRules";

    /// <summary>The contract whose moves divide 100 troops among three fields, as in <c>50-30-20</c>.</summary>
    public const string Blotto = "BlottoRules";

    private const uint MaxMove = (1 << 24) - 1;
    private const int Troops = 100;

    private WagerRules(Address address, string? name) => (Address, Name) = (address, name);

    /// <summary>The contract.</summary>
    public Address Address { get; }

    /// <summary><see cref="RockPaperScissors"/> or <see cref="Blotto"/>; null for code that is not known.</summary>
    public string? Name { get; }

    /// <summary>Recognises the rules at an address by their code. A proxy or a delegated key is never known.</summary>
    public static Task<WagerRules> ReadAsync(
        ChainConnection connection, Address address, CancellationToken cancellationToken = default) =>
        ReadAsync(connection, address, block: null, mustExist: false, cancellationToken);

    /// <summary>Reads a move, or <c>random</c>. Under unknown rules a move is a number, which is not checked.</summary>
    /// <exception cref="FormatException">It is not a legal move.</exception>
    public uint ParseMove(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        uint? move = (Name, text.Trim().ToUpperInvariant()) switch
        {
            (RockPaperScissors, "RANDOM") => (uint)RandomNumberGenerator.GetInt32(1, 4),
            (RockPaperScissors, "ROCK") => 1,
            (RockPaperScissors, "PAPER") => 2,
            (RockPaperScissors, "SCISSORS") => 3,
            (Blotto, "RANDOM") => RandomDivision(),
            (Blotto, var fields) => fields.Split('-', ',').Select(Number).ToArray()
                is [<= Troops and var a, <= Troops and var b, <= Troops and var c] ? (a << 16) | (b << 8) | c : null,
            (_, var number) => Number(number),
        };
        return move is { } legal && Allows(legal) ? legal : throw new FormatException(Explanation);
    }

    /// <summary>Writes a move as <see cref="ParseMove"/> reads it.</summary>
    public string FormatMove(uint move) => Name switch
    {
        RockPaperScissors when Allows(move) => move == 1 ? "rock" : move == 2 ? "paper" : "scissors",
        Blotto => $"{move >> 16}-{(byte)(move >> 8)}-{(byte)move}",
        _ => $"{move}",
    };

    internal static async Task<WagerRules> ReadAsync(
        ChainConnection connection, Address address, long? block, bool mustExist, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(connection);
        var code = await connection.Node.GetCodeAsync(address, block, cancellationToken).ConfigureAwait(false);
        if (mustExist && code.Length == 0)
            throw new WaxsealException($"No confirmed block has rules at {address}. Nothing was staked.");
        var name = ContractCatalog.Identify(code)?.Name;
        return new(address, name is RockPaperScissors or Blotto ? name : null);
    }

    // Asking the contract would show a secret move to the node.
    internal void RequireLegal(uint move)
    {
        if (!Allows(move))
            throw new ArgumentException(Explanation);
    }

    private string Explanation => Name switch
    {
        RockPaperScissors => "A move is rock, paper or scissors.",
        Blotto => "A move divides 100 troops among three fields, as in 50-30-20.",
        _ => $"Under the rules at {Address}, a move is a number from 0 to {MaxMove}.",
    };

    private static uint? Number(string text) =>
        uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static uint RandomDivision()
    {
        while (true)
        {
            var (a, b) = (RandomNumberGenerator.GetInt32(Troops + 1), RandomNumberGenerator.GetInt32(Troops + 1));
            if (a + b <= Troops)
                return (uint)((a << 16) | (b << 8) | (Troops - a - b));
        }
    }

    private bool Allows(uint move) => move <= MaxMove && Name switch
    {
        RockPaperScissors => move is >= 1 and <= 3,
        Blotto => (move >> 16) + (byte)(move >> 8) + (byte)move == Troops,
        _ => true,
    };
}
