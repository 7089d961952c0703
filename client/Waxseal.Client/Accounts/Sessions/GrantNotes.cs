using System.Buffers.Binary;
using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;
using Waxseal.Primitives;
using Abi = Waxseal.Contracts.PlayerAccount.ContractDefinition;

namespace Waxseal.Client.Accounts;

/// <summary>The key and the permissions of a grant, which an account's state cannot list.</summary>
internal sealed record GrantNote(int FormatVersion, Address Key, IReadOnlyList<GrantNote.Permission> Permissions)
{
    public static GrantNote Of(Abi.SessionGrantedEventDTO granted) => new(
        1,
        Address.Parse(granted.Key),
        [
            .. granted.Permissions.Select(each => new Permission(
                Address.Parse(each.Target), BinaryPrimitives.ReadUInt32BigEndian(each.Selector), each.MaxCalls)),
        ]);

    internal sealed record Permission(Address Target, uint Selector, uint MaxCalls);
}

/// <summary>Keeps the grants that receipts show, to list sessions where logs cannot be searched.</summary>
internal sealed class GrantNotes(WaxsealConnection connection, Address account)
{
    private VaultFolder Folder => connection.Folder("grants", account);

    /// <summary>The transaction has succeeded, so a vault that cannot be written is no reason to fail.</summary>
    public async Task AddAsync(TransactionReceipt receipt)
    {
        try
        {
            foreach (var note in receipt.EventsOf<Abi.SessionGrantedEventDTO>(account).Select(GrantNote.Of))
                await Folder.TryReplaceAsync($"{note.Key}", note, CancellationToken.None).ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            connection.Logger.LogDebug("{Cause}", error.Message);
        }
    }

    public async Task<IEnumerable<GrantNote>> ListAsync(CancellationToken cancellationToken) =>
        (await Folder.ListReadableAsync<GrantNote>(connection.Logger, cancellationToken).ConfigureAwait(false))
        .Select(each => each.Record)
        .Where(note => note.FormatVersion == 1);
}
