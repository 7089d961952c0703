using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Streams a manifest, recomputing everything in it. Nothing is returned from one that fails a check.
/// It serves one call at a time, and any number in turn.
/// </summary>
/// <param name="source">Closed with the reader. One that cannot seek is copied to a temporary file.</param>
/// <param name="name">What errors call it.</param>
/// <param name="progress">Told of each pass.</param>
public sealed class ManifestReader(Stream source, string name = "manifest", IProgress<BatchProgress>? progress = null)
    : IDisposable
{
    private readonly UnsealedKeyList _unsealed = new();
    private FileStream? _copy;
    private ManifestHeader? _header;

    /// <summary>The keys that were passed over, once a pass has ended.</summary>
    internal IReadOnlyList<string> UnsealedKeys => _unsealed.ToArray();

    /// <summary>Opens a manifest's file.</summary>
    public static ManifestReader Open(string path, IProgress<BatchProgress>? progress = null) =>
        new(File.OpenRead(path), path, progress);

    /// <summary>The number of leaves that it claims, unchecked.</summary>
    /// <exception cref="BatchInputException">It is not a manifest.</exception>
    public async Task<int> ReadLeafCountAsync(CancellationToken cancellationToken = default) =>
        (await ReadHeaderAsync(cancellationToken).ConfigureAwait(false)).LeafCount;

    /// <inheritdoc cref="BatchManifest.VerifyAsync"/>
    public Task<BatchSummary> VerifyAsync(CancellationToken cancellationToken = default) =>
        VerifyAsync(inspect: _ => { }, cancellationToken);

    /// <summary>Recomputes it in the same way, but a mismatch is a verdict and not an exception.</summary>
    /// <exception cref="BatchInputException">It is not a manifest.</exception>
    public async Task<ManifestCheck> CheckAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            var batch = await VerifyAsync(cancellationToken).ConfigureAwait(false);
            return new(batch, new Verdict { Reason = null, UnsealedKeys = UnsealedKeys });
        }
        catch (BatchMismatchException mismatch)
        {
            return new(null, new Verdict { Reason = mismatch.Message });
        }
    }

    /// <inheritdoc cref="BatchManifest.ProveAsync"/>
    public Task<IReadOnlyList<LeafProof>> ProveAsync(
        IEnumerable<int> leafIndexes, CancellationToken cancellationToken = default) =>
        BatchManifest.InBackground(() => Prove(leafIndexes, cancellationToken), cancellationToken);

    /// <inheritdoc/>
    public void Dispose()
    {
        _copy?.Dispose();
        source.Dispose();
    }

    /// <summary>What the manifest claims, unchecked. It is quick unless the leaves come first.</summary>
    internal ManifestHeader ReadHeader(CancellationToken cancellationToken)
    {
        if (_header is not null)
            return _header;

        using var outline = new ManifestOutline(Rewind(), name);
        var leaves = outline.ReadToLeaves();
        if (outline.Header is { } early)
            return _header = early;

        leaves.SkipAll(cancellationToken);
        return _header = outline.ReadToEnd();
    }

    internal Task<ManifestHeader> ReadHeaderAsync(CancellationToken cancellationToken) =>
        BatchManifest.InBackground(() => ReadHeader(cancellationToken), cancellationToken);

    /// <param name="inspect">Sees every row once its hash is checked, on several threads at once.</param>
    /// <param name="cancellationToken">Stops the pass.</param>
    internal Task<BatchSummary> VerifyAsync(Action<RowBlock> inspect, CancellationToken cancellationToken) =>
        BatchManifest.InBackground(
            () => Verify(new MerkleAccumulator([]), inspect, cancellationToken), cancellationToken);

    private IReadOnlyList<LeafProof> Prove(IEnumerable<int> leafIndexes, CancellationToken cancellationToken)
    {
        var wanted = CheckIndexes(leafIndexes, ReadHeader(cancellationToken).LeafCount);
        int[] rising = [.. wanted.Order()];
        var found = new (BatchEntry Entry, Hash32 Hash)[rising.Length];
        var tree = new MerkleAccumulator(rising);
        var batch = Verify(tree, KeepWanted, cancellationToken);

        return [.. wanted.Select(index =>
        {
            var (entry, hash) = found[Array.BinarySearch(rising, index)];
            return LeafProof.Of(batch, index, entry, hash, tree.SiblingsOf(index));
        })];

        void KeepWanted(RowBlock block)
        {
            var first = Array.BinarySearch(rising, block.FirstIndex);
            for (var slot = first < 0 ? ~first : first; slot < rising.Length; slot++)
            {
                var position = rising[slot] - block.FirstIndex;
                if (position >= block.Count)
                    break;
                found[slot] = (block[position].ToEntry(), block.Hashes[position]);
            }
        }
    }

    private static List<int> CheckIndexes(IEnumerable<int> leafIndexes, int leafCount)
    {
        ArgumentNullException.ThrowIfNull(leafIndexes);
        List<int> wanted = [];
        HashSet<int> seen = [];
        foreach (var index in leafIndexes)
        {
            if (index < 0 || index >= leafCount)
                throw new ArgumentException($"Leaf index {index} is out of range: the batch has 0 to {leafCount - 1}.");
            if (!seen.Add(index))
                throw new ArgumentException($"Leaf index {index} is repeated.");
            wanted.Add(index);
        }

        return wanted;
    }

    private BatchSummary Verify(MerkleAccumulator tree, Action<RowBlock> inspect, CancellationToken cancellationToken)
    {
        var header = ReadHeader(cancellationToken);
        var modelVersion = Encoding.UTF8.GetBytes(header.ModelVersion);
        var hasher = new ManifestHasher(header);
        using var outline = new ManifestOutline(Rewind(), name);
        var leaves = outline.ReadToLeaves();

        new BlockPipeline(leaves.Fill, Check, Accumulate, hasher.Append).Run(cancellationToken);

        if (outline.ReadToEnd() != header)
            throw new BatchMismatchException($"{name} changed while it was being read.");
        if (leaves.Count != header.LeafCount)
            throw new BatchMismatchException(
                $"{name} has {leaves.Count} leaves, but its leafCount is {header.LeafCount}.");

        _unsealed.Add("", outline.OtherKeys);
        var root = tree.Finish();
        return root == header.Root
            ? header.With(hasher.Finish())
            : throw new BatchMismatchException($"{name} states the root {header.Root}, but its leaves give {root}.");

        void Check(RowBlock block)
        {
            RowParser.ParseLeaves(block);
            _unsealed.Add("leaves[].", block.OtherKeys);
            block.HashLeaves(modelVersion);
            var matching = block.Hashes.CommonPrefixLength(block.StatedHashes);
            if (matching < block.Count)
            {
                throw block.JsonOf(matching).Mismatch(
                    $"leaf {block.FirstIndex + matching} does not match its leafHash. Its text, its hash or the "
                    + "model version has changed since the manifest was built.");
            }

            inspect(block);
            ManifestHasher.Prepare(block);
        }

        void Accumulate(RowBlock block)
        {
            tree.Add(block.Hashes);
            progress?.Report(header.Progress(BatchStage.Checking, block));
        }
    }

    // The header may follow the leaves that depend on it, so a pipe has to be kept for a second reading.
    private Stream Rewind()
    {
        var stream = source.CanSeek ? source : _copy ??= ScratchFile.CreateIn(Path.GetTempPath());
        stream.Position = 0;
        return source.CanSeek ? source : new SpooledStream(source, stream);
    }
}
