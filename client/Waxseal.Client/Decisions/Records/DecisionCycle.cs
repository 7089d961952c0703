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
        bool anyNonce,
        bool toLog,
        bool replay,
        CancellationToken cancellationToken)
    {
        var target = await DecisionContract.OpenAsync(connection, contract, cancellationToken).ConfigureAwait(false);
        var writer = new DecisionWriter(connection, target);

        // The commit stays under this key until the reveal is done. An equal cycle that is running keeps its own.
        var name = $"{target.Address}/{(anyNonce ? DecisionWriter.HashOfTexts(decision) : decision.ComputeHash())}";
        using var turn = await connection.Folder("cycles", connection.Player).TryLockAsync(name, cancellationToken)
            .ConfigureAwait(false);
        var key = turn is null ? null : $"decision/cycle/{name}";
        if (key is not null)
            await writer.ForgetIfRevealedAsync(key, cancellationToken).ConfigureAwait(false);

        (var commit, decision) = await writer.CommitAsync(decision, anyNonce, (key, toLog), cancellationToken)
            .ConfigureAwait(false);
        connection.Logger.LogInformation(
            "Committed as {CommitId}. If this stops here, running it again goes on to the reveal.", commit.CommitId);
        var state = await writer.Ids.ResolveAsync(commit.CommitId, commit.Hash, cancellationToken)
            .ConfigureAwait(false);
        var reveal = await writer.RevealAsync(state, decision, toLog, cancellationToken).ConfigureAwait(false);
        if (key is not null)
            await connection.ForgetSentAsync(key, CancellationToken.None).ConfigureAwait(false);

        commit = commit with { CommitId = reveal.CommitId };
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
