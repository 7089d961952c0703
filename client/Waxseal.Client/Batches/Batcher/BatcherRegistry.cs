using System.Globalization;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>What it takes to start a batcher again without the program that ran it.</summary>
/// <param name="Contract">Where it anchors.</param>
/// <param name="ModelVersion">The model of its decisions.</param>
/// <param name="ManifestFolder">Where it keeps its manifests.</param>
/// <param name="MaxCount">The most decisions in one batch.</param>
public sealed record BatcherSettings(Address Contract, string ModelVersion, string ManifestFolder, int MaxCount);

/// <summary>A batcher, running or not, with decisions that are not on chain yet.</summary>
/// <param name="Batcher">Which one.</param>
/// <param name="Waiting">How many decisions.</param>
public sealed record Backlog(BatcherSettings Batcher, long Waiting)
{
    /// <summary>Whose key can anchor them, if it is not the connection's signer.</summary>
    public Address? OtherSigner { get; init; }
}

/// <summary>A backlog that is now anchored, unless an error left some of it waiting.</summary>
/// <param name="Backlog">What was waiting.</param>
/// <param name="Error">What stopped it, or null.</param>
public sealed record ResumedBacklog(Backlog Backlog, [property: JsonIgnore] Exception? Error = null);

/// <summary>The batchers that a signer has run on a vault, so that what they leave can be found.</summary>
/// <param name="connection">The chain, the signer and the vault.</param>
public sealed class BatcherRegistry(WaxsealConnection connection)
{
    // Ids stay exact as JavaScript numbers for the first 9,000 batchers of a vault.
    private const long IdsEach = 1_000_000_000_000;

    private string Home => Path.GetFullPath(connection.Options.Home);

    private VaultFolder Folder => connection.Folder("batchers", connection.Player);

    internal VaultFolder FolderOf(Address contract, string modelVersion, Address? signer = null) =>
        connection.Folder("batcher", contract, signer ?? connection.Player, Keccak256.HashText(modelVersion));

    /// <summary>Where a batcher's ids start. One that gave ids under 1.0.0 has no range, and goes on from 0.</summary>
    internal async Task<long> FirstIdAsync(Address contract, string modelVersion, long count, CancellationToken token)
    {
        var ranges = connection.Folder("batcher-ids");
        var mine = new IdRange(connection.Player, contract, modelVersion);
        var taken = await ranges.ListAsync<IdRange>(token).ConfigureAwait(false);
        if (taken.FirstOrDefault(each => each.Record == mine).Name is { } name)
            return long.Parse(name, CultureInfo.InvariantCulture) * IdsEach;
        if (count > 0)
            return 0;

        var earlier = new VaultRange(connection.Folder("batchers").KeyOf(""), Limit: 1);
        var range = taken is [.., var last]
            ? long.Parse(last.Name, CultureInfo.InvariantCulture) + 1
            : (await ranges.Vault.ListAsync(earlier, token).ConfigureAwait(false)).Count;
        while (await ranges.GetOrAddAsync(VaultFolder.Sortable(range), mine, token).ConfigureAwait(false) != mine)
            range++;
        return range * IdsEach;
    }

    internal async Task RecordAsync(BatcherSettings batcher, CancellationToken cancellationToken)
    {
        // A folder in the home is kept relative to it, so that it follows a vault that is restored elsewhere.
        var inHome = Path.GetRelativePath(Home, batcher.ManifestFolder);
        if (!inHome.StartsWith("..", StringComparison.Ordinal))
            batcher = batcher with { ManifestFolder = inHome };

        var name = $"{batcher.Contract}/{Keccak256.HashText(batcher.ModelVersion)}";
        var entry = Folder.Entry(name, batcher);
        if (await Folder.Vault.FindAsync(entry.Key, cancellationToken).ConfigureAwait(false) != entry.Value)
            await Folder.TryReplaceAsync(name, batcher, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// The batchers, running or not, whose decisions are not all on chain. It covers every signer that has used this
    /// vault, such as a key that has been replaced.
    /// </summary>
    public async Task<IReadOnlyList<Backlog>> ListBacklogsAsync(CancellationToken cancellationToken = default)
    {
        var backlogs = new List<Backlog>();
        var batchers = await connection.Folder("batchers")
            .ListReadableAsync<BatcherSettings>(connection.Logger, cancellationToken).ConfigureAwait(false);
        foreach (var (name, stored) in batchers)
        {
            var signer = Address.Parse(name.Split('/')[0]);
            var batcher = stored with { ManifestFolder = Locate(stored.ManifestFolder) };
            try
            {
                var journal = new BatcherJournal(FolderOf(batcher.Contract, batcher.ModelVersion, signer));
                var waiting = await journal.ReadCountAsync(cancellationToken).ConfigureAwait(false)
                    - await journal.ReadAnchoredCountAsync(cancellationToken).ConfigureAwait(false);
                var isOwn = signer == connection.Player;
                if (waiting > 0)
                    backlogs.Add(new(batcher, waiting) { OtherSigner = isOwn ? null : signer });
            }
            catch (VaultException error) when (error.DamagedKey is not null)
            {
                connection.Logger.LogWarning("{Cause}", error.Message);
            }
        }

        return backlogs;
    }

    /// <summary>Anchors what the signer's stopped batchers left. One that is running keeps its own schedule.</summary>
    public async Task<IReadOnlyList<ResumedBacklog>> ResumeAsync(CancellationToken cancellationToken = default)
    {
        var backlogs = await ListBacklogsAsync(cancellationToken).ConfigureAwait(false);
        var resumed = backlogs.Where(backlog => backlog.OtherSigner is null)
            .Select(backlog => ResumeOneAsync(backlog, cancellationToken));
        return [.. (await Task.WhenAll(resumed).ConfigureAwait(false)).OfType<ResumedBacklog>()];
    }

    // 1.0.0 kept even the default folder as a full path. It is the one beside a vault, or one whose home is gone.
    private string Locate(string folder) =>
        Path.GetDirectoryName(folder) is { Length: > 0 } home && Path.IsPathRooted(folder)
        && folder == BatchClient.FolderIn(home)
        && (!Directory.Exists(home) || File.Exists(WaxsealHome.VaultIn(home)))
            ? BatchClient.FolderIn(Home)
            : Path.GetFullPath(folder, Home);

    private async Task<ResumedBacklog?> ResumeOneAsync(Backlog backlog, CancellationToken cancellationToken)
    {
        var settings = backlog.Batcher;
        var options = new DecisionBatcherOptions
        {
            Contract = settings.Contract,
            ModelVersion = settings.ModelVersion,
            ManifestFolder = settings.ManifestFolder,
            MaxCount = settings.MaxCount,
        };
        try
        {
            var batcher = await DecisionBatcher.StartAsync(connection, options, cancellationToken)
                .ConfigureAwait(false);
            await using (batcher.ConfigureAwait(false))
                await batcher.FlushAsync(cancellationToken).ConfigureAwait(false);
            return new ResumedBacklog(backlog);
        }
        catch (BatcherRunningException)
        {
            return null;
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            return new ResumedBacklog(backlog, error);
        }
    }
}

/// <summary>The batcher that a range of ids belongs to.</summary>
internal sealed record IdRange(Address Signer, Address Contract, string ModelVersion);

internal sealed class BatcherRunningException()
    : WaxsealException("A batcher for this signer, contract and model is already running on this vault.");
