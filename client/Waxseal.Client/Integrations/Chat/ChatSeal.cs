using System.Text.Json.Serialization;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Client.Decisions.Chat;

/// <summary>Where one answer was sealed. It holds no secret.</summary>
public sealed record ChatSeal
{
    [JsonConstructor]
    internal ChatSeal()
    {
    }

    /// <summary>The commitment, if the answer was sealed on its own.</summary>
    [JsonInclude]
    public DecisionReceipt? Receipt { get; internal init; }

    /// <summary>The id that <see cref="DecisionBatcher.GetProofAsync"/> takes, if it went to a batcher.</summary>
    [JsonInclude]
    public long? DecisionId { get; internal init; }

    /// <summary>The entry's id, if it went to a trail.</summary>
    [JsonInclude]
    public string? EntryId { get; internal init; }
}
