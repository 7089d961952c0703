namespace Waxseal.Client.Decisions;

/// <summary>Makes a commitment's record from the chain alone, so it holds only what is public.</summary>
internal static class ChainRecord
{
    public static async Task<CycleRecord> ReadAsync(
        WaxsealConnection connection, DecisionContract contract, long commitId, CancellationToken cancellationToken)
    {
        var state = await contract.GetAsync(commitId, cancellationToken).ConfigureAwait(false);
        var history = new DecisionHistory(connection, contract);
        var record = new CycleRecord
        {
            Network = connection.Network.Name,
            ChainId = connection.Network.ChainId,
            Contract = contract.Address,
            DeployTx = contract.Deployed.TxHash,
            CommitId = commitId,
            CommitTx = (await history.FindCommitAsync(state, cancellationToken).ConfigureAwait(false))?.TxHash,
            OnchainVerify = "pending",
            Replay = "pending",
        };
        if (!state.IsRevealed)
            return record;

        var log = await history.FindRevealAsync(state, cancellationToken).ConfigureAwait(false);
        var decision = log.ToDecision(state.Decision?.Nonce);
        var expected = new ReplayOptions { Contract = contract.Address, CommitId = commitId };
        var replay = await new DecisionReplayer(connection).ReplayAsync(log.TxHash, expected, cancellationToken)
            .ConfigureAwait(false);
        var confirmed = await contract.VerifyReplayAsync(commitId, cancellationToken).ConfigureAwait(false);
        return record.Revealed(decision, log.TxHash, confirmed, replay);
    }
}
