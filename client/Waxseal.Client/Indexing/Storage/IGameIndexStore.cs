namespace Waxseal.Client.Indexing;

/// <summary>
/// Holds named indexes, each a set of text values under ASCII keys in ordinal order. An implementation must be safe
/// for many threads and processes, must answer each read from one snapshot, and reports failure by throwing.
/// </summary>
public interface IGameIndexStore
{
    /// <summary>The entries under those of some keys that exist, in any order.</summary>
    Task<IReadOnlyList<IndexEntry>> FindAsync(
        string index, IReadOnlyList<string> keys, CancellationToken cancellationToken = default);

    /// <summary>The entries in a range, at a cost that does not grow with those that it leaves out.</summary>
    Task<IReadOnlyList<IndexEntry>> ListAsync(
        string index, IndexRange range, CancellationToken cancellationToken = default);

    /// <summary>Makes a write whole or not at all. A power cut may undo the latest writes, each whole.</summary>
    /// <returns>False, with nothing changed, if the guard's key does not have the expected value.</returns>
    Task<bool> TryWriteAsync(string index, IndexWrite write, CancellationToken cancellationToken = default);
}

/// <summary>One stored value.</summary>
/// <param name="Key">Where it is filed.</param>
/// <param name="Value">JSON text, or another entry's key.</param>
public sealed record IndexEntry(string Key, string Value);

/// <summary>The entries whose keys lie strictly between two others.</summary>
/// <param name="After">The lower bound.</param>
/// <param name="Before">The upper bound.</param>
/// <param name="Limit">The most entries to return.</param>
public sealed record IndexRange(string After, string Before, int Limit)
{
    /// <summary>Whether to start from the last key.</summary>
    public bool Descending { get; init; }

    /// <summary>Whether each value is the key of an entry that exists, whose value is given in its place.</summary>
    public bool FollowsLinks { get; init; }
}

/// <summary>One step of an index. No key occurs in it twice.</summary>
/// <param name="Guard">An entry to write, which fences the whole step.</param>
/// <param name="Expected">The value that the guard's key must have beforehand; null if it must have none.</param>
/// <param name="Entries">Entries to add or replace.</param>
/// <param name="Removals">Keys to remove. One that is missing is ignored.</param>
public sealed record IndexWrite(
    IndexEntry Guard, string? Expected, IReadOnlyList<IndexEntry> Entries, IReadOnlyList<string> Removals)
{
    /// <summary>Whether to remove every other entry of the index first.</summary>
    public bool Clears { get; init; }
}

/// <summary>An index could not be read or written.</summary>
/// <param name="message">The cause, and what to do about it.</param>
/// <param name="innerException">The storage's own error.</param>
public sealed class GameIndexException(string message, Exception? innerException = null)
    : WaxsealException(message, innerException);
