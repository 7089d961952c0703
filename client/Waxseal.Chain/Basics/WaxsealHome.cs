using System.ComponentModel;

namespace Waxseal.Chain;

/// <summary>The folder that holds the vault and the deployment records.</summary>
public static class WaxsealHome
{
    /// <summary>The folder <c>waxseal</c> in the user's local data folder.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string InUserData => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "waxseal");

    /// <summary>The folder that WAXSEAL_HOME names, or else <see cref="InUserData"/>.</summary>
    public static string Default =>
        Environment.GetEnvironmentVariable("WAXSEAL_HOME") is { } home && !string.IsNullOrWhiteSpace(home)
            ? Path.GetFullPath(home.Trim())
            : InUserData;

    /// <summary>The path of the SQLite vault in a home folder.</summary>
    public static string VaultIn(string home) => Path.Combine(home, "vault.db");
}
