namespace Waxseal.Client.Trails;

/// <summary>Why something could not be done with a trail.</summary>
public enum TrailProblem
{
    /// <summary>The store is full, locked, damaged or of a newer format.</summary>
    Storage,

    /// <summary>There is no trail of that name.</summary>
    NoSuchTrail,

    /// <summary>The store has several trails of that name.</summary>
    AmbiguousName,

    /// <summary>There is no entry with that id, or it has no such revision.</summary>
    NoSuchEntry,

    /// <summary>The id is taken by an entry with other fields.</summary>
    Conflict,

    /// <summary>The entry was erased.</summary>
    Erased,

    /// <summary>No confirmed anchor covers the entry yet.</summary>
    NotAnchored,

    /// <summary>The chain has entries of this trail that the store lacks.</summary>
    Diverged,
}

/// <summary>Something could not be done with a trail. The message quotes no field's value.</summary>
/// <param name="problem">The kind of cause.</param>
/// <param name="message">The cause, and what to do about it.</param>
/// <param name="innerException">The storage's own error.</param>
public sealed class TrailException(TrailProblem problem, string message, Exception? innerException = null)
    : WaxsealException(message, innerException)
{
    /// <summary>The kind of cause.</summary>
    public TrailProblem Problem { get; } = problem;

    /// <summary>From <see cref="Trail.AddAllAsync"/>: which of its entries was refused, counting from 0.</summary>
    public long? Position { get; init; }

    internal static TrailException NoSuchEntry(string id) =>
        new(TrailProblem.NoSuchEntry, $"The trail has no entry with the id '{id}'.");

    internal static TrailException Erased(string id) =>
        new(TrailProblem.Erased, $"The entry '{id}' was erased. Its fields are gone, and its id cannot be used again.");
}
