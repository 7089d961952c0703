using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Secrets in the vault, each filed under its commitment. A commitment is handed out only once its secret is durable,
/// and no secret is ever removed, so whichever commitment reaches the chain can be opened.
/// </summary>
/// <typeparam name="TSecret">All that a reveal needs, salt included. It is stored as JSON.</typeparam>
public sealed class SecretStore<TSecret>
    where TSecret : class
{
    private readonly ChainConnection _connection;
    private readonly VaultFolder _folder;

    /// <summary>Opens a folder of secrets on the connection's chain.</summary>
    /// <param name="connection">The chain and the vault.</param>
    /// <param name="path">Names the folder, such as <c>"bids", contract</c>. Never change it.</param>
    public SecretStore(ChainConnection connection, params object[] path)
    {
        ArgumentNullException.ThrowIfNull(connection);
        if (path is not { Length: > 0 } || path.Any(part => $"{part}".Length == 0))
            throw new ArgumentException("Name the folder of secrets, with no empty part.", nameof(path));
        (_connection, _folder) = (connection, connection.Folder(path));
    }

    /// <summary>Stores a secret, and returns its commitment once the vault holds what can open it.</summary>
    /// <param name="secret">The secret.</param>
    /// <param name="commitmentOf">Hashes a secret as the contract does.</param>
    /// <param name="cancellationToken">Stops the wait for the vault.</param>
    /// <exception cref="ArgumentException">The secret would not come back whole from JSON.</exception>
    /// <exception cref="VaultException">It could not be stored, so there is no commitment to send.</exception>
    public async Task<Hash32> SealAsync(
        TSecret secret, Func<TSecret, Hash32> commitmentOf, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(secret);
        ArgumentNullException.ThrowIfNull(commitmentOf);
        var commitment = commitmentOf(secret);
        if (!WaxsealJson.TryRead<TSecret>(_folder.Entry($"{commitment}", secret).Value, out var stored)
            || commitmentOf(stored) != commitment)
        {
            throw new ArgumentException(
                $"A {typeof(TSecret).Name} does not come back whole from JSON, so it could never be opened. "
                + "Make it a record of public properties.",
                nameof(secret));
        }

        // What is there already has the same commitment, but may be damaged.
        return await _folder.TryReplaceAsync($"{commitment}", secret, cancellationToken).ConfigureAwait(false)
            ? commitment
            : throw new VaultException($"The vault did not take the secret of commitment {commitment}.");
    }

    /// <summary>The secret behind a commitment that the chain holds.</summary>
    /// <exception cref="VaultException">This vault does not have it.</exception>
    public async Task<TSecret> OpenAsync(Hash32 commitment, CancellationToken cancellationToken = default) =>
        await FindAsync(commitment, cancellationToken).ConfigureAwait(false)
        ?? throw new VaultException(
            $"This vault does not hold the secret of commitment {commitment}. Use the vault that made it.");

    /// <summary>
    /// The same, or null. It also looks in the folders below this one, and passes over damaged entries.
    /// </summary>
    public async Task<TSecret?> FindAsync(Hash32 commitment, CancellationToken cancellationToken = default)
    {
        if (await _folder.Vault.FindAsync(_folder.KeyOf($"{commitment}"), cancellationToken).ConfigureAwait(false)
                is { } value
            && WaxsealJson.TryRead<TSecret>(value, out var secret))
            return secret;

        var all = await _folder.ListReadableAsync<TSecret>(_connection.Logger, damaged: null, cancellationToken)
            .ConfigureAwait(false);
        return all.FirstOrDefault(each => each.Name.EndsWith($"{commitment}", StringComparison.Ordinal)).Record;
    }
}
