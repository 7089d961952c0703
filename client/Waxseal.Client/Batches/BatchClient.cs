using Waxseal.Client.Chain;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Commits, opens and checks batches, on a <c>BatchCommitment</c> contract or one of ClawCommit's. Any number of
/// threads may share one client.
/// </summary>
/// <param name="connection">The chain and the signer. Reading needs no signer.</param>
/// <param name="contract">The contract's address; by default the one in the deployment record.</param>
public sealed partial class BatchClient(WaxsealConnection connection, Address? contract = null)
{
    private BatchContract? _contract;

    /// <summary>
    /// Verifies a manifest and commits its root. After an interruption, committing the same manifest again finishes the
    /// first transaction instead of making a second.
    /// </summary>
    /// <exception cref="ArgumentException">A decision holds the signing key.</exception>
    /// <exception cref="BatchMismatchException">The manifest has been changed since it was built.</exception>
    public async Task<BatchReceipt> CommitAsync(
        string manifestPath, IProgress<BatchProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        using var manifest = ManifestReader.Open(manifestPath, progress);
        return await CommitAsync(manifest, keptKey: null, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Commits a manifest that is read from a stream, in the same way.</summary>
    /// <exception cref="ArgumentException">A decision holds the signing key.</exception>
    /// <exception cref="BatchMismatchException">The manifest has been changed since it was built.</exception>
    public Task<BatchReceipt> CommitAsync(ManifestReader manifest, CancellationToken cancellationToken = default) =>
        CommitAsync(manifest ?? throw new ArgumentNullException(nameof(manifest)), keptKey: null, cancellationToken);

    /// <summary>One batch.</summary>
    /// <exception cref="WaxsealException">There is no such batch.</exception>
    public async Task<BatchState> GetAsync(long batchId, CancellationToken cancellationToken = default)
    {
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        return await target.GetAsync(batchId, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Opens leaves of a manifest, in as many transactions as they need. Leaves that are open already are passed over,
    /// so after an interruption the same call goes on where it stopped.
    /// </summary>
    /// <param name="batchId">One of the signer's batches.</param>
    /// <param name="manifestPath">The manifest that it was committed from.</param>
    /// <param name="leafIndexes">The leaves, in the order to open them.</param>
    /// <param name="toLog">Only log the text, at a fraction of the cost of keeping it in the contract.</param>
    /// <param name="progress">Told of the work as it goes.</param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    /// <exception cref="ArgumentException">
    /// An index is bad, or a leaf is too large or holds the signing key.
    /// </exception>
    /// <exception cref="WaxsealException">The batch is someone else's, or is not this manifest's.</exception>
    public async Task<BatchReveal> RevealAsync(
        long batchId,
        string manifestPath,
        IEnumerable<int> leafIndexes,
        bool toLog = false,
        IProgress<BatchProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var proofs = await BatchManifest.ProveAsync(manifestPath, leafIndexes, progress, cancellationToken)
            .ConfigureAwait(false);
        return await RevealAsync(batchId, proofs, toLog, progress, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Opens leaves from their proofs, in the same way. Text that would not open is never sent to the node.
    /// </summary>
    /// <param name="batchId">One of the signer's batches.</param>
    /// <param name="proofs">The leaves, in the order to open them.</param>
    /// <param name="toLog">Only log the text, at a fraction of the cost of keeping it in the contract.</param>
    /// <param name="progress">Told of the work as it goes.</param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    /// <exception cref="ArgumentException">A leaf is repeated, is too large or holds the signing key.</exception>
    /// <exception cref="WaxsealException">The batch is someone else's, or a proof is not of this batch.</exception>
    public async Task<BatchReveal> RevealAsync(
        long batchId,
        IReadOnlyList<LeafProof> proofs,
        bool toLog = false,
        IProgress<BatchProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(proofs);
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        var batch = await GetOwnAsync(target, batchId, proofs, cancellationToken).ConfigureAwait(false);
        return await new LeafRevealer(connection, target, batch, toLog)
            .RevealAsync(proofs, progress, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Recomputes a manifest, and compares its root, model, size and hash with a batch on chain.</summary>
    /// <exception cref="BatchInputException">The file is not a manifest.</exception>
    /// <exception cref="WaxsealException">There is no such batch.</exception>
    public async Task<BatchVerdict> ReplayAsync(
        long batchId,
        string manifestPath,
        IProgress<BatchProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using var manifest = ManifestReader.Open(manifestPath, progress);
        return await ReplayAsync(batchId, manifest, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Replays a manifest that is read from a stream, in the same way.</summary>
    /// <exception cref="BatchInputException">It is not a manifest.</exception>
    /// <exception cref="WaxsealException">There is no such batch.</exception>
    public async Task<BatchVerdict> ReplayAsync(
        long batchId, ManifestReader manifest, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(manifest);
        var batch = await GetAsync(batchId, cancellationToken).ConfigureAwait(false);
        var (summary, own) = await manifest.CheckAsync(cancellationToken).ConfigureAwait(false);
        var reason = summary is null ? own.Reason : MismatchOf(() => batch.RequireSame(summary));
        return new BatchVerdict(batch, reason) { UnsealedKeys = own.UnsealedKeys };
    }

    /// <summary>
    /// Checks that a proof places its decision in a batch on chain. The check is made here, so the decision is not
    /// shown to the node, and it is as strict on ClawCommit's contract as on Waxseal's.
    /// </summary>
    /// <exception cref="WaxsealException">There is no such batch.</exception>
    public async Task<BatchVerdict> VerifyAsync(
        long batchId, LeafProof proof, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(proof);
        var batch = await GetAsync(batchId, cancellationToken).ConfigureAwait(false);
        var reason = MismatchOf(() =>
        {
            batch.RequireLeaf(proof, "proof");
            batch.RequireSame("proof", "manifest hash", batch.ManifestHash, proof.ManifestHash);
        });
        return new BatchVerdict(batch, reason) { UnsealedKeys = proof.UnsealedKeys };
    }

    /// <summary>The contract, found and recognised on first use.</summary>
    internal async Task<BatchContract> OpenAsync(CancellationToken cancellationToken) =>
        _contract ??= await BatchContract.OpenAsync(connection, contract, cancellationToken).ConfigureAwait(false);

    /// <param name="manifest">What to commit.</param>
    /// <param name="keptKey">A key for the transaction that the caller forgets once it has recorded the result.</param>
    /// <param name="cancellationToken">Stops waiting.</param>
    /// <param name="intent">
    /// Names the rows of a manifest whose nonces are made afresh on each attempt. The receipt may then be that of an
    /// interrupted attempt, and so of its manifest.
    /// </param>
    internal async Task<BatchReceipt> CommitAsync(
        ManifestReader manifest, string? keptKey, CancellationToken cancellationToken, Hash32? intent = null)
    {
        connection.RequireWritable();
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        var batch = await new CommitCheck(connection, target).RunAsync(manifest, cancellationToken)
            .ConfigureAwait(false);

        var commit = new CommitBatchFunction
        {
            MerkleRoot = batch.Root,
            LeafCount = (uint)batch.LeafCount,
            ModelVersion = batch.ModelVersion,
            ManifestHash = batch.ManifestHash,
        };
        var call = TransactionRequest.Of(target.Address, commit) with
        {
            Key = keptKey ?? $"batch/commit/{target.Address}/{batch.ManifestHash}",
            ForgetWhenDone = keptKey is null,
            Intent = intent is null ? null : $"batch/commit/{target.Address}/{connection.Player}/{intent}",
        };
        var mined = await connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
        if (mined.EventsOf<BatchCommittedEventDTO>(target.Address) is not [var committed])
            throw new WaxsealException($"Transaction {mined.Hash()} succeeded, but committed no batch.");

        return new BatchReceipt(
            (long)committed.BatchId,
            batch with { Root = new Hash32(committed.MerkleRoot), ManifestHash = new Hash32(committed.ManifestHash) },
            target.Address,
            connection.Player,
            mined.Hash(),
            (long)mined.BlockNumber.Value,
            (long)mined.GasUsed.Value);
    }

    /// <summary>The batch to reveal. If the leaves are of a batch nearby, the error names its id.</summary>
    private static async Task<BatchState> GetOwnAsync(
        BatchContract target, long batchId, IReadOnlyList<LeafProof> proofs, CancellationToken cancellationToken)
    {
        var batch = await target.FindAsync(batchId, cancellationToken).ConfigureAwait(false);
        if (proofs is [var first, ..] && batch?.Root != first.Root
            && await target.FindNearAsync(batchId, first.Root, cancellationToken).ConfigureAwait(false) is { } found)
        {
            throw new BatchMismatchException(
                $"The root {first.Root} is that of your batch {found}, not of batch {batchId}. A reorganisation can "
                + "change an id. Nothing was revealed.");
        }

        return batch ?? throw target.NoSuchBatch(batchId);
    }

    private static string? MismatchOf(Action check)
    {
        try
        {
            check();
            return null;
        }
        catch (BatchMismatchException mismatch)
        {
            return mismatch.Message;
        }
    }
}
