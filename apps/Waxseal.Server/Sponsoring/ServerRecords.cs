using System.Text.Json;
using Waxseal.Client.Vault;

namespace Waxseal.Server.Sponsoring;

/// <summary>How the server's records are written in the vault: each with its version, around its data.</summary>
internal static class ServerRecords
{
    private const int Version = 1;

    public static string Write<T>(T record) =>
        JsonSerializer.Serialize(new Envelope<T>(Version, record), WaxsealJson.Stored);

    /// <exception cref="VaultException">It is damaged, or newer than this program.</exception>
    public static T Read<T>(VaultEntry entry)
    {
        if (WaxsealJson.TryRead<Header>(entry.Value, out var header) && header.Version > Version)
        {
            throw new VaultException(
                $"The vault's entry {entry.Key} has version {header.Version}, and this server knows {Version}. It was "
                + "left untouched; use a newer Waxseal.");
        }

        return WaxsealJson.TryRead<Envelope<T>>(entry.Value, out var envelope, read => read.Data is not null)
            ? envelope.Data
            : throw new VaultException($"The vault's entry {entry.Key} is damaged.") { DamagedKey = entry.Key };
    }

    /// <summary>The newest revision of a record that a <see cref="VaultEdit"/> keeps; null if there is none.</summary>
    public static async Task<VaultEntry?> NewestAsync(IVault vault, string key, CancellationToken cancellationToken) =>
        await vault.ListAsync(new VaultRange(key + "/", Limit: 1, Descending: true), cancellationToken) is [var newest]
            ? newest
            : null;

    /// <summary>Reads such a record without its lock.</summary>
    public static async Task<T?> FindAsync<T>(IVault vault, string key, CancellationToken cancellationToken)
        where T : class =>
        await NewestAsync(vault, key, cancellationToken) is { } entry ? Read<T>(entry) : null;

    private sealed record Header(long Version);

    private sealed record Envelope<T>(int Version, T Data);
}
