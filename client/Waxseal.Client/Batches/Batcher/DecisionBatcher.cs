using Waxseal.Client.Vault;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Seals the decisions of a service that decides all day. It takes them from any number of threads, makes each durable
/// in the vault, and anchors them on chain a batch at a time. After a crash or a restart it goes on where it stopped,
/// and no decision is lost or anchored twice.
/// </summary>
public sealed class DecisionBatcher : IAsyncDisposable
{
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(2);

    private readonly DecisionBatcherOptions _options;
    private readonly SigningKeyCheck _signingKey;
    private readonly IDisposable _exclusiveUse;
    private readonly BatcherJournal _journal;
    private readonly DecisionInbox _inbox;
    private readonly BatchAnchor _anchor;
    private readonly AnchorSchedule _schedule;
    private readonly ProofCache _proofs = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly Lazy<Task> _closed;
    private readonly Task _anchoring;

    private DecisionBatcher(
        WaxsealConnection connection,
        DecisionBatcherOptions options,
        IDisposable exclusiveUse,
        BatcherJournal journal,
        DecisionInbox inbox,
        BatchAnchor anchor)
    {
        (_signingKey, _options) = (SigningKeyCheck.For(connection), options);
        (_exclusiveUse, _journal, _inbox, _anchor) = (exclusiveUse, journal, inbox, anchor);
        _schedule = new AnchorSchedule(journal, inbox, anchor, options, connection);
        _closed = new Lazy<Task>(CloseAsync);
        _anchoring = Task.Run(() => _schedule.RunAsync(_closing.Token));
    }

    /// <summary>The model that its decisions are sealed with.</summary>
    public string ModelVersion => _options.ModelVersion;

    /// <summary>How many decisions are durable but not yet on chain.</summary>
    public long WaitingCount => Math.Max(0, _inbox.Count - _anchor.Count);

    /// <summary>Why the last attempt to anchor in the background failed, or null. It keeps trying.</summary>
    public Exception? LastFailure => _schedule.LastFailure;

    /// <summary>
    /// Starts a batcher, which takes over whatever the last one with this signer, contract and model left.
    /// </summary>
    /// <param name="connection">The chain, the signer and the vault. It must outlive the batcher.</param>
    /// <param name="options">The model, and when to anchor.</param>
    /// <param name="cancellationToken">Stops the start.</param>
    /// <exception cref="WaxsealException">
    /// Such a batcher is already running on this vault, or it could not write.
    /// </exception>
    public static async Task<DecisionBatcher> StartAsync(
        WaxsealConnection connection, DecisionBatcherOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        connection.RequireWritable();
        if (SigningKeyCheck.For(connection).IsIn(options.ModelVersion))
            throw SigningKeyCheck.Refusal("The model version");

        var client = new BatchClient(connection, options.Contract);
        var contract = await client.OpenAsync(cancellationToken).ConfigureAwait(false);
        var roster = new BatcherRoster(connection);
        var folder = roster.FolderOf(contract.Address, options.ModelVersion);
        var exclusiveUse = await LockAsync(folder, cancellationToken).ConfigureAwait(false);
        try
        {
            var journal = new BatcherJournal(folder);
            var anchored = await journal.ReadAnchoredCountAsync(cancellationToken).ConfigureAwait(false);
            var count = await journal.ReadCountAsync(cancellationToken).ConfigureAwait(false);
            var anchor = new BatchAnchor(connection, client, journal, options, anchored);
            AtomicFile.CreatePrivateFolder(anchor.ManifestFolder);
            await roster
                .RecordAsync(
                    new(contract.Address, options.ModelVersion, anchor.ManifestFolder, options.MaxCount),
                    cancellationToken)
                .ConfigureAwait(false);
            return new DecisionBatcher(connection, options, exclusiveUse, journal, new(journal, count), anchor);
        }
        catch
        {
            exclusiveUse.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Takes a decision and gives it a fresh nonce. It is durable when this returns; the chain is not awaited.
    /// </summary>
    /// <returns>The decision's id, which counts from 0 and stays valid across restarts.</returns>
    /// <exception cref="ArgumentException">The text holds the signing key, is not valid, or is over 16 MiB.</exception>
    public async Task<long> AddAsync(string prompt, string output, CancellationToken cancellationToken = default)
    {
        // Refused now, as one such decision would later hold up every other in its batch.
        var nonce = Nonces.Generate();
        if (EntryStream.LineOf(new BatchEntry(prompt, output, nonce)).Length > BatchManifest.MaxRowBytes)
            throw new ArgumentException(
                $"The decision is larger than the limit of {BatchManifest.MaxRowBytes >> 20} MiB.");
        if (_signingKey.IsIn(prompt) || _signingKey.IsIn(output))
            throw SigningKeyCheck.Refusal("The decision");

        cancellationToken.ThrowIfCancellationRequested();
        return await _inbox.AddAsync(new WaitingDecision(prompt, output, nonce, _options.TimeProvider.GetUtcNow()))
            .ConfigureAwait(false);
    }

    /// <summary>
    /// Anchors every decision added so far, now. If it fails they stay in the vault, to be tried again.
    /// </summary>
    public async Task FlushAsync(CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_closed.IsValueCreated, this);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, _closing.Token);
        for (var end = _inbox.Count; _anchor.Count < end;)
            await _anchor.AnchorAsync(_anchor.Count, end, stop.Token).ConfigureAwait(false);
    }

    /// <summary>Waits until a decision is anchored, and returns its proof.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No decision has this id.</exception>
    /// <exception cref="ObjectDisposedException">The batcher stopped first.</exception>
    public async Task<AnchoredDecision> GetProofAsync(long decisionId, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            var anchored = _anchor.Anchored.Next;
            if (await FindProofAsync(decisionId, cancellationToken).ConfigureAwait(false) is { } decision)
                return decision;
            await anchored.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>A decision's proof, or null while it is waiting to be anchored.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No decision has this id.</exception>
    public async Task<AnchoredDecision?> FindProofAsync(long decisionId, CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_closed.IsValueCreated, this);
        ArgumentOutOfRangeException.ThrowIfNegative(decisionId);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(decisionId, _inbox.Count);
        if (decisionId >= _anchor.Count)
            return null;

        var (plan, receipt) = await _journal.ReadBatchOfAsync(decisionId, cancellationToken).ConfigureAwait(false);
        var path = Path.Combine(_anchor.ManifestFolder, plan.ManifestName);
        var proof = await _proofs.GetAsync(path, receipt.Batch, (int)(decisionId - plan.FirstId), cancellationToken)
            .ConfigureAwait(false);
        return proof.Nonce == BatcherJournal.GapNonce
            ? throw new VaultException($"The vault's copy of decision {decisionId} was damaged, so it is not sealed.")
            : new AnchoredDecision(receipt, proof, path);
    }

    /// <summary>
    /// Stops without anchoring. What is waiting stays in the vault for the next start; flush first to send it.
    /// </summary>
    public ValueTask DisposeAsync() => new(_closed.Value);

    private static async Task<IDisposable> LockAsync(VaultFolder folder, CancellationToken cancellationToken)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        timeout.CancelAfter(LockTimeout);
        try
        {
            return await folder.LockAsync(timeout.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            throw new BatcherRunningException();
        }
    }

    private async Task CloseAsync()
    {
        await _inbox.CloseAsync().ConfigureAwait(false);
        await _closing.CancelAsync().ConfigureAwait(false);
        await _anchoring.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _anchor.CloseAsync().ConfigureAwait(false);
        _anchor.Anchored.Raise();
        _anchor.Dispose();
        _closing.Dispose();
        _exclusiveUse.Dispose();
    }
}
