using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>What a manifest says about itself, apart from its leaves.</summary>
internal sealed record ManifestHeader(string ModelVersion, int LeafCount, Hash32 Root)
{
    public BatchSummary With(Hash32 manifestHash) => new(ModelVersion, LeafCount, Root, manifestHash);

    public BatchProgress Progress(BatchStage stage, RowBlock finished)
    {
        var rows = finished.FirstIndex + finished.Count;
        return new BatchProgress(stage, rows, Math.Min(1, (double)rows / LeafCount));
    }
}
