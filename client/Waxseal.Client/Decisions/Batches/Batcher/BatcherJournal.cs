using System.Globalization;
using System.Runtime.CompilerServices;
using Waxseal.Client.Vault;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>A decision that is not yet in an anchored batch.</summary>
internal sealed record WaitingDecision(string Prompt, string Output, string Nonce, DateTimeOffset AddedAt)
{
    public override string ToString() => Primitives.Guard.Redacted;
}

/// <summary>
/// The decisions chosen for a batch. Recorded first, so that a restart builds and sends the very same one.
/// </summary>
internal sealed record BatchPlan(long FirstId, int Count, string ManifestName)
{
    public long LastId() => FirstId + Count - 1;
}

/// <summary>A batch that is on chain. From then on its manifest holds its decisions.</summary>
internal sealed record AnchoredBatch(BatchPlan Plan, BatchReceipt Receipt);

/// <summary>What one batcher keeps in the vault. Decisions are numbered from 0, without gaps.</summary>
internal sealed class BatcherJournal(VaultFolder folder)
{
    private const string PlanName = "plan";
    private const int PageSize = 64;

    private readonly VaultFolder _waiting = folder.Sub("waiting");

    // Filed under the id after their last, so the first one filed after an id is the one that holds it.
    private readonly VaultFolder _anchored = folder.Sub("anchored");

    /// <summary>The id of the first decision that is not anchored.</summary>
    public async Task<long> ReadAnchoredCountAsync(CancellationToken cancellationToken) =>
        await _anchored.LastAsync<AnchoredBatch>(cancellationToken).ConfigureAwait(false) is { } last
            ? last.Plan.LastId() + 1
            : 0;

    /// <summary>The id that the next decision gets.</summary>
    public async Task<long> ReadCountAsync(CancellationToken cancellationToken)
    {
        var range = new VaultRange(_waiting.KeyOf(""), Limit: 1, Descending: true);
        return await folder.Vault.ListAsync(range, cancellationToken).ConfigureAwait(false) is [var last]
            ? long.Parse(last.Key[range.Prefix.Length..], CultureInfo.InvariantCulture) + 1
            : await ReadAnchoredCountAsync(cancellationToken).ConfigureAwait(false);
    }

    public Task AppendAsync(long firstId, IEnumerable<WaitingDecision> decisions) => WriteAsync(
        [.. decisions.Select((decision, offset) => _waiting.Entry(VaultFolder.Sortable(firstId + offset), decision))],
        removals: []);

    public Task<WaitingDecision?> FindWaitingAsync(long id, CancellationToken cancellationToken) =>
        _waiting.FindAsync<WaitingDecision>(VaultFolder.Sortable(id), cancellationToken);

    public Task<BatchPlan?> FindPlanAsync(CancellationToken cancellationToken) =>
        folder.FindAsync<BatchPlan>(PlanName, cancellationToken);

    /// <summary>The plan that an earlier attempt left unfinished, or else this one.</summary>
    public Task<BatchPlan> AdoptAsync(BatchPlan plan, CancellationToken cancellationToken) =>
        folder.GetOrAddAsync(PlanName, plan, cancellationToken);

    public async IAsyncEnumerable<BatchEntry> ReadAsync(
        BatchPlan plan, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        for (var id = plan.FirstId; id <= plan.LastId();)
        {
            var after = id == 0 ? null : VaultFolder.Sortable(id - 1);
            var limit = (int)Math.Min(PageSize, plan.LastId() + 1 - id);
            var page = await _waiting.ListAsync<WaitingDecision>(cancellationToken, after, limit).ConfigureAwait(false);
            id += limit;
            if (page.Count < limit || page[^1].Name != VaultFolder.Sortable(id - 1))
                throw new VaultException($"The vault has lost a decision of the batcher, before number {id}.");

            foreach (var (_, decision) in page)
                yield return new BatchEntry(decision.Prompt, decision.Output, decision.Nonce);
        }
    }

    /// <summary>Records the batch and drops its plan and its decisions, as one step.</summary>
    public Task FinishAsync(AnchoredBatch batch)
    {
        var plan = batch.Plan;
        var decisions = Enumerable.Range(0, plan.Count).Select(offset => VaultFolder.Sortable(plan.FirstId + offset));
        return WriteAsync(
            [_anchored.Entry(VaultFolder.Sortable(plan.LastId() + 1), batch)],
            [folder.KeyOf(PlanName), .. decisions.Select(_waiting.KeyOf)]);
    }

    public async Task<AnchoredBatch> ReadBatchOfAsync(long id, CancellationToken cancellationToken) =>
        await _anchored.ListAsync<AnchoredBatch>(cancellationToken, VaultFolder.Sortable(id), limit: 1)
            .ConfigureAwait(false) is [var found]
            ? found.Record
            : throw new VaultException($"The vault has lost the batch of decision {id}.");

    // Never cancelled: a caller must know whether its write happened.
    private async Task WriteAsync(IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals)
    {
        if (!await folder.Vault.TryWriteAsync(additions, removals, CancellationToken.None).ConfigureAwait(false))
            throw new VaultException("Something else has written to this batcher's part of the vault.");
    }
}
