using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// One decision, nonce included, and the hashes that tie it to a batch's root. Handing it over discloses that decision
/// and no other.
/// </summary>
public sealed record LeafProof
{
    /// <summary>The decision's position in the batch, from 0.</summary>
    public required int LeafIndex { get; init; }

    /// <summary>The hash of the decision and its position.</summary>
    public required Hash32 LeafHash { get; init; }

    /// <summary>What the model was asked.</summary>
    public required string Prompt { get; init; }

    /// <summary>What it answered.</summary>
    public required string Output { get; init; }

    /// <summary>The secret that kept the decision from being guessed.</summary>
    public required string Nonce { get; init; }

    /// <summary>The batch's model version.</summary>
    public required string ModelVersion { get; init; }

    /// <summary>One hash for each level of the tree, from the leaves up.</summary>
    public required IReadOnlyList<Hash32> Siblings { get; init; }

    /// <summary>
    /// For each level, whether the running node is the right child: the bits of the index, lowest first.
    /// </summary>
    public required IReadOnlyList<bool> Path { get; init; }

    /// <summary>The batch's Merkle root.</summary>
    public required Hash32 Root { get; init; }

    /// <summary>The batch's manifest hash. Only the chain can confirm it; <see cref="Verify"/> cannot.</summary>
    public required Hash32 ManifestHash { get; init; }

    /// <summary>The keys that its file had and no hash covers.</summary>
    internal IReadOnlyList<string> UnsealedKeys { get; init; } = [];

    /// <summary>Reads a proof file, without verifying it. The stream is left open.</summary>
    /// <param name="file">The proof, in ClawCommit's format.</param>
    /// <param name="name">What errors call it.</param>
    /// <exception cref="BatchInputException">It is not a proof.</exception>
    public static LeafProof Read(Stream file, string name = "proof") => ProofFile.Read(file, name);

    /// <summary>The text of the proof's file, byte for byte as ClawCommit writes it.</summary>
    public string ToJson() => ClawJson.File(ProofFile.ToNode(this));

    /// <summary>Writes the proof's file, whole or not at all, and readable by its owner alone.</summary>
    /// <param name="path">Where. Another proof or an empty file is replaced.</param>
    /// <param name="overwrite">Replace any other file too.</param>
    /// <exception cref="IOException">Another file is there.</exception>
    public void Save(string path, bool overwrite = false) => ProofFile.Save(this, path, overwrite);

    /// <summary>The verdict of <see cref="Verify"/>. No node is asked, so it is never anchored.</summary>
    public Verdict Check()
    {
        try
        {
            Verify();
            return new() { Reason = null, UnsealedKeys = UnsealedKeys };
        }
        catch (BatchMismatchException mismatch)
        {
            return new() { Reason = mismatch.Message, UnsealedKeys = UnsealedKeys };
        }
    }

    /// <summary>Checks, without a chain, that this decision is at this index under <see cref="Root"/>.</summary>
    /// <exception cref="BatchMismatchException">It is not.</exception>
    public void Verify()
    {
        if (Siblings.Count != Path.Count)
            throw new BatchMismatchException($"The proof has {Siblings.Count} siblings but {Path.Count} path steps.");
        var isLongEnough = LeafIndex >= 0 && Path.Count >= MerkleAccumulator.DepthOf(LeafIndex + 1L);
        if (!isLongEnough || !Path.SequenceEqual(PathOf(LeafIndex, Path.Count)))
            throw new BatchMismatchException($"The proof's path does not lead to index {LeafIndex}.");

        var leaf = DecisionHash.ComputeLeaf(Prompt, Output, ModelVersion, Nonce, LeafIndex);
        if (leaf != LeafHash)
            throw new BatchMismatchException($"The decision hashes to {leaf}, but the proof's leafHash is {LeafHash}.");

        var nodes = Climb();
        if (nodes[^1] != Root)
            throw new BatchMismatchException($"The proof leads to {nodes[^1]}, but its merkleRoot is {Root}.");

        // Only a left node is ever paired with itself; its copy on the right is not a position in the batch.
        if (Path.Where((isRight, level) => isRight && Siblings[level] == nodes[level]).Any())
            throw new BatchMismatchException($"Index {LeafIndex} is in the copy that pads the tree, and is no leaf.");
    }

    /// <summary>Whether every field is the same, the lists item by item.</summary>
    public bool Equals(LeafProof? other) => other is not null && ToJson() == other.ToJson();

    /// <inheritdoc/>
    public override int GetHashCode() => LeafHash.GetHashCode();

    /// <summary>The index and root only, so that a sealed decision cannot slip into a log.</summary>
    public override string ToString() => $"Proof of leaf {LeafIndex} under {Root}";

    /// <summary>
    /// Whether the proof has the shape that a tree of this size gives its index: one step a level, and a node paired
    /// with itself exactly where it is the last and has no partner. Waxseal's contract demands the same.
    /// </summary>
    internal bool FitsTreeOf(long leafCount)
    {
        if (LeafIndex >= leafCount || Siblings.Count != MerkleAccumulator.DepthOf(leafCount))
            return false;

        var nodes = Climb();
        return Enumerable.Range(0, Siblings.Count).All(level => IsUnpaired(level) == (Siblings[level] == nodes[level]));

        bool IsUnpaired(int level) => !Path[level] && LeafIndex >> level == (leafCount - 1) >> level;
    }

    internal static LeafProof Of(BatchSummary batch, int index, BatchEntry row, Hash32 hash, Hash32[] siblings) => new()
    {
        LeafIndex = index,
        LeafHash = hash,
        Prompt = row.Prompt,
        Output = row.Output,
        Nonce = row.Nonce!,
        ModelVersion = batch.ModelVersion,
        Siblings = siblings,
        Path = PathOf(index, siblings.Length),
        Root = batch.Root,
        ManifestHash = batch.ManifestHash,
    };

    /// <summary>The running node at each level, from the leaf to the root.</summary>
    private List<Hash32> Climb()
    {
        List<Hash32> nodes = [LeafHash];
        foreach (var (sibling, isRight) in Siblings.Zip(Path))
            nodes.Add(isRight ? Keccak256.HashPair(sibling, nodes[^1]) : Keccak256.HashPair(nodes[^1], sibling));
        return nodes;
    }

    private static bool[] PathOf(int index, int depth) =>
        [.. Enumerable.Range(0, depth).Select(level => level < 31 && ((index >> level) & 1) == 1)];
}
