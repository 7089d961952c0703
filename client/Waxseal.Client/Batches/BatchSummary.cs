using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>The public part of a batch: all that its commitment puts on chain.</summary>
/// <param name="ModelVersion">Part of every leaf.</param>
/// <param name="LeafCount">The number of decisions.</param>
/// <param name="Root">The Merkle root.</param>
/// <param name="ManifestHash">Keccak-256 of the manifest's compact JSON, not of its file.</param>
public sealed record BatchSummary(string ModelVersion, int LeafCount, Hash32 Root, Hash32 ManifestHash);

/// <summary>A manifest that has been written.</summary>
/// <param name="Batch">What it commits to.</param>
/// <param name="GeneratedNonces">How many nonces were generated. The manifest is their only copy.</param>
/// <param name="GuessableNonces">How many rows have a nonce too weak to hide a short decision.</param>
public sealed record BuiltManifest(BatchSummary Batch, int GeneratedNonces, int GuessableNonces)
{
    /// <summary>Keys of the rows that were left out, and so are not sealed. At most 20 are named.</summary>
    public IReadOnlyList<string> UnsealedKeys { get; init; } = [];
}

/// <summary>A manifest that was checked against itself.</summary>
/// <param name="Batch">What it commits to; null if it is not verified.</param>
/// <param name="Verdict">The outcome, which is never anchored.</param>
public sealed record ManifestCheck(BatchSummary? Batch, Verdict Verdict);
