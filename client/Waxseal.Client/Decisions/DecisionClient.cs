using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>
/// Seals single decisions and opens them, on a <c>DecisionCommitment</c> contract or one of ClawCommit's. Any number of
/// threads may share one client.
/// </summary>
/// <param name="connection">The chain, the signer and the vault. Reading needs no signer.</param>
/// <param name="contract">The contract's address; by default the one in the deployment record.</param>
public sealed class DecisionClient(WaxsealConnection connection, Address? contract = null)
{
    private const int ReadsAtOnce = 8;

    private DecisionContract? _contract;

    /// <summary>
    /// Seals a decision with a fresh nonce. All of it is durable in the vault before anything is sent.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The text holds the signing key, or is too large ever to be revealed.
    /// </exception>
    public Task<DecisionReceipt> CommitAsync(
        string prompt, string output, string modelVersion, CancellationToken cancellationToken = default) =>
        CommitAsync(Decision.Create(prompt, output, modelVersion), cancellationToken);

    /// <summary>
    /// Seals a decision. All of it is durable in the vault before anything is sent. After an interruption, committing
    /// the same decision again finishes the first transaction instead of making a second.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The text holds the signing key, or is too large ever to be revealed.
    /// </exception>
    public async Task<DecisionReceipt> CommitAsync(Decision decision, CancellationToken cancellationToken = default)
    {
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        CheckCommittable(decision, target);
        if (Nonces.IsGuessable(decision.Nonce))
            connection.Logger.LogWarning(Nonces.GuessableWarning);
        if (decision.Size() > target.KeptLimit)
            connection.Logger.LogWarning(
                "This decision is too large to keep on chain; reveal it to the log (--to-log).");

        // Filed by hash, which is known before sending, so a crash that loses the id loses nothing.
        var hash = decision.ComputeHash();
        await Secrets(target).TryAddAsync(hash.ToString(), decision, cancellationToken).ConfigureAwait(false);

        var call = ContractCall.Of(target.Address, new CommitDecisionFunction { Hash = hash });
        var mined = await SendOnceAsync(call, $"commit/{target.Address}/{hash}", cancellationToken)
            .ConfigureAwait(false);
        return mined.EventsOf<CommitCreatedEventDTO>(target.Address) is [var created]
            ? ReceiptOf(mined, target, (long)created.CommitId, hash)
            : throw new WaxsealException($"Transaction {mined.Hash()} succeeded, but made no commitment.");
    }

    /// <summary>Opens a commitment with the decision that the vault holds for it.</summary>
    /// <param name="commitId">One of the signer's commitments.</param>
    /// <param name="toLog">Only log the text, at a fraction of the cost of keeping it in the contract.</param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    /// <exception cref="WaxsealException">It is someone else's, is already open, or is not in this vault.</exception>
    public Task<DecisionReceipt> RevealAsync(
        long commitId, bool toLog = false, CancellationToken cancellationToken = default) =>
        RevealWithAsync(commitId, null, toLog, cancellationToken);

    /// <summary>
    /// Opens a commitment with the given decision. Text that would not open it is never sent to the node.
    /// </summary>
    /// <param name="commitId">One of the signer's commitments.</param>
    /// <param name="decision">Exactly what was committed.</param>
    /// <param name="toLog">Only log the text, at a fraction of the cost of keeping it in the contract.</param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    /// <exception cref="WaxsealException">It is someone else's, is already open, or has another hash.</exception>
    public Task<DecisionReceipt> RevealAsync(
        long commitId, Decision decision, bool toLog = false, CancellationToken cancellationToken = default) =>
        RevealWithAsync(
            commitId, decision ?? throw new ArgumentNullException(nameof(decision)), toLog, cancellationToken);

    /// <summary>One commitment, with its text if that was revealed in either way.</summary>
    /// <exception cref="WaxsealException">There is no such commitment.</exception>
    public async Task<CommitmentState> GetAsync(long commitId, CancellationToken cancellationToken = default)
    {
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        var state = await target.GetAsync(commitId, cancellationToken).ConfigureAwait(false);
        if (state.Disclosure != Disclosure.Logged)
            return state;

        var history = new DecisionHistory(connection, target);
        return state with { Decision = await history.ReadLoggedAsync(state, cancellationToken).ConfigureAwait(false) };
    }

    /// <summary>Commitments in order of id, sealed ones included. Every id is read, so none can be missed.</summary>
    /// <param name="committer">Whose to list; by default everyone's.</param>
    /// <param name="fromId">The first id to look at.</param>
    /// <param name="cancellationToken">Stops the listing.</param>
    public async IAsyncEnumerable<CommitmentState> ListAsync(
        Address? committer = null,
        long fromId = 0,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(fromId);
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        var count = await target.CountAsync(cancellationToken).ConfigureAwait(false);
        for (var first = fromId; first < count; first += ReadsAtOnce)
        {
            var reads = Enumerable.Range(0, (int)Math.Min(ReadsAtOnce, count - first))
                .Select(offset => target.GetAsync(first + offset, cancellationToken));
            foreach (var state in await Task.WhenAll(reads).ConfigureAwait(false))
            {
                if (committer is null || state.Committer == committer.Value)
                    yield return state;
            }
        }
    }

    /// <summary>The decision that this vault holds for a committed hash, or null.</summary>
    public async Task<Decision?> FindInVaultAsync(Hash32 hash, CancellationToken cancellationToken = default)
    {
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        return await Secrets(target).FindAsync<Decision>(hash.ToString(), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The contract, found and recognised on first use.</summary>
    internal async Task<DecisionContract> OpenAsync(CancellationToken cancellationToken) =>
        _contract ??= await DecisionContract.OpenAsync(connection, contract, cancellationToken).ConfigureAwait(false);

    /// <summary>Refuses a decision that this kind of reveal must not, or cannot, publish.</summary>
    internal void CheckRevealable(Decision decision, DecisionContract target, bool toLog)
    {
        CheckCommittable(decision, target);
        if (toLog && !target.CanLog)
            throw new WaxsealException(
                $"{target.Address} has ClawCommit's calls alone, so it cannot reveal to the log.");
        if (!toLog && decision.Size() > target.KeptLimit)
        {
            throw new ArgumentException(
                $"One transaction can keep at most {target.KeptLimit} bytes of text on chain, and this decision has "
                + $"{decision.Size()}. Reveal it to the log instead (--to-log).");
        }
    }

    private void CheckCommittable(Decision decision, DecisionContract target)
    {
        ArgumentNullException.ThrowIfNull(decision);
        RevealLimits.RefuseOver("The decision", decision.Size(), target.CanLog ? RevealLimits.ToLog : target.KeptLimit);
        var signingKey = SigningKeyCheck.For(connection);
        foreach (var (name, text) in decision.Fields())
        {
            if (signingKey.IsIn(text))
                throw SigningKeyCheck.Refusal($"The {name}");
        }
    }

    private async Task<DecisionReceipt> RevealWithAsync(
        long commitId, Decision? decision, bool toLog, CancellationToken cancellationToken)
    {
        // Checked here and not left to the simulation, which would show the text to the node.
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        var state = await target.GetAsync(commitId, cancellationToken).ConfigureAwait(false);
        if (state.Committer != connection.Player)
            throw DecisionRefusals.Of<OnlyCommitterError>();
        if (state.IsRevealed)
            throw DecisionRefusals.Of<AlreadyRevealedError>();

        decision ??= await FindInVaultAsync(state.Hash, cancellationToken).ConfigureAwait(false)
            ?? throw new WaxsealException(
                $"This vault has no decision for commitment {commitId}. Use the vault that committed it, or give its "
                + "prompt, output, model version and nonce.");
        CheckRevealable(decision, target, toLog);
        if (decision.ComputeHash() != state.Hash)
            throw DecisionRefusals.Of<HashMismatchError>();

        var call = RevealCall(target.Address, commitId, decision, toLog);
        var mined = await SendOnceAsync(call, $"reveal/{target.Address}/{commitId}", cancellationToken)
            .ConfigureAwait(false);
        return ReceiptOf(mined, target, commitId, state.Hash);
    }

    private static ContractCall RevealCall(Address target, long commitId, Decision decision, bool toLog) => toLog
        ? ContractCall.Of(target, new RevealDecisionToLogFunction
        {
            CommitId = commitId,
            Prompt = decision.Prompt,
            Output = decision.Output,
            ModelVersion = decision.ModelVersion,
            DecisionNonce = decision.Nonce,
        })
        : ContractCall.Of(target, new RevealDecisionFunction
        {
            CommitId = commitId,
            Prompt = decision.Prompt,
            Output = decision.Output,
            ModelVersion = decision.ModelVersion,
            DecisionNonce = decision.Nonce,
        });

    // The key outlives only an interrupted send, so that the same decision can be committed again on purpose.
    private Task<TransactionReceipt> SendOnceAsync(
        ContractCall call, string name, CancellationToken cancellationToken) =>
        connection.SendAsync(call with { Key = $"decision/{name}", ForgetWhenDone = true }, cancellationToken);

    private VaultFolder Secrets(DecisionContract target) => connection.Folder("decisions", target.Address);

    private DecisionReceipt ReceiptOf(TransactionReceipt mined, DecisionContract target, long commitId, Hash32 hash) =>
        new()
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
