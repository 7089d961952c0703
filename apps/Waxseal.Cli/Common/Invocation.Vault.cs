namespace Waxseal.Cli.Common;

internal sealed partial class Invocation
{
    /// <summary>The database that WAXSEAL_POSTGRES names; null if the vault and the trails are in the home.</summary>
    public SharedStores? Shared =>
        field ??= Variable("WAXSEAL_POSTGRES") is { } text ? Own(SharedStores.Open(text)) : null;

    /// <summary>The key of an encrypted vault. Like a signing key, it is never taken from a flag.</summary>
    public VaultKey? VaultKey
    {
        get
        {
            try
            {
                return Variable("WAXSEAL_VAULT_KEY") is { } text ? VaultKey.Parse(text) : null;
            }
            catch (FormatException error)
            {
                throw new FormatException($"WAXSEAL_VAULT_KEY cannot be used. {error.Message}");
            }
        }
    }
}
