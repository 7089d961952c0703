using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;

namespace Waxseal.Client.Decisions;

/// <summary>One decision committed, revealed at once, and checked.</summary>
public sealed record DecisionCycle
{
    [JsonConstructor]
    internal DecisionCycle(DecisionReceipt commit, RevealedDecision reveal, ReplayResult? replay, CycleRecord record) =>
        (Commit, Reveal, Replay, Record) = (commit, reveal, replay, record);

    /// <summary>The commit.</summary>
    public DecisionReceipt Commit { get; }

    /// <summary>The reveal, with what is now public.</summary>
    public RevealedDecision Reveal { get; }

    /// <summary>The reveal as read back from its transaction; null if that was skipped.</summary>
    public ReplayResult? Replay { get; }

    /// <summary>All of it in ClawCommit's form, for a file or a report.</summary>
    public CycleRecord Record { get; }

    /// <summary>The outcome of both the reveal's check and the replay.</summary>
    [JsonIgnore]
    public Verdict Verdict => Replay is { Verified: false } ? Replay.Verdict : Reveal.Verdict;

    internal static async Task<DecisionCycle> RunAsync(
        WaxsealConnection connection,
        DecisionContract target,
        Decision decision,
        CycleOptions options,
        CancellationToken cancellationToken)
    {
        var (anyNonce, toLog) = (options.AnyNonce, options.ToLog);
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
        var revealed = await writer.VerifyAsync(reveal, state, decision, toLog, cancellationToken)
            .ConfigureAwait(false);

        var expected = new ReplayOptions { Contract = target.Address, Committer = commit.Committer };
        var replay = options.SkipReplay
            ? null
            : await new DecisionReplayer(connection).ReplayAsync(reveal.TxHash, expected, cancellationToken)
                .ConfigureAwait(false);
        var record = new CycleRecord
        {
            Network = connection.Network.Name,
            ChainId = connection.Network.ChainId,
            Contract = commit.Contract,
            DeployTx = target.Deployed.TxHash,
            CommitId = commit.CommitId,
            CommitTx = commit.TxHash,
        };
        return new(
            commit, revealed, replay, record.Revealed(decision, reveal.TxHash, revealed.ContractVerified, replay));
    }
}
