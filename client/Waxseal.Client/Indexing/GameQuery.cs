using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>Which part of a game's life to list.</summary>
public enum GameListState
{
    /// <summary>Open, and not past its deadline: the lobby. The latest deadline comes first.</summary>
    Joinable,

    /// <summary>Waiting for a second player, in time or not. The latest deadline comes first.</summary>
    Open,

    /// <summary>Joined, and not yet settled. The newest comes first.</summary>
    Playing,

    /// <summary>Settled or cancelled: the history. The last to end comes first.</summary>
    Finished,
}

/// <summary>Which games to list. A game has to pass every test that is set.</summary>
public sealed record GameQuery
{
    /// <summary>The most games, or standings, on one page.</summary>
    public const int MaxLimit = 100;

    /// <summary>The kinds of game that are indexed.</summary>
    public static IReadOnlyList<string> Kinds { get; } = ["game", "duel", "match", "channel", "wager", "arcade"];

    /// <summary>Only those of one of the <see cref="Kinds"/>.</summary>
    public string? Kind { get; init; }

    /// <summary>Leaves out the arcade.</summary>
    public bool IsStaked { get; init; }

    /// <summary>Only those in which this player sits, or to which they are invited.</summary>
    public Address? Player { get; init; }

    /// <summary>Only those in this state; null for all, newest first.</summary>
    public GameListState? State { get; init; }

    /// <summary>Only those played for this token; <see cref="Address.NativeAsset"/> for ETH.</summary>
    public Address? Token { get; init; }

    /// <summary>The <see cref="GamePage.Next"/> of the page before, from the same query.</summary>
    public string? After { get; init; }

    /// <summary>The most games to return, from 1 to <see cref="MaxLimit"/>.</summary>
    public int Limit { get; init; } = 20;
}

/// <summary>One page of a list.</summary>
/// <param name="Games">Its games.</param>
/// <param name="Next">The <see cref="GameQuery.After"/> of the next page; null if this is the last.</param>
/// <param name="Status">The index just before the page was read. Its cursor leads on to every later change.</param>
public sealed record GamePage(IReadOnlyList<IndexedGame> Games, string? Next, IndexStatus Status);
