using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>A batch as its contract holds it.</summary>
public sealed record BatchState
{
    [JsonConstructor]
    internal BatchState()
    {
    }

    /// <summary>The batch's id.</summary>
    [JsonInclude]
    public long BatchId { get; internal init; }

    /// <summary>The contract that holds it.</summary>
    [JsonInclude]
    public Address Contract { get; internal init; }

    /// <summary>Whether the contract's code is, byte for byte, Waxseal's. Any other could say anything.</summary>
    [JsonInclude]
    public bool IsKnownCode { get; internal init; }

    /// <summary>The account that committed it, which alone can reveal.</summary>
    [JsonInclude]
    public Address Committer { get; internal init; }

    /// <summary>The time of its block.</summary>
    [JsonInclude]
    public DateTimeOffset CommittedAt { get; internal init; }

    /// <summary>The Merkle root.</summary>
    [JsonInclude]
    public Hash32 Root { get; internal init; }

    /// <summary>The number of leaves, on the committer's word.</summary>
    [JsonInclude]
    public long LeafCount { get; internal init; }

    /// <summary>Part of every leaf.</summary>
    [JsonInclude]
    public string ModelVersion { get; internal init; } = "";

    /// <summary>The hash of the manifest, on the committer's word.</summary>
    [JsonInclude]
    public Hash32 ManifestHash { get; internal init; }

    /// <exception cref="BatchMismatchException">The manifest is not this batch's.</exception>
    internal void RequireSame(BatchSummary manifest)
    {
        RequireSameTree("manifest", manifest.Root, manifest.ModelVersion);
        RequireSame("manifest", "leaf count", LeafCount, manifest.LeafCount);
        RequireSame("manifest", "manifest hash", ManifestHash, manifest.ManifestHash);
    }

    /// <exception cref="BatchMismatchException">The proof does not place its decision in this batch.</exception>
    internal void RequireLeaf(LeafProof proof, string source)
    {
        proof.Verify();
        RequireSameTree(source, proof.Root, proof.ModelVersion);
        if (!proof.FitsTreeOf(LeafCount))
        {
            throw new BatchMismatchException(
                $"Batch {BatchId} was committed with {LeafCount} leaves, and the proof of leaf {proof.LeafIndex} is "
                + "from a tree of another size.");
        }
    }

    internal void RequireSame<T>(string source, string field, T onChain, T given)
    {
        if (!EqualityComparer<T>.Default.Equals(onChain, given))
            throw new BatchMismatchException(
                $"Batch {BatchId} has the {field} {onChain}, but the {source} has {given}.");
    }

    private void RequireSameTree(string source, Hash32 root, string modelVersion)
    {
        RequireSame(source, "root", Root, root);
        RequireSame(source, "model version", $"'{ModelVersion}'", $"'{modelVersion}'");
    }
}
