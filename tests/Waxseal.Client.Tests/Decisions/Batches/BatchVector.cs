using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Decisions.Batches;

/// <summary>One batch of tests/vectors/decisions.json.</summary>
internal sealed record BatchVector(
    string Name,
    string ModelVersion,
    string Ndjson,
    int LeafCount,
    Hash32[] LeafHashes,
    Hash32 Root,
    Hash32 ManifestHash,
    string CanonicalJson,
    Hash32 ManifestFileKeccak,
    BatchVector.Steps[] Proofs,
    string? ManifestFile,
    string? LastLeafProofFile)
{
    private static readonly Vectors File = JsonSerializer.Deserialize<Vectors>(
        System.IO.File.ReadAllText(Repository.PathOf("tests/vectors/decisions.json")), JsonSerializerOptions.Web)!;

    public static BatchVector[] All => File.Batches;

    public static RejectedInput[] Rejected => File.RejectedNdjson;

    /// <summary>Five leaves, with every kind of escape, and with the text of both files.</summary>
    public static BatchVector Five => All.Single(vector => vector.LeafCount == 5);

    public override string ToString() => Name;

    internal sealed record Steps(int LeafIndex, Hash32[] Siblings, bool[] Path);

    internal sealed record RejectedInput(string Name, string Ndjson)
    {
        public override string ToString() => Name;
    }

    private sealed record Vectors(BatchVector[] Batches, RejectedInput[] RejectedNdjson);
}
