namespace Waxseal.Chain;

/// <summary>The folder that holds the vault and the deployment records.</summary>
internal static class WaxsealHome
{
    public static string InUserData => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "waxseal");

    public static string Default =>
        Environment.GetEnvironmentVariable("WAXSEAL_HOME") is { } home && !string.IsNullOrWhiteSpace(home)
            ? Path.GetFullPath(home.Trim())
            : InUserData;

    public static string VaultIn(string home) => Path.Combine(home, "vault.db");

    public static string BatchesIn(string home) => Path.Combine(home, "batches");

    public static string RecordIn(string home, string chainKey) =>
        Path.Combine(home, "deployments", $"{chainKey}.json");
}
