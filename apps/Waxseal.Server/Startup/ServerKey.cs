using System.Security.Cryptography;
using Waxseal.Client.Chain;

namespace Waxseal.Server.Startup;

/// <summary>
/// The key that encrypts the visitors' keys and the cookies' key ring. It is random and kept in the vault, so every
/// instance has the same, and it stays the same when the vault is moved or encrypted. What guards it there is
/// WAXSEAL_VAULT_KEY, or else a key in a file.
/// </summary>
internal static class ServerKey
{
    public const string FileName = "server.key";

    private const int Version = 1;
    private const string Name = "key";
    private const string Context = "server/key";

    public static async Task<VaultKey> OpenAsync(
        ServerSettings settings, ChainConnection chain, CancellationToken cancellationToken)
    {
        var isEncrypted = settings.VaultKey is not null;
        if (!isEncrypted && chain.Network.Kind == NetworkKind.Main)
        {
            throw new ArgumentException(
                $"On {chain.Network} the server needs WAXSEAL_VAULT_KEY. `openssl rand -hex 32` makes one.");
        }

        // Instances share no file. On a dev chain, where everyone knows the sponsor's key too, they need none.
        var wantsFile = !isEncrypted && (settings.Postgres is null || chain.Network.Kind != NetworkKind.Dev);
        var (folder, path) = (new VaultFolder(chain.Vault, "server"), Path.Combine(settings.Folder, FileName));
        using var alone = await folder.LockAsync(Name, cancellationToken);

        // The lock can be lost, so a new key is only ever added: to replace one would lose every visitor's.
        var stored = await folder.FindAsync<Stored>(Name, cancellationToken)
            ?? await folder.GetOrAddAsync(Name, Guard(NewSecret()), cancellationToken);
        var secret = stored switch
        {
            { Version: > Version } => throw new NewerFormatException("The server's key", stored.Version, Version),
            { InFile: false } => stored.Key,
            _ when File.Exists(path) && Read(path).TryDecrypt(stored.Key, Context, out var opened) => opened,
            _ => throw new VaultKeyException(
                $"The visitors' keys were encrypted under a server.key, and {path} is missing or is another. "
                + "Restore it, or copy it from the instance that started first."),
        };

        if (wantsFile ? !stored.InFile : isEncrypted && stored.InFile)
            await folder.TryReplaceAsync(Name, Guard(secret), cancellationToken);

        if (!isEncrypted && !settings.HasOwnChain)
        {
            chain.Logger.LogWarning(
                "WAXSEAL_VAULT_KEY is not set: trails are not encrypted, and whoever can read {Where} has the "
                + "visitors' keys.",
                wantsFile ? $"{path} and the vault" : "the database");
        }

        return VaultKey.Parse(secret);

        Stored Guard(string key)
        {
            if (wantsFile && !File.Exists(path))
                AtomicFile.WriteAllText(path, NewSecret() + "\n", overwrite: false);
            return new(Version, wantsFile ? Read(path).Encrypt(key, Context) : key, wantsFile);
        }
    }

    private static string NewSecret() => RandomNumberGenerator.GetHexString(64, lowercase: true);

    private static VaultKey Read(string path)
    {
        try
        {
            return VaultKey.Parse(File.ReadAllText(path));
        }
        catch (FormatException)
        {
            throw new VaultKeyException($"{path} is damaged. Restore it from a backup.");
        }
    }

    /// <param name="Version">Of this record.</param>
    /// <param name="Key">In hex, or encrypted.</param>
    /// <param name="InFile">Whether it is encrypted under the key in server.key.</param>
    private sealed record Stored(int Version, string Key, bool InFile);
}
