using System.ComponentModel;
using System.Runtime.CompilerServices;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>
/// Seals single decisions and opens them, on a <c>DecisionCommitment</c> contract or one of ClawCommit's. Any number of
/// threads may share one client.
/// </summary>
/// <param name="connection">The chain, the signer and the vault. Reading needs no signer.</param>
/// <param name="contract">The contract's address; by default the one in the deployment record.</param>
public sealed partial class DecisionClient(WaxsealConnection connection, Address? contract = null)
{
    private DecisionContract? _contract;

    /// <summary>
    /// Seals a decision with a fresh nonce. All of it is durable in the vault before anything is sent. After an
    /// interruption, committing the same texts again finishes the first transaction instead of making a second.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The text holds the signing key, or is too large ever to be revealed.
    /// </exception>
    public async Task<DecisionReceipt> CommitAsync(
        string prompt, string output, string modelVersion, CancellationToken cancellationToken = default) =>
        (await SealAsync(Decision.Create(prompt, output, modelVersion), anyNonce: true, cancellationToken)
            .ConfigureAwait(false)).Receipt;

    /// <summary>
    /// Seals a decision. All of it is durable in the vault before anything is sent. After an interruption, committing
    /// the same decision again finishes the first transaction instead of making a second.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The text holds the signing key, or is too large ever to be revealed.
    /// </exception>
    public async Task<DecisionReceipt> CommitAsync(Decision decision, CancellationToken cancellationToken = default) =>
        (await SealAsync(decision, anyNonce: false, cancellationToken).ConfigureAwait(false)).Receipt;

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
        foreach (var page in Paging.Upwards(fromId, count - 1).Pages())
        {
            foreach (var state in await target.GetManyAsync(page, cancellationToken).ConfigureAwait(false))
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
        return await new DecisionSecrets(connection, target.Address).FindAsync(hash, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>The contract's address, once its code has been recognised.</summary>
    /// <exception cref="WaxsealException">There is no decision contract there.</exception>
    public async Task<Address> GetAddressAsync(CancellationToken cancellationToken = default) =>
        (await OpenAsync(cancellationToken).ConfigureAwait(false)).Address;

    /// <summary>The same as <see cref="FindInVaultAsync"/>, but a damaged entry is only warned of.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public async Task<Decision?> FindReadableAsync(Hash32 hash, CancellationToken cancellationToken = default)
    {
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        return await new DecisionSecrets(connection, target.Address).FindReadableAsync(hash, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Commits a decision, and returns what was sealed as well as the receipt.</summary>
    /// <param name="decision">What to seal.</param>
    /// <param name="anyNonce">
    /// Whether its nonce was made for this attempt. An interrupted attempt at the same texts is then finished instead,
    /// and the result has that one's nonce.
    /// </param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    /// <exception cref="ArgumentException">
    /// The text holds the signing key, or is too large ever to be revealed.
    /// </exception>
    public async Task<SealedDecision> SealAsync(
        Decision decision, bool anyNonce, CancellationToken cancellationToken = default)
    {
        var writer = await OpenWriterAsync(cancellationToken).ConfigureAwait(false);
        return await writer.CommitAsync(decision, anyNonce, cycle: null, cancellationToken).ConfigureAwait(false);
    }

    private async Task<DecisionContract> OpenAsync(CancellationToken cancellationToken) =>
        _contract ??= await DecisionContract.OpenAsync(connection, contract, cancellationToken).ConfigureAwait(false);

    private async Task<DecisionWriter> OpenWriterAsync(CancellationToken cancellationToken) =>
        new(connection, await OpenAsync(cancellationToken).ConfigureAwait(false));

    private async Task<DecisionReceipt> RevealWithAsync(
        long commitId, Decision? decision, bool toLog, CancellationToken cancellationToken)
    {
        var writer = await OpenWriterAsync(cancellationToken).ConfigureAwait(false);
        var state = await writer.Ids.ResolveAsync(commitId, decision?.ComputeHash(), cancellationToken)
            .ConfigureAwait(false);
        return await writer.RevealAsync(state, decision, toLog, cancellationToken).ConfigureAwait(false);
    }
}
