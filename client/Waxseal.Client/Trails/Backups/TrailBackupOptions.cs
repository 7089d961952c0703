using System.Text.Json.Serialization;
using Waxseal.Client.Vault;

namespace Waxseal.Client.Trails;

/// <summary>How to back up or restore.</summary>
public sealed record TrailBackupOptions
{
    /// <summary>A vault to back up or restore with the trails.</summary>
    public IVault? Vault { get; init; }

    /// <summary>Checks for the vault's records, as <see cref="VaultBackup.ImportAsync"/> takes them.</summary>
    public IReadOnlyList<VaultShape> Shapes { get; init; } = [];

    /// <summary>The key of the store's trails; by default, that of the <see cref="Vault"/>.</summary>
    public VaultKey? Key { get => field ?? (Vault as EncryptedVault)?.Key; init; }

    /// <summary>The file's key; by default, <see cref="Key"/>.</summary>
    public VaultKey? FileKey { get; init; }

    /// <summary>Writes a file that needs no key.</summary>
    public bool Plaintext { get; init; }

    /// <summary>Replaces the file if it exists.</summary>
    public bool Overwrite { get; init; }
}

/// <summary>What a backup holds.</summary>
public sealed record TrailBackupResult
{
    [JsonConstructor]
    internal TrailBackupResult(int trails, long entries, int vaultEntries) =>
        (Trails, Entries, VaultEntries) = (trails, entries, vaultEntries);

    /// <summary>How many trails.</summary>
    public int Trails { get; }

    /// <summary>Their sizes together.</summary>
    public long Entries { get; }

    /// <summary>How many entries of the vault.</summary>
    public int VaultEntries { get; }
}

/// <summary>What a restore did.</summary>
/// <param name="Trails">Each trail of the backup.</param>
/// <param name="Vault">Null if the backup has no vault, or none was given.</param>
public sealed record TrailRestoreResult(IReadOnlyList<RestoredTrail> Trails, VaultImport? Vault);

/// <summary>What a restore did with one trail.</summary>
public sealed record RestoredTrail
{
    [JsonConstructor]
    internal RestoredTrail(TrailInfo trail, long added, IReadOnlyList<long> damaged, string? problem) =>
        (Trail, Added, Damaged, Problem) = (trail, added, damaged, problem);

    /// <summary>Which.</summary>
    public TrailInfo Trail { get; }

    /// <summary>How many entries the store lacked.</summary>
    public long Added { get; }

    /// <summary>The indexes of entries whose fields did not match their leaves, and were left out.</summary>
    public IReadOnlyList<long> Damaged { get; }

    /// <summary>If not null, why the store's trail was left as it was.</summary>
    public string? Problem { get; }

    /// <summary>How many of the store's entries had damaged or lost fields, and got the backup's.</summary>
    public long Repaired { get; init; }
}
