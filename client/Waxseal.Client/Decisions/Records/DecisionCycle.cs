using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>One decision committed, revealed at once, and checked.</summary>
/// <param name="Decision">What was sealed and is now public.</param>
/// <param name="Network">Where.</param>
/// <param name="DeployTx">The contract's deployment, if it is on record.</param>
/// <param name="Commit">The commit.</param>
/// <param name="Reveal">The reveal.</param>
/// <param name="OnchainVerify">The contract's own verdict.</param>
/// <param name="Replay">The verdict recomputed from chain data; null if that was skipped.</param>
internal sealed record DecisionCycle(
    Decision Decision,
    Network Network,
    Hash32? DeployTx,
    DecisionReceipt Commit,
    DecisionReceipt Reveal,
    bool OnchainVerify,
    ReplayResult? Replay)
{
    /// <summary>Why it failed its checks, or null.</summary>
    public string? Reason => Replay?.Reason ?? (OnchainVerify ? null : "The contract's verifyReplay answers false.");

    public static async Task<DecisionCycle> RunAsync(
        WaxsealConnection connection,
        Address? contract,
        Decision decision,
        bool toLog,
        bool replay,
        CancellationToken cancellationToken)
    {
        var client = new DecisionClient(connection, contract);
        var target = await client.OpenAsync(cancellationToken).ConfigureAwait(false);
        client.CheckRevealable(decision, target, toLog);

        var commit = await client.CommitAsync(decision, cancellationToken).ConfigureAwait(false);
        connection.Logger.LogInformation(
            "Committed. If this stops here, `waxseal decision reveal --commit-id {CommitId}` opens it.",
            commit.CommitId);
        var reveal = await client.RevealAsync(commit.CommitId, decision, toLog, cancellationToken)
            .ConfigureAwait(false);
        var confirmed = await target.VerifyReplayAsync(commit.CommitId, cancellationToken).ConfigureAwait(false);

        var expected = new ReplayOptions { Contract = target.Address, Committer = commit.Committer };
        var replayed = replay
            ? await new DecisionReplayer(connection).ReplayAsync(reveal.TxHash, expected, cancellationToken)
                .ConfigureAwait(false)
            : null;
        return new(decision, connection.Network, target.Deployed.TxHash, commit, reveal, confirmed, replayed);
    }

    public CycleRecord ToRecord() => new CycleRecord
    {
        Network = Network.Name,
        ChainId = Network.ChainId,
        Contract = Commit.Contract,
        DeployTx = DeployTx,
        CommitId = Commit.CommitId,
        CommitTx = Commit.TxHash,
    }.Revealed(Decision, Reveal.TxHash, OnchainVerify, Replay);
}
