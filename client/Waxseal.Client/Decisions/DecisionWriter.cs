using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>Sends commits and reveals to one contract. Repeating one that was interrupted finishes it.</summary>
internal sealed class DecisionWriter(WaxsealConnection connection, DecisionContract target)
{
    private readonly DecisionCheck _check = new(connection, target);
    private readonly DecisionSecrets _secrets = new(connection, target.Address);

    public CommitIds Ids { get; } = new(connection, target);

    /// <summary>Names a decision whatever its nonce.</summary>
    public static Hash32 HashOfTexts(Decision decision) => (decision with { Nonce = "" }).ComputeHash();

    /// <param name="decision">What to seal.</param>
    /// <param name="anyNonce">
    /// Whether its nonce was made for this attempt, so that an interrupted attempt at the same texts will do as well.
    /// </param>
    /// <param name="cycle">
    /// For a reveal that follows at once: its kind, and any key that the commit stays under until it is forgotten.
    /// </param>
    /// <param name="cancellationToken">Stops waiting.</param>
    public async Task<SealedDecision> CommitAsync(
        Decision decision, bool anyNonce, (string? Key, bool ToLog)? cycle, CancellationToken cancellationToken)
    {
        await _check.BeforeCommitAsync(decision, cycle?.ToLog, cancellationToken).ConfigureAwait(false);
        if (Nonces.IsGuessable(decision.Nonce))
            connection.Logger.LogWarning(Nonces.GuessableWarning);

        var hash = decision.ComputeHash();
        await _secrets.KeepAsync(hash, decision, cancellationToken).ConfigureAwait(false);

        // The key outlives only an interrupted send, so that the same decision can be committed again on purpose.
        var call = TransactionRequest.Of(target.Address, new CommitDecisionFunction { Hash = hash }) with
        {
            Key = cycle?.Key ?? $"decision/commit/{target.Address}/{hash}",
            ForgetWhenDone = cycle?.Key is null,
            Intent = anyNonce && cycle?.Key is null
                ? $"decision/commit/{target.Address}/{connection.Player}/{HashOfTexts(decision)}"
                : null,
        };
        var receipt = CommitIn(await connection.SendAsync(call, cancellationToken).ConfigureAwait(false));
        await Ids.RecordAsync(receipt).ConfigureAwait(false);
        if (receipt.Hash == hash)
            return new SealedDecision(receipt, decision);
        if (await _secrets.FindReadableAsync(receipt.Hash, cancellationToken).ConfigureAwait(false) is { } earlier)
            return new SealedDecision(receipt, earlier);

        // The interrupted attempt has lost its nonce, and could never be opened.
        await connection.ForgetSentAsync(call.Key, cancellationToken).ConfigureAwait(false);
        return await CommitAsync(decision, anyNonce: false, cycle, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Frees a cycle's key if its commitment has since been opened by other means.</summary>
    public async Task ForgetIfRevealedAsync(string key, CancellationToken cancellationToken)
    {
        if (await connection.FindSentAsync(key, cancellationToken).ConfigureAwait(false) is not { } mined)
            return;

        var commitId = CommitIn(mined).CommitId;
        if (await target.FindAsync(commitId, cancellationToken).ConfigureAwait(false) is { IsRevealed: true }
            && !await connection.HasSentAsync(RevealKey(commitId), cancellationToken).ConfigureAwait(false))
            await connection.ForgetSentAsync(key, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Opens a commitment, with the vault's decision if none is given.</summary>
    public async Task<DecisionReceipt> RevealAsync(
        CommitmentState state, Decision? decision, bool toLog, CancellationToken cancellationToken)
    {
        // Checked here and not left to the simulation, which would show the text to the node.
        var key = RevealKey(state.CommitId);
        if (state.Committer != connection.Player)
            throw DecisionRevertMessages.Of<OnlyCommitterError>();
        if (state.IsRevealed && !await connection.HasSentAsync(key, cancellationToken).ConfigureAwait(false))
            throw DecisionRevertMessages.Of<AlreadyRevealedError>();

        decision ??= await _secrets.FindAsync(state.Hash, cancellationToken).ConfigureAwait(false)
            ?? throw new WaxsealException(
                $"This vault has no decision for commitment {state.CommitId}. Use the vault that committed it, or "
                + "give its prompt, output, model version and nonce.");
        _check.RequirePublishable(decision, toLog);
        if (decision.ComputeHash() != state.Hash)
            throw DecisionRevertMessages.Of<HashMismatchError>();

        try
        {
            var call = RevealCall(state.CommitId, decision, toLog)
                with
            { Key = key, ForgetWhenDone = true, IsUrgent = true };
            var mined = await connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
            return ReceiptOf(mined, state.CommitId, state.Hash);
        }
        catch (WaxsealException error) when (!toLog && target.CanLog && RevealLimits.IsTooLarge(error))
        {
            throw new WaxsealException(
                $"{RevealLimits.CauseOf(error)} Reveal its {decision.Size()} bytes of text to the log instead, "
                + "which costs far less than keeping them.", error).With(Remedy.RevealToLog);
        }
    }

    /// <summary>Checks a reveal that has just been mined, from the state that it opened.</summary>
    public async Task<RevealedDecision> VerifyAsync(
        DecisionReceipt reveal, CommitmentState before, Decision decision, bool toLog, CancellationToken cancellation)
    {
        var open = before with { Disclosure = toLog ? Disclosure.Logged : Disclosure.Kept };
        var check = await new RevealVerifier(connection, target).VerifyAsync(open, decision, cancellation)
            .ConfigureAwait(false);
        return new RevealedDecision(reveal, decision, check.Verdict, check.ContractVerified);
    }

    private string RevealKey(long commitId) => $"decision/reveal/{target.Address}/{commitId}";

    private TransactionRequest RevealCall(long commitId, Decision decision, bool toLog) => toLog
        ? TransactionRequest.Of(target.Address, new RevealDecisionToLogFunction
        {
            CommitId = commitId,
            Prompt = decision.Prompt,
            Output = decision.Output,
            ModelVersion = decision.ModelVersion,
            DecisionNonce = decision.Nonce,
        })
        : TransactionRequest.Of(target.Address, new RevealDecisionFunction
        {
            CommitId = commitId,
            Prompt = decision.Prompt,
            Output = decision.Output,
            ModelVersion = decision.ModelVersion,
            DecisionNonce = decision.Nonce,
        });

    private DecisionReceipt CommitIn(TransactionReceipt mined) =>
        mined.EventsOf<CommitCreatedEventDTO>(target.Address) is [var created]
            ? ReceiptOf(mined, (long)created.CommitId, new Hash32(created.Hash))
            : throw new WaxsealException($"Transaction {mined.Hash()} succeeded, but made no commitment.");

    private DecisionReceipt ReceiptOf(TransactionReceipt mined, long commitId, Hash32 hash) => new()
    {
        CommitId = commitId,
        Hash = hash,
        Contract = target.Address,
        Committer = connection.Player,
        TxHash = mined.Hash(),
        BlockNumber = (long)mined.BlockNumber.Value,
        GasUsed = (long)mined.GasUsed.Value,
    };
}
