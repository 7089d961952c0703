namespace Waxseal.Client.Indexing;

/// <summary>Whether an index's lists can be relied on.</summary>
public enum IndexState
{
    /// <summary>It has yet to reach the newest confirmed block, so its lists are of an earlier one.</summary>
    Building,

    /// <summary>It had every confirmed block when it was last written.</summary>
    Live,

    /// <summary>The node does not search logs, or has pruned those that are needed.</summary>
    LogsUnavailable,

    /// <summary>Indexing failed, and is being tried again.</summary>
    Stalled,
}

/// <summary>How far an index has come.</summary>
/// <param name="State">Whether it is up to date.</param>
/// <param name="Block">The last block that it holds; null if it holds none.</param>
/// <param name="ChainTime">The chain's time, reckoned from when the index was last written.</param>
/// <param name="Cursor">Where its events end, for <see cref="GameIndex.WatchAsync"/>.</param>
/// <param name="Problem">Why it has stopped, if it has.</param>
public sealed record IndexStatus(
    IndexState State, long? Block, DateTimeOffset ChainTime, string Cursor, string? Problem);

/// <summary>What an <see cref="IndexEvent"/> reports.</summary>
public enum IndexEventKind
{
    /// <summary>A game is new, has changed, or is back as it was before a reorganisation.</summary>
    Changed,

    /// <summary>A reorganisation has undone a game's creation.</summary>
    Removed,

    /// <summary>The blocks after this one were undone. An event follows for each game that they had changed.</summary>
    Reorganized,

    /// <summary>The cursor is not from this build of the index. Forget every game: all are given again.</summary>
    Reset,
}

/// <summary>One change to an index.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Cursor">The position after it.</param>
/// <param name="Block">The block that made the change, or the last that still stands; null for a reset.</param>
/// <param name="Game">The game as it now is, or as it was when it was removed.</param>
public sealed record IndexEvent(IndexEventKind Kind, string Cursor, long? Block, IndexedGame? Game);
