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
public sealed record Backlog(BatcherSettings Batcher, long Waiting);

/// <summary>A backlog that is now anchored, unless an error left some of it waiting.</summary>
/// <param name="Backlog">What was waiting.</param>
/// <param name="Error">What stopped it, or null.</param>
public sealed record ResumedBacklog(Backlog Backlog, [property: JsonIgnore] Exception? Error = null);

/// <summary>The batchers that a signer has run on a vault, so that what they leave can be found.</summary>
/// <param name="connection">The chain, the signer and the vault.</param>
public sealed class BatcherRoster(WaxsealConnection connection)
{
    private VaultFolder Roster => connection.Folder("batchers", connection.Player);

    internal VaultFolder FolderOf(Address contract, string modelVersion) =>
        connection.Folder("batcher", contract, connection.Player, Keccak256.HashText(modelVersion));

    internal async Task RecordAsync(BatcherSettings batcher, CancellationToken cancellationToken)
    {
        var name = $"{batcher.Contract}/{Keccak256.HashText(batcher.ModelVersion)}";
        var entry = Roster.Entry(name, batcher);
        if (await Roster.Vault.FindAsync(entry.Key, cancellationToken).ConfigureAwait(false) != entry.Value)
            await Roster.TryReplaceAsync(name, batcher, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The batchers, running or not, whose decisions are not all on chain.</summary>
    public async Task<IReadOnlyList<Backlog>> ListBacklogsAsync(CancellationToken cancellationToken = default)
    {
        var backlogs = new List<Backlog>();
        var batchers = await Roster.ListReadableAsync<BatcherSettings>(connection.Logger, cancellationToken)
            .ConfigureAwait(false);
        foreach (var (_, batcher) in batchers)
        {
            try
            {
                var journal = new BatcherJournal(FolderOf(batcher.Contract, batcher.ModelVersion));
                var waiting = await journal.ReadCountAsync(cancellationToken).ConfigureAwait(false)
                    - await journal.ReadAnchoredCountAsync(cancellationToken).ConfigureAwait(false);
                if (waiting > 0)
                    backlogs.Add(new Backlog(batcher, waiting));
            }
            catch (VaultException error) when (error.DamagedKey is not null)
            {
                connection.Logger.LogWarning("{Cause}", error.Message);
            }
        }

        return backlogs;
    }

    /// <summary>Anchors what stopped batchers left. One that is running is left to its own schedule.</summary>
    public async Task<IReadOnlyList<ResumedBacklog>> ResumeAsync(CancellationToken cancellationToken = default)
    {
        var backlogs = await ListBacklogsAsync(cancellationToken).ConfigureAwait(false);
        var resumed = backlogs.Select(backlog => ResumeOneAsync(backlog, cancellationToken));
        return [.. (await Task.WhenAll(resumed).ConfigureAwait(false)).OfType<ResumedBacklog>()];
    }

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

internal sealed class BatcherRunningException()
    : WaxsealException("A batcher for this signer, contract and model is already running on this vault.");
