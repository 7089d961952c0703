using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>Checks reveals from chain data alone. It needs no key and no vault, and trusts only the node.</summary>
/// <param name="connection">The chain to ask.</param>
public sealed class DecisionReplayer(WaxsealConnection connection)
{
    private static IReadOnlyList<IReplayCheck> Checks => Installed<IReplayCheck>.All;

    /// <summary>
    /// Hashes the text that a transaction revealed, directly or through an account, and compares it with what was
    /// committed. A failed check is a result with a reason, not an exception.
    /// </summary>
    /// <param name="txHash">The reveal's transaction.</param>
    /// <param name="expected">Whose commitment it must be; by default anyone's, on any contract.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <exception cref="NodeUnreachableException">The node does not answer.</exception>
    public async Task<ReplayResult> ReplayAsync(
        Hash32 txHash, ReplayOptions? expected = null, CancellationToken cancellationToken = default)
    {
        expected ??= new();
        var receipt = await connection.Node.GetReceiptAsync(txHash, cancellationToken).ConfigureAwait(false);
        if (receipt is null)
            return Failed($"{connection.Network} has no mined transaction {txHash}. Check the hash and the network.");
        if (receipt.Status?.Value != 1)
            return Failed("The transaction reverted, so it revealed nothing.");

        var all = RevealLog.AllIn(receipt.Logs).ToList();
        if (all is not [var first, ..])
            return Failed("The transaction reveals no single decision. Give the reveal's hash, not the commit's.");

        var onContract = all.FindAll(log => expected.Contract is not { } contract || log.Contract == contract);
        if (onContract is [])
            return Failed($"The reveal is on contract {first.Contract}, not on {expected.Contract}.");

        var wanted = onContract.FindAll(log => expected.CommitId is not { } commitId || log.CommitId == commitId);
        if (wanted is [])
            return Failed($"The reveal is of commitment {onContract[0].CommitId}, not of {expected.CommitId}.");

        var reveals = new List<ReplayedReveal>();
        try
        {
            foreach (var log in wanted)
                reveals.Add(await ReplayAsync(log, expected, cancellationToken).ConfigureAwait(false));
        }
        catch (WaxsealException error) when (error is not (NodeUnreachableException or NodeRefusedException))
        {
            return new ReplayResult(txHash, reveals, error.Message);
        }

        return new ReplayResult(txHash, reveals, reveals.Find(reveal => reveal.Reason is not null)?.Reason);

        ReplayResult Failed(string reason) => new(txHash, [], reason);
    }

    /// <summary>The checks of a decision's content that apply to it.</summary>
    internal static ReplayFinding[] FindingsOf(Decision decision, string? modelHint) =>
        [.. Checks.Select(check => check.Check(decision, modelHint)).OfType<ReplayFinding>()];

    private async Task<ReplayedReveal> ReplayAsync(
        RevealLog log, ReplayOptions expected, CancellationToken cancellationToken)
    {
        var contract = await DecisionContract.OpenAsync(connection, log.Contract, cancellationToken)
            .ConfigureAwait(false);
        var state = await contract.GetAsync(log.CommitId, cancellationToken).ConfigureAwait(false);
        var decision = log.ToDecision(state.Decision?.Nonce);
        var reveal = new ReplayedReveal(state, decision) { IsKnownCode = contract.IsKnownCode };
        if (Mismatch(reveal, log, expected) is { } reason)
            return reveal with { Reason = reason };

        reveal = await WithCommitAsync(reveal, contract, log, cancellationToken).ConfigureAwait(false);
        var findings = FindingsOf(reveal.Decision, expected.Model);
        return reveal with
        {
            Findings = findings,
            Reason = reveal.Reason ?? Array.Find(findings, finding => !finding.Passed)?.Message,
        };
    }

    private static string? Mismatch(ReplayedReveal reveal, RevealLog log, ReplayOptions expected)
    {
        var state = reveal.Commitment;
        if (reveal.ReplayHash != state.Hash)
        {
            // A contract takes any bytes for a string, and decoding replaces those that are not UTF-8.
            var isGarbled = reveal.Decision.Fields().Any(field => field.Text.Contains('\uFFFD'));
            return $"The revealed text hashes to {reveal.ReplayHash}, but commitment {state.CommitId} is {state.Hash}."
                + (isGarbled ? " It seems to hold bytes that are not UTF-8, which no decision may." : "");
        }

        var keptOtherText = state.Decision is { } kept && kept != reveal.Decision;
        if (!state.IsRevealed || state.Committer != log.Committer || keptOtherText)
            return $"What {state.Contract} holds for commitment {state.CommitId} contradicts the reveal's log.";
        if (expected.Committer is { } committer && state.Committer != committer)
            return $"The committer is {state.Committer}, not {committer}.";
        return expected.RequireKnownCode && !reveal.IsKnownCode
            ? $"The code at {state.Contract} is not Waxseal's."
            : null;
    }

    // Unknown code may have changed its hash since, but it cannot change the log that it wrote at the time.
    private async Task<ReplayedReveal> WithCommitAsync(
        ReplayedReveal reveal, DecisionContract contract, RevealLog log, CancellationToken cancellationToken)
    {
        try
        {
            var history = new DecisionHistory(connection, contract);
            var commit = await history.FindCommitAsync(reveal.Commitment, cancellationToken).ConfigureAwait(false);
            if (commit?.Block <= log.Block)
                return reveal with { CommitTx = commit.Value.TxHash };
            return contract.IsKnownCode ? reveal : reveal with
            {
                Reason = $"No log shows that hash being committed when {contract.Address} says it was. Either the "
                    + "contract has changed it since, or this node has dropped old logs.",
            };
        }
        catch (NodeRefusedException refusal)
        {
            connection.Logger.LogWarning("The commit's own log was not checked. {Cause}", refusal.Message);
            return reveal;
        }
    }
}
