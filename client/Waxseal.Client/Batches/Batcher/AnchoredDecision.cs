namespace Waxseal.Client.Decisions.Batches;

/// <summary>A decision whose batch is on chain.</summary>
/// <param name="Receipt">The batch's commitment.</param>
/// <param name="Proof">The decision, and what ties it to that batch.</param>
/// <param name="ManifestPath">The batch's manifest, which <see cref="BatchClient"/> takes.</param>
public sealed record AnchoredDecision(BatchReceipt Receipt, LeafProof Proof, string ManifestPath);
