using System.CommandLine;
using System.Numerics;
using Waxseal.Cli.Common;
using Waxseal.Client.Games;

namespace Waxseal.Cli.Games;

/// <summary>The options that the playing commands share. Read one that a command needs with <c>Require</c>.</summary>
internal static class GameOptions
{
    public static Option<long?> Id { get; } = Options.Number("--id", "The game's number.");

    public static Option<BigInteger?> Stake { get; } =
        Options.Amount("--stake", "What each player stakes. Joining refuses any other, and needs it for real money.");

    public static Option<Strategy?> Move { get; } = Options.Parsed<Strategy?>(
        "--move",
        "rock, paper, scissors or random. You are asked if it is absent.",
        "move",
        text => Strategy.Parse(text) is var move && move == Strategy.Random ? move : Strategy.ParseMove(text));

    public static Option<Strategy?> Moves { get; } = Options.Parsed<Strategy?>(
        "--moves",
        "Moves separated by commas, which repeat, or random. You are asked each turn if it is absent.",
        "list",
        Strategy.Parse).Alias("--move");

    public static Option<int?> Turns { get; } =
        new("--turns") { Description = "The most turns to play: an odd number up to 65535.", HelpName = "n" };

    public static Option<int?> Timeout { get; } = new("--timeout")
    {
        Description = "How long each commit and each reveal may take, from 300. [default: 600]",
        HelpName = "seconds",
    };

    public static Option<int?> MaxTurns { get; } =
        new("--max-turns") { Description = "Refuse a match of more turns than this.", HelpName = "n" };

    public static Option<int?> MinTimeout { get; } = new("--min-timeout")
    {
        Description = "Refuse a match that gives less time than this for a commit or a reveal.",
        HelpName = "seconds",
    };

    /// <summary>For a command that takes <see cref="MaxTurns"/> and <see cref="MinTimeout"/>.</summary>
    public static JoinLimits JoinLimitsOf(Invocation run) => new()
    {
        MaxTurns = run.Get(MaxTurns),
        MinTimeout = run.Get(MinTimeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
    };
}
