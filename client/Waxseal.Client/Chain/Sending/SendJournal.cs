using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Newtonsoft.Json;
using Waxseal.Client.Chain.Rpc;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>One signed version of a transaction. Its other versions differ only in their fees.</summary>
/// <param name="Id">Sorts by the time of signing.</param>
/// <param name="From">The signer.</param>
/// <param name="Nonce">The nonce that all the versions share.</param>
/// <param name="Request">The unsigned fields, as JSON-RPC.</param>
/// <param name="Raw">The signed bytes in hex; null if the node signs.</param>
/// <param name="SignedAt">By this machine's clock.</param>
/// <param name="Block">The latest block at that moment.</param>
internal sealed record SignedTransaction(
    string Id, Address From, long Nonce, string Request, string? Raw, DateTimeOffset SignedAt, long Block)
{
    public Hash32? ComputeHash() => Raw is null ? null : Keccak256.HashHex(Raw);

    public TransactionInput ReadRequest() =>
        JsonConvert.DeserializeObject<TransactionInput>(Request, RpcJson.Settings)!;

    public override string ToString() => $"Transaction {Nonce} of {From}";
}

/// <summary>
/// The vault's record of transactions, made before they are sent: by nonce while they are pending, and by their
/// call's key for as long as that is remembered.
/// </summary>
internal sealed class SendJournal(VaultFolder chainFolder, ITransactionSigner signer, ILogger logger)
{
    private static readonly TimeSpan KeepAbandonedFor = TimeSpan.FromDays(7);

    /// <summary>Held from choosing a nonce until its transaction has been sent.</summary>
    public Task<IDisposable> LockAsync(CancellationToken cancellationToken) =>
        Pending(signer.Address).LockAsync(cancellationToken);

    public async Task<SignedTransaction> SignAndRecordAsync(
        TransactionInput request, ContractCall call, long block, CancellationToken cancellationToken)
    {
        var raw = await signer.SignAsync(request, cancellationToken).ConfigureAwait(false);
        var version = new SignedTransaction(
            Guid.CreateVersion7().ToString("N"),
            signer.Address,
            (long)request.Nonce.Value,
            JsonConvert.SerializeObject(request, RpcJson.Settings),
            raw is null ? null : Hex.Encode(raw),
            DateTimeOffset.UtcNow,
            block);
        VaultEntry[] entries = [.. FoldersOf(version, call.Key).Select(folder => folder.Entry(version.Id, version))];
        try
        {
            await chainFolder.Vault.TryWriteAsync(entries, [], cancellationToken).ConfigureAwait(false);
        }
        catch (VaultException error) when (call.IsUrgent)
        {
            logger.LogWarning("{Cause} Sending without a record, as this cannot wait.", error.Message);
        }

        return version;
    }

    /// <summary>The versions filed under a key, oldest first.</summary>
    public async Task<List<SignedTransaction>> FindAsync(string? key, CancellationToken cancellationToken)
    {
        if (key is null)
            return [];
        var found = await Keyed(key).ListAsync<SignedTransaction>(cancellationToken).ConfigureAwait(false);
        return [.. found.Select(each => each.Record)];
    }

    /// <summary>The newest pending version with this nonce.</summary>
    public Task<SignedTransaction?> FindAsync(long nonce, CancellationToken cancellationToken) =>
        Pending(signer.Address).Sub(VaultFolder.Sortable(nonce)).LastAsync<SignedTransaction>(cancellationToken);

    /// <summary>Ends a transaction's claim to its nonce, and frees its key if one is given.</summary>
    public async Task CloseAsync(IEnumerable<SignedTransaction> versions, string? freedKey)
    {
        var keys = versions.SelectMany(version => FoldersOf(version, freedKey).Select(each => each.KeyOf(version.Id)));
        try
        {
            await chainFolder.Vault.TryWriteAsync([], [.. keys], CancellationToken.None).ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            // The caller must still learn what became of the transaction. A record left behind is found again.
            logger.LogWarning("{Cause}", error.Message);
        }
    }

    /// <summary>Drops the claims of processes that died long ago.</summary>
    public async Task PruneAsync(CancellationToken cancellationToken)
    {
        var pending = await Pending(signer.Address)
            .ListAsync<SignedTransaction>(cancellationToken)
            .ConfigureAwait(false);
        var old = pending
            .Select(each => each.Record)
            .Where(each => DateTimeOffset.UtcNow - each.SignedAt > KeepAbandonedFor);
        if (old.Any())
            await CloseAsync(old, freedKey: null).ConfigureAwait(false);
    }

    private VaultFolder Pending(Address from) => chainFolder.Sub("pending", from);

    // Escaped, so that one key is never a folder of another.
    private VaultFolder Keyed(string key) => chainFolder.Sub("sent", Uri.EscapeDataString(key));

    private IEnumerable<VaultFolder> FoldersOf(SignedTransaction version, string? key)
    {
        yield return Pending(version.From).Sub(VaultFolder.Sortable(version.Nonce));
        if (key is not null)
            yield return Keyed(key);
    }
}
