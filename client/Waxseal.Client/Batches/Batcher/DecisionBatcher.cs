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
    private readonly VaultLease _exclusiveUse;
    private readonly long _firstId;
    private readonly BatcherJournal _journal;
    private readonly DecisionInbox _inbox;
    private readonly BatchAnchor _anchor;
    private readonly AnchorSchedule _schedule;
    private readonly ProofCache _proofs = new();
    private readonly CancellationTokenSource _closing;
    private readonly Lazy<Task> _closed;
    private readonly Task _anchoring;

    private DecisionBatcher(
        WaxsealConnection connection,
        DecisionBatcherOptions options,
        VaultLease exclusiveUse,
        long firstId,
        BatcherJournal journal,
        DecisionInbox inbox,
        BatchAnchor anchor)
    {
        (_signingKey, _options) = (SigningKeyCheck.For(connection), options);
        (_exclusiveUse, _journal, _inbox, _anchor) = (exclusiveUse, journal, inbox, anchor);
        (_firstId, _closing) = (firstId, CancellationTokenSource.CreateLinkedTokenSource(exclusiveUse.Lost));
        _schedule = new AnchorSchedule(journal, inbox, anchor, options, connection);
        _closed = new Lazy<Task>(CloseAsync);
        _anchoring = Task.Run(() => _schedule.RunAsync(_closing.Token));
    }

    /// <summary>The model that its decisions are sealed with, unless one names another.</summary>
    public string ModelVersion => _options.ModelVersion;

    /// <summary>How many decisions are durable but not yet on chain.</summary>
    public long WaitingCount => Math.Max(0, _inbox.Count - _anchor.Count);

    /// <summary>
    /// Why the last attempt to anchor in the background failed, or null. It keeps trying, except after a
    /// <see cref="LeaseLostException"/>: then it has stopped, and a new batcher must take over.
    /// </summary>
    public Exception? LastFailure => Loss ?? _schedule.LastFailure;

    private LeaseLostException? Loss => _exclusiveUse.Lost.IsCancellationRequested ? new("this batcher") : null;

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
            throw SigningKeyCheck.FoundIn("The model version");

        var client = new BatchClient(connection, options.Contract);
        var contract = await client.OpenAsync(cancellationToken).ConfigureAwait(false);
        var registry = new BatcherRegistry(connection);
        var folder = registry.FolderOf(contract.Address, options.ModelVersion);
        var exclusiveUse = await LockAsync(folder, cancellationToken).ConfigureAwait(false);
        try
        {
            var journal = new BatcherJournal(folder);
            var anchored = await journal.ReadAnchoredCountAsync(cancellationToken).ConfigureAwait(false);
            var count = await journal.ReadCountAsync(cancellationToken).ConfigureAwait(false);
            var firstId = await registry.FirstIdAsync(contract.Address, options.ModelVersion, count, cancellationToken)
                .ConfigureAwait(false);
            var anchor = new BatchAnchor(connection, client, journal, options, exclusiveUse, firstId, anchored);
            AtomicFile.CreatePrivateFolder(anchor.ManifestFolder);
            await registry
                .RecordAsync(
                    new(contract.Address, options.ModelVersion, anchor.ManifestFolder, options.MaxCount),
                    cancellationToken)
                .ConfigureAwait(false);
            return new(connection, options, exclusiveUse, firstId, journal, new(journal, count), anchor);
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
    /// <returns>
    /// The decision's id, which stays valid across restarts. A vault's first batcher on a chain counts from 0, and each
    /// later one from a number of its own, so that no id means two decisions.
    /// </returns>
    /// <exception cref="ArgumentException">The text holds the signing key, is not valid, or is over 16 MiB.</exception>
    /// <exception cref="LeaseLostException">The batcher has lost its lock on the vault, and has stopped.</exception>
    public Task<long> AddAsync(string prompt, string output, CancellationToken cancellationToken = default) =>
        AddFromModelAsync(prompt, output, ModelVersion, cancellationToken);

    /// <summary>
    /// Takes a decision that any model made. A batch has one model, so each change of model starts another batch.
    /// </summary>
    /// <inheritdoc cref="AddAsync"/>
    public async Task<long> AddFromModelAsync(
        string prompt, string output, string modelVersion, CancellationToken cancellationToken = default)
    {
        var otherModel = modelVersion == ModelVersion ? null : modelVersion;
        if (modelVersion != ModelVersion)
            ManifestBuilder.EncodeModelVersion(modelVersion);

        // Refused now, as one such decision would later hold up every other in its batch.
        var nonce = Nonces.Generate();
        if (EntryStream.LineOf(new BatchEntry(prompt, output, nonce)).Length > BatchManifest.MaxRowBytes)
            throw new ArgumentException(
                $"The decision is larger than the limit of {BatchManifest.MaxRowBytes >> 20} MiB.");
        if (_signingKey.IsIn(prompt) || _signingKey.IsIn(output) || _signingKey.IsIn(otherModel.AsSpan()))
            throw SigningKeyCheck.FoundIn("The decision");

        cancellationToken.ThrowIfCancellationRequested();
        RequireLease();
        var decision = new WaitingDecision(prompt, output, nonce, _options.TimeProvider.GetUtcNow());
        return _firstId + await _inbox.AddAsync(decision with { ModelVersion = otherModel }).ConfigureAwait(false);
    }

    /// <summary>
    /// Anchors every decision added so far, now. If it fails they stay in the vault, to be tried again.
    /// </summary>
    public async Task FlushAsync(CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_closed.IsValueCreated, this);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, _closing.Token);
        try
        {
            for (var end = _inbox.Count; _anchor.Count < end;)
                await _anchor.AnchorAsync(_anchor.Count, end, stop.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (Loss is { } loss)
        {
            throw loss;
        }
    }

    /// <summary>Waits until a decision is anchored, and returns its proof.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No decision has this id.</exception>
    /// <exception cref="ObjectDisposedException">The batcher stopped first.</exception>
    public async Task<AnchoredDecision> GetProofAsync(long decisionId, CancellationToken cancellationToken = default)
    {
        using var waking = _exclusiveUse.Lost.Register(_anchor.Anchored.Raise);
        while (true)
        {
            var anchored = _anchor.Anchored.Next;
            if (await FindProofAsync(decisionId, cancellationToken).ConfigureAwait(false) is { } decision)
                return decision;
            RequireLease();
            await anchored.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>A decision's proof, or null while it is waiting to be anchored.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No decision has this id.</exception>
    public async Task<AnchoredDecision?> FindProofAsync(long decisionId, CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_closed.IsValueCreated, this);
        if (decisionId < _firstId || decisionId - _firstId >= _inbox.Count)
        {
            throw new ArgumentOutOfRangeException(
                nameof(decisionId),
                $"This batcher has given no id {decisionId}. Its ids start at {_firstId}; one with another signer, "
                + "contract or model has others.");
        }

        var number = decisionId - _firstId;
        if (number >= _anchor.Count)
            return null;

        var batch = await _journal.ReadBatchOfAsync(number, cancellationToken).ConfigureAwait(false);
        var (plan, receipt) = batch;
        var path = _anchor.FindManifest(batch);
        var proof = await _proofs.GetAsync(path, receipt.Batch, (int)(number - plan.FirstId), cancellationToken)
            .ConfigureAwait(false);
        return proof.Nonce == BatcherJournal.GapNonce
            ? throw new VaultException($"The vault's copy of decision {decisionId} was damaged, so it is not sealed.")
            : new AnchoredDecision(receipt, proof, path);
    }

    /// <summary>
    /// Stops without anchoring. What is waiting stays in the vault for the next start; flush first to send it.
    /// </summary>
    public ValueTask DisposeAsync() => new(_closed.Value);

    private static async Task<VaultLease> LockAsync(VaultFolder folder, CancellationToken cancellationToken)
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

    private void RequireLease()
    {
        if (Loss is { } loss)
            throw loss;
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
