using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

// Manifests that the client keeps itself, filed by their hash. They share the batcher's folder: one to back up.
public sealed partial class BatchClient
{
    private string Home => connection.Options.Home;

    /// <summary>
    /// Builds a manifest, keeps it under <c>batches</c> in the connection's home, and commits it. After an
    /// interruption the same call finishes the first transaction, and the result has that one's manifest.
    /// </summary>
    /// <param name="entries">The decisions. A nonce that is left out is generated.</param>
    /// <param name="modelVersion">The model that made every decision.</param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    /// <exception cref="ArgumentException">A decision holds the signing key.</exception>
    /// <exception cref="BatchInputException">An entry is too large, or there is none.</exception>
    public async Task<SealedBatch> SealAsync(
        IReadOnlyList<BatchEntry> entries, string modelVersion, CancellationToken cancellationToken = default)
    {
        connection.RequireWritable();
        AtomicFile.CreatePrivateFolder(Home);
        AtomicFile.CreatePrivateFolder(FolderIn(Home));
        var draft = KeptPath($"{Guid.NewGuid():N}");
        var built = await BatchManifest.BuildAsync(entries, draft, modelVersion, options: null, cancellationToken)
            .ConfigureAwait(false);
        var path = KeptPath($"{built.Batch.ManifestHash}");
        AtomicFile.Rename(draft, path);

        var rows = entries.Select(each => new[] { each.Prompt, each.Output, each.Nonce });
        var intent = Keccak256.Hash(JsonSerializer.SerializeToUtf8Bytes(new { model = modelVersion, rows }));
        using var manifest = ManifestReader.Open(path);
        var receipt = await CommitAsync(manifest, keptKey: null, cancellationToken, intent).ConfigureAwait(false);
        return new SealedBatch(receipt, KeptPath($"{receipt.Batch.ManifestHash}"), built.GuessableNonces);
    }

    /// <summary>The path of the manifest that <see cref="SealAsync"/> kept for a batch, or null.</summary>
    public string? FindManifest(BatchState batch)
    {
        ArgumentNullException.ThrowIfNull(batch);
        var path = KeptPath($"{batch.ManifestHash}");
        return File.Exists(path) ? path : null;
    }

    internal static string FolderIn(string home) => Path.Combine(home, "batches");

    private string KeptPath(string name) => Path.Combine(FolderIn(Home), $"{name}.json");
}
