namespace Waxseal.Chain;

/// <summary>One step in following logs. Store its cursor together with its effect, and resume from that.</summary>
/// <typeparam name="TLog">A raw log, or a decoded event with its log.</typeparam>
/// <param name="Kind">What happened.</param>
/// <param name="Log">The log that was added; null for the other kinds.</param>
/// <param name="Cursor">The position after this update.</param>
public sealed record LogUpdate<TLog>(LogUpdateKind Kind, TLog? Log, LogCursor Cursor)
    where TLog : class;

/// <summary>What a <see cref="LogUpdate{TLog}"/> reports.</summary>
public enum LogUpdateKind
{
    /// <summary>A log, which has the connection's confirmations.</summary>
    Added,

    /// <summary>Every log up to the cursor's block has been given, and there are more blocks to search.</summary>
    Progress,

    /// <summary>Every log up to the newest confirmed block has been given.</summary>
    CaughtUp,

    /// <summary>
    /// The chain has changed. Undo every log of the blocks after the cursor's: those that still stand are given again.
    /// </summary>
    Reorganized,
}
