using Microsoft.Extensions.Logging;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>
/// One contract's sealed decisions in the vault. They are filed by hash, which is known before sending, so neither a
/// crash that loses an id nor a reorganisation that changes one loses a decision.
/// </summary>
internal sealed class DecisionSecrets(WaxsealConnection connection, Address contract)
{
    private VaultFolder Folder => connection.Folder("decisions", contract);

    // An entry under the same hash is either the same or damaged.
    public Task KeepAsync(Hash32 hash, Decision decision, CancellationToken cancellationToken) =>
        Folder.TryReplaceAsync($"{hash}", decision, cancellationToken);

    /// <exception cref="VaultException">Its entry is damaged.</exception>
    public Task<Decision?> FindAsync(Hash32 hash, CancellationToken cancellationToken) =>
        Folder.FindAsync<Decision>($"{hash}", cancellationToken);

    /// <summary>Null, with a warning, for a damaged entry too.</summary>
    public async Task<Decision?> FindReadableAsync(Hash32 hash, CancellationToken cancellationToken)
    {
        try
        {
            return await FindAsync(hash, cancellationToken).ConfigureAwait(false);
        }
        catch (VaultException error) when (error.DamagedKey is not null)
        {
            connection.Logger.LogWarning("{Cause}", error.Message);
            return null;
        }
    }
}
