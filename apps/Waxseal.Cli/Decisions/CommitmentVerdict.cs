using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Decisions;

/// <summary>A commitment checked by its id: here against its published text, and by its own contract.</summary>
/// <param name="Reason">Why it is not verified, or null.</param>
internal sealed record CommitmentVerdict(
    CommitmentState State, Hash32? ReplayHash, bool ContractVerified, bool IsKnownCode, string? Reason)
{
    public static async Task<CommitmentVerdict> OfAsync(
        WaxsealConnection connection, Address? address, long commitId, CancellationToken cancellation)
    {
        var client = new DecisionClient(connection, address);
        var contract = await client.OpenAsync(cancellation);
        var state = await client.GetAsync(commitId, cancellation);
        if (state.Decision is not { } decision)
            return new(state, null, false, contract.IsKnownCode, $"Commitment {commitId} has not been revealed.");

        var (hash, confirmed) = (decision.ComputeHash(), await contract.VerifyReplayAsync(commitId, cancellation));
        var reason = hash != state.Hash ? "The revealed text does not give the committed hash."
            : !confirmed ? "The contract's verifyReplay answers false."
            : Array.Find(DecisionReplayer.FindingsOf(decision, modelHint: null), finding => !finding.Passed)?.Message;
        return new(state, hash, confirmed, contract.IsKnownCode, reason);
    }
}
