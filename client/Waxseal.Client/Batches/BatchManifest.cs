namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Builds and reads manifests: the files, in ClawCommit's format, that hold every decision of a batch with its nonce.
/// Everything here streams, so memory does not grow with the batch.
/// </summary>
public static class BatchManifest
{
    /// <summary>The most bytes of JSON, as UTF-8, that one decision may take.</summary>
    public const int MaxRowBytes = 16 << 20;

    /// <summary>Builds a manifest from NDJSON or a JSON array, in UTF-8 or UTF-16, gzipped or not.</summary>
    /// <param name="input">
    /// Objects with <c>prompt</c>, <c>output</c> and <c>nonce</c>. It is read once and left open.
    /// </param>
    /// <param name="manifestPath">Written whole or not at all, and readable by its owner alone.</param>
    /// <param name="modelVersion">The model that made every decision.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the build, leaving no file behind.</param>
    /// <exception cref="BatchInputException">A row cannot be read, or there is none.</exception>
    /// <exception cref="IOException">Another file is already at <paramref name="manifestPath"/>.</exception>
    public static Task<BuiltManifest> BuildAsync(
        Stream input,
        string manifestPath,
        string modelVersion,
        BatchBuildOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        var builder = new ManifestBuilder(manifestPath, modelVersion, options ?? new());
        return InBackground(() => builder.Build(input, cancellationToken), cancellationToken);
    }

    /// <summary>Builds a manifest from decisions in memory, generating the nonces that they leave out.</summary>
    /// <param name="entries">Enumerated once. An error's line is the entry's position, from 1.</param>
    /// <param name="manifestPath">Written whole or not at all, and readable by its owner alone.</param>
    /// <param name="modelVersion">The model that made every decision.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the build, leaving no file behind.</param>
    /// <exception cref="ArgumentException">A text has a lone surrogate.</exception>
    /// <exception cref="BatchInputException">An entry is too large, or there is none.</exception>
    /// <exception cref="IOException">Another file is already at <paramref name="manifestPath"/>.</exception>
    public static async Task<BuiltManifest> BuildAsync(
        IEnumerable<BatchEntry> entries,
        string manifestPath,
        string modelVersion,
        BatchBuildOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(entries);
        using var input = new EntryStream(entries.GetEnumerator());
        options = (options ?? new()) with { GenerateNonces = true };
        return await BuildAsync(input, manifestPath, modelVersion, options, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Recomputes every leaf, the root and the manifest hash.</summary>
    /// <exception cref="BatchInputException">The file is not a manifest.</exception>
    /// <exception cref="BatchMismatchException">It has been changed since it was built.</exception>
    public static async Task<BatchSummary> VerifyAsync(
        string manifestPath, IProgress<BatchProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        using var manifest = ManifestReader.Open(manifestPath, progress);
        return await manifest.VerifyAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Verifies a manifest and proves some of its leaves, all in one pass.</summary>
    /// <returns>The proofs, in the order of <paramref name="leafIndexes"/>.</returns>
    /// <exception cref="ArgumentException">An index is repeated or out of range.</exception>
    /// <exception cref="BatchInputException">The file is not a manifest.</exception>
    /// <exception cref="BatchMismatchException">It has been changed since it was built.</exception>
    public static async Task<IReadOnlyList<LeafProof>> ProveAsync(
        string manifestPath,
        IEnumerable<int> leafIndexes,
        IProgress<BatchProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using var manifest = ManifestReader.Open(manifestPath, progress);
        return await manifest.ProveAsync(leafIndexes, cancellationToken).ConfigureAwait(false);
    }

    // The work keeps its thread busy for as long as it lasts, which would starve the pool.
    internal static Task<T> InBackground<T>(Func<T> work, CancellationToken cancellationToken) =>
        Task.Factory.StartNew(work, cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
