namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Proves a run of neighbouring leaves in each pass over a manifest and remembers the last few runs, since callers tend
/// to ask for all the proofs of a batch as soon as it is anchored.
/// </summary>
internal sealed class ProofCache
{
    private const int MaxLeavesInRun = 1024;
    private const int TargetRunBytes = 2 << 20;
    private const int RunsKept = 16;

    private readonly List<(string Path, int First, Task<IReadOnlyList<LeafProof>> Proofs)> _runs = [];

    public async Task<LeafProof> GetAsync(
        string path, BatchSummary batch, int leafIndex, CancellationToken cancellationToken)
    {
        var leafBytes = Math.Max(1, new FileInfo(path).Length / batch.LeafCount);
        var length = (int)Math.Clamp(TargetRunBytes / leafBytes, 1, MaxLeavesInRun);
        var first = leafIndex - (leafIndex % length);
        var proofs = await RunAt(path, first, Math.Min(length, batch.LeafCount - first)).WaitAsync(cancellationToken)
            .ConfigureAwait(false);

        var proof = proofs.First(each => each.LeafIndex == leafIndex);
        return proof.ManifestHash == batch.ManifestHash
            ? proof
            : throw new BatchMismatchException($"{path} is no longer the manifest that was anchored.");
    }

    private Task<IReadOnlyList<LeafProof>> RunAt(string path, int first, int count)
    {
        lock (_runs)
        {
            _runs.RemoveAll(run => run.Proofs.IsFaulted);
            if (_runs.Find(run => run.Path == path && run.First == first).Proofs is { } known)
                return known;

            if (_runs.Count == RunsKept)
                _runs.RemoveAt(0);
            _runs.Add((path, first, BatchManifest.ProveAsync(path, Enumerable.Range(first, count))));
            return _runs[^1].Proofs;
        }
    }
}
