using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>Checks reveals from chain data alone. It needs no key and no vault, and trusts only the node.</summary>
/// <param name="connection">The chain to ask.</param>
public sealed class DecisionReplayer(WaxsealConnection connection)
{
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
        if (all is [] && receipt.DecodeAllEvents<BatchLeafRevealedEventDTO>() is [var leaf, ..])
        {
            return Failed(
                $"The transaction reveals leaves of batch {leaf.Event.BatchId}, not a single decision. Verify a "
                + "leaf's proof against that batch, or replay its manifest.");
        }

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

    private async Task<ReplayedReveal> ReplayAsync(
        RevealLog log, ReplayOptions expected, CancellationToken cancellationToken)
    {
        var contract = await DecisionContract.OpenAsync(connection, log.Contract, cancellationToken)
            .ConfigureAwait(false);
        var state = await contract.GetAsync(log.CommitId, cancellationToken).ConfigureAwait(false);
        return await new RevealVerifier(connection, contract, expected, log)
            .VerifyAsync(state, log.ToDecision(state.Decision?.Nonce), cancellationToken).ConfigureAwait(false);
    }
}
