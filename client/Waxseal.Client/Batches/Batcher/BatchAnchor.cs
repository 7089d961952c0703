using Microsoft.Extensions.Logging;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Takes waiting decisions to the chain: plan, manifest, transaction, record. Each step gives the same result when it
/// is repeated, so after a crash the next attempt just starts again from the top.
/// </summary>
internal sealed class BatchAnchor(
    WaxsealConnection connection,
    BatchClient client,
    BatcherJournal journal,
    DecisionBatcherOptions options,
    VaultLease lease,
    long idOffset,
    long anchoredCount) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private long _anchoredCount = anchoredCount;

    public string ManifestFolder { get; } =
        Path.GetFullPath(options.ManifestFolder ?? BatchClient.FolderIn(connection.Options.Home));

    /// <summary>How many decisions are on chain, which is also the id of the first that is not.</summary>
    public long Count => Volatile.Read(ref _anchoredCount);

    public Signal Anchored { get; } = new();

    /// <summary>
    /// Anchors one batch from this id, and below <paramref name="end"/>, unless that has been done meanwhile.
    /// </summary>
    public async Task AnchorAsync(long firstId, long end, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            // Asks the vault, as a record that reported failure may have been written all the same.
            Advance(await journal.ReadAnchoredCountAsync(cancellationToken).ConfigureAwait(false));
            if (Count != firstId)
                return;

            var proposal = new BatchPlan(
                firstId, (int)Math.Min(end - firstId, options.MaxCount), $"{firstId:D12}-{Guid.NewGuid():N}.json");
            proposal = await journal.KeepToOneModelAsync(proposal, cancellationToken).ConfigureAwait(false);
            await lease.EnsureHeldAsync(cancellationToken).ConfigureAwait(false);
            var plan = await journal.AdoptAsync(proposal, cancellationToken).ConfigureAwait(false);
            await CarryOutAsync(plan, cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>A batch's manifest: in this batcher's folder, or else where it was written.</summary>
    public string FindManifest(AnchoredBatch batch)
    {
        var paths = new[] { ManifestFolder, batch.ManifestFolder ?? ManifestFolder }.Distinct()
            .Select(folder => Path.Combine(folder, batch.Plan.ManifestName)).ToList();
        return paths.Find(File.Exists) ?? throw new FileNotFoundException(
            $"The manifest of batch {batch.Receipt.BatchId} is not at {string.Join(" or ", paths)}.", paths[0]);
    }

    /// <summary>Waits for the attempt in progress to end, and lets no other start.</summary>
    public Task CloseAsync() => _turn.WaitAsync();

    public void Dispose() => _turn.Dispose();

    private async Task CarryOutAsync(BatchPlan plan, CancellationToken cancellationToken)
    {
        var path = Path.Combine(ManifestFolder, plan.ManifestName);
        var key = $"batcher/{plan.ManifestName}";

        // Once a root is signed its manifest stands, even if the vault's copy of a decision is damaged since.
        if (!File.Exists(path) || !await connection.HasSentAsync(key, cancellationToken).ConfigureAwait(false))
        {
            var entries = journal.ReadAsync(plan, WarnOfDamage, cancellationToken)
                .ToBlockingEnumerable(cancellationToken);

            // The name is this plan's alone, and the vault still holds whatever an earlier attempt wrote there.
            var overwriting = new BatchBuildOptions { Overwrite = true };
            var model = plan.ModelVersion ?? options.ModelVersion;
            await BatchManifest.BuildAsync(entries, path, model, overwriting, cancellationToken)
                .ConfigureAwait(false);
        }

        await lease.EnsureHeldAsync(cancellationToken).ConfigureAwait(false);
        using var manifest = ManifestReader.Open(path, progress: null);
        var receipt = await client.CommitAsync(manifest, key, cancellationToken).ConfigureAwait(false);
        await journal.FinishAsync(new AnchoredBatch(plan, receipt) { ManifestFolder = ManifestFolder })
            .ConfigureAwait(false);
        Advance(plan.LastId() + 1);

        connection.Logger.LogInformation("Anchored {Count} decisions as batch {BatchId}.", plan.Count, receipt.BatchId);
        await connection.ForgetSentAsync(key, CancellationToken.None).ConfigureAwait(false);
    }

    private void WarnOfDamage(long number) => connection.Logger.LogWarning(
        "The vault's copy of decision {Id} is damaged, so its batch is anchored without it.", idOffset + number);

    private void Advance(long anchoredCount)
    {
        if (Interlocked.Exchange(ref _anchoredCount, anchoredCount) != anchoredCount)
            Anchored.Raise();
    }
}
