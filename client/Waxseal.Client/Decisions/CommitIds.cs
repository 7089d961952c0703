using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>A commit as its receipt showed it.</summary>
internal sealed record ReportedCommit(int FormatVersion, Hash32 Hash, Hash32 TxHash);

/// <summary>
/// The id that each commit was reported under. A reorganisation can give that id to another decision of the same vault,
/// which a reveal by id alone would then publish. The secrets are filed by hash and need none of this, so a vault that
/// fails here stops nothing.
/// </summary>
internal sealed class CommitIds(WaxsealConnection connection, DecisionContract contract)
{
    private const int CurrentVersion = 1;

    private VaultFolder Folder => connection.Folder("commit-ids", contract.Address, connection.Player);

    public Task RecordAsync(DecisionReceipt commit) => TryAsync(() => Folder.TryReplaceAsync(
        VaultFolder.Sortable(commit.CommitId),
        new ReportedCommit(CurrentVersion, commit.Hash, commit.TxHash),
        CancellationToken.None));

    /// <summary>The commitment that the player means by an id, which may since have got another.</summary>
    /// <param name="commitId">The id that they gave.</param>
    /// <param name="meant">The hash of the text that they gave, if they did.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="WaxsealException">There is none, or, said once, the id could mean either of two.</exception>
    public async Task<CommitmentState> ResolveAsync(long commitId, Hash32? meant, CancellationToken cancellationToken)
    {
        var state = await contract.FindAsync(commitId, cancellationToken).ConfigureAwait(false);
        var name = VaultFolder.Sortable(commitId);
        ReportedCommit? reported = null;
        await TryAsync(async () =>
            reported = await Folder.FindAsync<ReportedCommit>(name, cancellationToken).ConfigureAwait(false))
            .ConfigureAwait(false);
        if (reported is not { FormatVersion: CurrentVersion }
            || reported.Hash == state?.Hash
            || (meant is { } hash && hash != reported.Hash))
            return state ?? throw contract.NoSuchCommitment(commitId);

        var moved = await FindMovedAsync(reported, cancellationToken).ConfigureAwait(false);
        if (moved is not null && (meant is not null || state?.Committer != connection.Player))
        {
            connection.Logger.LogWarning(
                "The chain has been reorganised: commitment {OldId} is now {NewId}.", commitId, moved.CommitId);
            return moved;
        }

        if (state is null)
            throw contract.NoSuchCommitment(commitId);

        await TryAsync(() => Folder.RemoveAsync(name, cancellationToken)).ConfigureAwait(false);
        var fate = moved is null ? "is no longer in its transaction" : $"is now commitment {moved.CommitId}";
        throw new WaxsealException(
            $"The chain has been reorganised: the decision {reported.Hash}, committed as {commitId}, {fate}. "
            + $"Nothing was revealed. Commitment {commitId} is now {state.Hash}; ask again if you mean that one.");
    }

    private async Task<CommitmentState?> FindMovedAsync(ReportedCommit reported, CancellationToken cancellationToken)
    {
        var mined = await connection.Node.GetReceiptAsync(reported.TxHash, cancellationToken).ConfigureAwait(false);
        var state = mined?.EventsOf<CommitCreatedEventDTO>(contract.Address) is [var created]
            ? await contract.FindAsync((long)created.CommitId, cancellationToken).ConfigureAwait(false)
            : null;
        return state?.Hash == reported.Hash ? state : null;
    }

    private async Task TryAsync(Func<Task> useVault)
    {
        try
        {
            await useVault().ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            connection.Logger.LogWarning("{Cause}", error.Message);
        }
    }
}
