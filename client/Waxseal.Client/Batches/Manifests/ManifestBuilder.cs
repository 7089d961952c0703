using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Builds one manifest in two passes. The root stands before the leaves, in the file and in its hash, so the first pass
/// finds the root and sets the rows aside, and the second writes and hashes them.
/// </summary>
internal sealed class ManifestBuilder
{
    private readonly string _path;
    private readonly string _modelVersion;
    private readonly byte[] _modelBytes;
    private readonly BatchBuildOptions _options;
    private readonly UnsealedKeyList _unsealed = new();
    private int _generatedNonces;
    private int _guessableNonces;

    public ManifestBuilder(string manifestPath, string modelVersion, BatchBuildOptions options)
    {
        _modelBytes = EncodeModelVersion(modelVersion);
        _modelVersion = modelVersion;
        _path = Path.GetFullPath(manifestPath);
        _options = options;
    }

    /// <exception cref="ArgumentException">It is blank, too long, or has a lone surrogate.</exception>
    public static byte[] EncodeModelVersion(string modelVersion)
    {
        var bytes = StrictUtf8.GetBytes(modelVersion, "model version");
        if (ClawText.Trim(bytes).IsEmpty)
            throw new ArgumentException("The model version is empty.");
        return bytes.Length <= ManifestLayout.MaxModelVersionBytes
            ? bytes
            : throw new ArgumentException($"The model version is over {ManifestLayout.MaxModelVersionBytes} bytes.");
    }

    public BuiltManifest Build(Stream input, CancellationToken cancellationToken)
    {
        // Opened first, so that a path that cannot be written is refused before any input is used up.
        using var file = new AtomicFile(_path, bufferSize: 0);

        // Beside the output, as the temporary folder may be memory.
        using var spool = ScratchFile.CreateIn(Path.GetDirectoryName(file.TemporaryPath)!);
        var header = ReadRows(input, spool, cancellationToken);
        var replace = _options.Overwrite || MayReplaceExisting(header, cancellationToken);

        spool.Position = 0;
        var manifestHash = WriteManifest(header, spool, file.Stream, cancellationToken);
        file.Commit(replace);
        return new BuiltManifest(header.With(manifestHash), _generatedNonces, _guessableNonces)
        {
            UnsealedKeys = _unsealed.ToArray(),
        };
    }

    private ManifestHeader ReadRows(Stream input, Stream spool, CancellationToken cancellationToken)
    {
        using var scanner = new JsonScanner(input, _options.InputName, BatchManifest.MaxRowBytes);
        var rows = new RowFramer(scanner, inArray: scanner.TryTake('['));
        var tree = new MerkleAccumulator([]);
        var inputLength = input.CanSeek ? input.Length : 0;

        new BlockPipeline(Fill, Hash, block => block.Save(spool), block => tree.Add(block.Hashes))
            .Run(cancellationToken);

        scanner.RequireEnd();
        return rows.Count > 0
            ? new ManifestHeader(_modelVersion, rows.Count, tree.Finish())
            : throw new BatchInputException(scanner.Name, line: 1, "there are no decisions.");

        bool Fill(RowBlock block)
        {
            double? fraction = inputLength > 0 ? Math.Min(1, (double)input.Position / inputLength) : null;
            _options.Progress?.Report(new BatchProgress(BatchStage.Reading, rows.Count, fraction));
            return rows.Fill(block);
        }

        void Hash(RowBlock block)
        {
            Interlocked.Add(ref _generatedNonces, RowParser.ParseInput(block, _options.GenerateNonces));
            _unsealed.Add("", block.OtherKeys);
            block.HashLeaves(_modelBytes);
        }
    }

    private Hash32 WriteManifest(
        ManifestHeader header, Stream spool, FileStream file, CancellationToken cancellationToken)
    {
        var hasher = new ManifestHasher(header);
        using var output = new WriteBehind(file);
        output.Write(ManifestLayout.Indented.Head(header));

        new BlockPipeline(block => block.TryLoad(spool), Render, Write, hasher.Append).Run(cancellationToken);

        output.Write(ManifestLayout.Indented.Tail);
        output.Complete();
        return hasher.Finish();

        // All that the root does not depend on is done in this pass, where cores are idle beside the serial hash.
        void Render(RowBlock block)
        {
            Interlocked.Add(ref _guessableNonces, block.CountGuessableNonces());
            ManifestLayout.Indented.AppendLeaves(block, block.Indented);
            ManifestHasher.Prepare(block);
        }

        void Write(RowBlock block)
        {
            output.Write(block.Indented.Written);
            _options.Progress?.Report(header.Progress(BatchStage.Writing, block));
        }
    }

    // The same root means the same rows and nonces, so nothing can be lost by writing them again.
    private bool MayReplaceExisting(ManifestHeader header, CancellationToken cancellationToken)
    {
        if (!File.Exists(_path))
            return false;

        return ExistingFile.IsEmpty(_path) || ExistingHeader(cancellationToken) == header
            ? true
            : throw new IOException(
                $"'{_path}' already exists and is not this manifest. It may hold the only copy of its nonces: "
                + "choose another name, or have it replaced.").With(Remedy.Overwrite);
    }

    private ManifestHeader? ExistingHeader(CancellationToken cancellationToken)
    {
        try
        {
            using var existing = ManifestReader.Open(_path, progress: null);
            return existing.ReadHeader(cancellationToken);
        }
        catch (BatchInputException)
        {
            return null;
        }
    }
}
