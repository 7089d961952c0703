using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A game that the vault has to see finished.</summary>
/// <param name="Kind">The <see cref="ILedgerKind.Name"/> that can finish it.</param>
/// <param name="Contract">Its contract.</param>
/// <param name="Id">Null until the transaction that stakes on it is confirmed.</param>
/// <param name="Plan">The moves still to be played, as its kind reads them. They are secret.</param>
internal sealed record OpenGame(string Kind, Address Contract, long? Id = null, string? Plan = null)
{
    /// <summary>Names its lock and its stake's transaction. Unlike the id, it never changes.</summary>
    public string Ticket { get; init; } = Guid.CreateVersion7().ToString("N");

    public DateTimeOffset Since { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>What was asked for, so that asking again after a failure finds this game.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Intent { get; init; }

    /// <summary>The transaction that staked, whose receipt gives the id again after a reorganisation.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Hash32? StakeHash { get; init; }

    public override string ToString() => $"{Kind} {Id}".TrimEnd();
}

/// <summary>
/// Cancelled while staking. <see cref="GameLedger.ResolveAsync"/> tells whether the stake went through.
/// </summary>
internal sealed class EntryInterruptedException(OpenGame game, OperationCanceledException cause)
    : OperationCanceledException(cause.Message, cause, cause.CancellationToken)
{
    public OpenGame Game => game;
}
