using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Client.Decisions.Chat;

/// <summary>Where one answer was sealed. It holds no secret.</summary>
public sealed record ChatSeal
{
    internal ChatSeal()
    {
    }

    /// <summary>The commitment, if the answer was sealed on its own.</summary>
    public DecisionReceipt? Receipt { get; internal init; }

    /// <summary>The id that <see cref="DecisionBatcher.GetProofAsync"/> takes, if it went to a batcher.</summary>
    public long? DecisionId { get; internal init; }
}
