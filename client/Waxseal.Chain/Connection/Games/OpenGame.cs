using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A game that the vault has to see finished.</summary>
/// <param name="Kind">The <see cref="IGameKind.Name"/> that can finish it.</param>
/// <param name="Contract">Its contract.</param>
/// <param name="Id">Null until the transaction that stakes on it is confirmed.</param>
/// <param name="Plan">The moves still to be played, as its kind reads them. They are secret.</param>
public sealed record OpenGame(string Kind, Address Contract, long? Id = null, string? Plan = null)
{
    /// <summary>Names its lock and its stake's transaction. Unlike the id, it never changes.</summary>
    public string Ticket { get; init; } = Guid.CreateVersion7().ToString("N");

    /// <summary>When it was listed.</summary>
    public DateTimeOffset Since { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>What was asked for, so that asking again after a failure finds this game.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Intent { get; init; }

    /// <summary>The transaction that staked, whose receipt gives the id again after a reorganisation.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Hash32? StakeHash { get; init; }

    /// <summary>Its kind and id, and never its plan.</summary>
    public override string ToString() => $"{Kind} {Id}".TrimEnd();
}

/// <summary>
/// Cancelled while staking. <see cref="GameLedger.ResolveAsync"/> tells whether the stake went through.
/// </summary>
public sealed class StakeInterruptedException : OperationCanceledException
{
    internal StakeInterruptedException(OpenGame game, OperationCanceledException cause)
        : base(cause.Message, cause, cause.CancellationToken) => Game = game;

    /// <summary>The game, which is listed without an id.</summary>
    public OpenGame Game { get; }
}

/// <summary>What came of resuming one game.</summary>
public sealed record ResumeOutcome
{
    [JsonConstructor]
    internal ResumeOutcome(OpenGame game, object? result, Exception? error = null) =>
        (Game, Result, Error) = (game, result, error);

    /// <summary>The game, under the last id that it was known to have.</summary>
    public OpenGame Game { get; }

    /// <summary>What its kind's <see cref="IGameKind.PlayAsync"/> returned; null if it failed.</summary>
    public object? Result { get; }

    /// <summary>Why it is still unfinished.</summary>
    [JsonConverter(typeof(ErrorJsonConverter))]
    public Exception? Error { get; }

    /// <summary>Takes it apart, as in a <c>foreach</c> over several.</summary>
    public void Deconstruct(out OpenGame game, out object? result, out Exception? error) =>
        (game, result, error) = (Game, Result, Error);
}
