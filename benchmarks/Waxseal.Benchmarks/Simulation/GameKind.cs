namespace Waxseal.Benchmarks.Simulation;

/// <summary>How to recognise a sort of game on the chain. Each event has the game's id as its first topic.</summary>
/// <param name="Name">As the vault names it.</param>
/// <param name="Contract">The contract that holds the stakes.</param>
/// <param name="Opened">The event whose second topic is the host.</param>
/// <param name="Joined">The event of the guest's stake.</param>
/// <param name="Ended">The events of a payout or a refund.</param>
internal sealed record GameKind(string Name, string Contract, string Opened, string Joined, params string[] Ended)
{
    public static GameKind Game { get; } = new(
        "game",
        "Game",
        "GameCreated(uint256,address,uint256)",
        "PlayerJoined(uint256,address)",
        "GameEnded(uint256,uint8)");

    public static GameKind Duel { get; } = new(
        "duel",
        "DuelManager",
        "DuelCreated(uint256,address,address,uint256)",
        "DuelAccepted(uint256,address)",
        "DuelResolved(uint256,address,uint256)",
        "DuelCancelled(uint256)")
    { TableContract = "DuelResolver" };

    public static GameKind Match { get; } = new(
        "match",
        "RockPaperScissors",
        "GameCreated(uint256,address,uint256,uint256)",
        "PlayerJoined(uint256,address)",
        "GameFinished(uint256,address,uint256)",
        "GameCancelled(uint256)");

    public static GameKind Channel { get; } = new(
        "channel",
        "MatchChannel",
        "ChannelOpened(uint256,address,address,uint256,uint256,uint256)",
        "ChannelJoined(uint256,address,address)",
        "ChannelClosed(uint256,uint8)")
    { StakeWord = 1 };

    public static GameKind Arcade { get; } = new(
        "arcade",
        "Arcade",
        "MatchOpened(uint256,address,address)",
        "MatchJoined(uint256,address)",
        "MatchEnded(uint256,uint8,uint8,uint8)")
    { StakeWord = null, TableView = "matchOf(uint256)" };

    public static GameKind Wager { get; } = new(
        "wager",
        "Wager",
        "WagerOpened(uint256,address,address,address,address,uint128,bytes32,uint40,uint32)",
        "GuestMoved(uint256,uint24)",
        "WagerEnded(uint256,uint8,uint24)")
    { StakeWord = 2 };

    public static IReadOnlyList<GameKind> All { get; } = [Game, Duel, Match, Channel, Arcade, Wager];

    /// <summary>Which word of the opening event's data is the stake.</summary>
    public int? StakeWord { get; private init; } = 0;

    public string TableContract { get; private init; } = Contract;

    /// <summary>The view whose answer starts with the game's table.</summary>
    public string TableView { get; private init; } = "tableOf(uint256)";
}
