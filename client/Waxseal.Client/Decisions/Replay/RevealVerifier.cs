using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Decisions.Gemini;

namespace Waxseal.Client.Decisions;

/// <summary>The one place that decides whether a revealed decision is verified, however it was come by.</summary>
/// <param name="connection">The chain to ask.</param>
/// <param name="contract">The contract that holds the commitment.</param>
/// <param name="expected">What the verifier insists on, if anything.</param>
/// <param name="log">The reveal's log, if the text was taken from one.</param>
internal sealed class RevealVerifier(
    WaxsealConnection connection, DecisionContract contract, ReplayOptions? expected = null, RevealLog? log = null)
{
    public async Task<ReplayedReveal> VerifyAsync(
        CommitmentState state, Decision decision, CancellationToken cancellationToken)
    {
        var reveal = new ReplayedReveal(state, decision)
        {
            IsKnownCode = contract.IsKnownCode,
            ContractVerified = state.IsRevealed
                && await contract.VerifyReplayAsync(state.CommitId, cancellationToken).ConfigureAwait(false),
        };
        if (Mismatch(reveal) is { } reason)
            return reveal with { Reason = reason };

        // For known code the commit's log changes no verdict, and only a replay reports its transaction.
        if (log is not null || !contract.IsKnownCode)
            reveal = await WithCommitAsync(reveal, cancellationToken).ConfigureAwait(false);
        return GeminiCheck.Of(decision, expected?.Model) is { } finding
            ? reveal with { Findings = [finding], Reason = reveal.Reason ?? (finding.Passed ? null : finding.Message) }
            : reveal;
    }

    private string? Mismatch(ReplayedReveal reveal)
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
        if (!state.IsRevealed || (log is not null && state.Committer != log.Committer) || keptOtherText)
            return $"What {state.Contract} holds for commitment {state.CommitId} contradicts the reveal's log.";
        if (!reveal.ContractVerified)
            return "The contract's verifyReplay answers false.";
        if (expected?.Committer is { } committer && state.Committer != committer)
            return $"The committer is {state.Committer}, not {committer}.";
        return expected is { RequireKnownCode: true } && !reveal.IsKnownCode
            ? $"The code at {state.Contract} is not Waxseal's."
            : null;
    }

    // Unknown code may have changed its hash since, but it cannot change the log that it wrote at the time.
    private async Task<ReplayedReveal> WithCommitAsync(ReplayedReveal reveal, CancellationToken cancellationToken)
    {
        try
        {
            var history = new DecisionHistory(connection, contract);
            var commit = await history.FindCommitAsync(reveal.Commitment, cancellationToken).ConfigureAwait(false);
            if (commit?.Block <= (log?.Block ?? long.MaxValue))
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
