using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>A decision that is not yet in an anchored batch.</summary>
internal sealed record WaitingDecision(string Prompt, string Output, string Nonce, DateTimeOffset AddedAt)
{
    /// <summary>Null for the batcher's own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ModelVersion { get; init; }

    public override string ToString() => Guard.Redacted;
}

/// <summary>
/// The decisions chosen for a batch. Recorded first, so that a restart builds and sends the very same one.
/// </summary>
internal sealed record BatchPlan(long FirstId, int Count, string ManifestName)
{
    /// <summary>Null for the batcher's own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ModelVersion { get; init; }

    public long LastId() => FirstId + Count - 1;
}

/// <summary>A batch that is on chain. From then on its manifest holds its decisions.</summary>
internal sealed record AnchoredBatch(BatchPlan Plan, BatchReceipt Receipt)
{
    /// <summary>Where the manifest was written, which may be another program's home. 1.0.0 did not record it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ManifestFolder { get; init; }
}

/// <summary>What one batcher keeps in the vault. Decisions are numbered from 0, without gaps.</summary>
internal sealed class BatcherJournal(VaultFolder folder)
{
    private const string PlanName = "plan";
    private const int PageSize = 64;

    private readonly VaultFolder _waiting = folder.Sub("waiting");
    private readonly VaultFolder _damaged = folder.Sub("damaged");

    // Filed under the id after their last, so the first one filed after an id is the one that holds it.
    private readonly VaultFolder _anchored = folder.Sub("anchored");

    /// <summary>The nonce of the empty leaf that keeps a damaged decision's place, so that later ids hold.</summary>
    public static string GapNonce { get; } = $"{Keccak256.HashText("waxseal: damaged decision")}";

    /// <summary>The id of the first decision that is not anchored.</summary>
    public async Task<long> ReadAnchoredCountAsync(CancellationToken cancellationToken) =>
        await LastNumberAsync(_anchored, cancellationToken).ConfigureAwait(false) ?? 0;

    /// <summary>The id that the next decision gets.</summary>
    public async Task<long> ReadCountAsync(CancellationToken cancellationToken) =>
        await LastNumberAsync(_waiting, cancellationToken).ConfigureAwait(false) + 1
        ?? await ReadAnchoredCountAsync(cancellationToken).ConfigureAwait(false);

    public Task AppendAsync(long firstId, IEnumerable<WaitingDecision> decisions) => WriteAsync(
        [.. decisions.Select((decision, offset) => _waiting.Entry(VaultFolder.Sortable(firstId + offset), decision))],
        removals: []);

    /// <summary>Null if it is anchored by now, or damaged.</summary>
    public async Task<WaitingDecision?> FindWaitingAsync(long id, CancellationToken cancellationToken) =>
        await folder.Vault.FindAsync(WaitingKey(id), cancellationToken).ConfigureAwait(false) is { } value
        && WaxsealJson.TryRead<WaitingDecision>(value, out var decision)
            ? decision
            : null;

    public Task<BatchPlan?> FindPlanAsync(CancellationToken cancellationToken) =>
        folder.FindAsync<BatchPlan>(PlanName, cancellationToken);

    /// <summary>Ends a plan where the model changes, as a batch has one. A damaged decision fits any.</summary>
    public async Task<BatchPlan> KeepToOneModelAsync(BatchPlan plan, CancellationToken cancellationToken)
    {
        var first = await FindWaitingAsync(plan.FirstId, cancellationToken).ConfigureAwait(false);
        plan = plan with { ModelVersion = first?.ModelVersion };
        for (var count = 1; count < plan.Count; count += PageSize)
        {
            var range = new VaultRange(
                _waiting.KeyOf(""), WaitingKey(plan.FirstId + count - 1), Math.Min(PageSize, plan.Count - count));
            var page = await folder.Vault.ListAsync(range, cancellationToken).ConfigureAwait(false);
            foreach (var (offset, entry) in page.Index())
            {
                if (WaxsealJson.TryRead<WaitingDecision>(entry.Value, out var next)
                    && next.ModelVersion != plan.ModelVersion)
                    return plan with { Count = count + offset };
            }
        }

        return plan;
    }

    /// <summary>The plan that an earlier attempt left unfinished, or else this one.</summary>
    public Task<BatchPlan> AdoptAsync(BatchPlan plan, CancellationToken cancellationToken) =>
        folder.GetOrAddAsync(PlanName, plan, cancellationToken);

    /// <summary>The plan's decisions. One that is damaged is copied aside and reported, and leaves a gap.</summary>
    public async IAsyncEnumerable<BatchEntry> ReadAsync(
        BatchPlan plan, Action<long> damaged, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        for (var id = plan.FirstId; id <= plan.LastId();)
        {
            var limit = (int)Math.Min(PageSize, plan.LastId() + 1 - id);
            var range = new VaultRange(_waiting.KeyOf(""), id == 0 ? null : WaitingKey(id - 1), limit);
            var page = await folder.Vault.ListAsync(range, cancellationToken).ConfigureAwait(false);
            if (page.Count < limit || page[^1].Key != WaitingKey(id + limit - 1))
                throw new VaultException($"The vault has lost a decision of the batcher, before number {id + limit}.");

            foreach (var entry in page)
            {
                if (!WaxsealJson.TryRead<WaitingDecision>(entry.Value, out var decision))
                {
                    await _damaged.TryAddAsync(VaultFolder.Sortable(id), entry.Value, cancellationToken)
                        .ConfigureAwait(false);
                    damaged(id);
                }

                id++;
                yield return decision is null
                    ? new BatchEntry("", "", GapNonce)
                    : new BatchEntry(decision.Prompt, decision.Output, decision.Nonce);
            }
        }
    }

    /// <summary>Records the batch and drops its plan and its decisions, as one step.</summary>
    public Task FinishAsync(AnchoredBatch batch) => WriteAsync(
        [_anchored.Entry(VaultFolder.Sortable(batch.Plan.LastId() + 1), batch)],
        [folder.KeyOf(PlanName), .. Paging.Upwards(batch.Plan.FirstId, batch.Plan.LastId()).Select(WaitingKey)]);

    public async Task<AnchoredBatch> ReadBatchOfAsync(long id, CancellationToken cancellationToken) =>
        await _anchored.ListAsync<AnchoredBatch>(VaultFolder.Sortable(id), limit: 1, cancellationToken)
            .ConfigureAwait(false) is [var found]
            ? found.Record
            : throw new VaultException($"The vault has lost the batch of decision {id}.");

    // From the key alone, so that a damaged record does not stop the count.
    private static async Task<long?> LastNumberAsync(VaultFolder numbered, CancellationToken cancellationToken)
    {
        var range = new VaultRange(numbered.KeyOf(""), Limit: 1, Descending: true);
        if (await numbered.Vault.ListAsync(range, cancellationToken).ConfigureAwait(false) is not [var last])
            return null;
        return long.TryParse(last.Key[range.Prefix.Length..], CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new VaultException($"The vault's entry {last.Key} is damaged.") { DamagedKey = last.Key };
    }

    private string WaitingKey(long id) => _waiting.KeyOf(VaultFolder.Sortable(id));

    // Never cancelled: a caller must know whether its write happened.
    private async Task WriteAsync(IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals)
    {
        if (!await folder.Vault.TryWriteAsync(additions, removals, CancellationToken.None).ConfigureAwait(false))
            throw new VaultException("Something else has written to this batcher's part of the vault.");
    }
}
