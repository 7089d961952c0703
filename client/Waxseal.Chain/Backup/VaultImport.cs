namespace Waxseal.Client.Vault;

/// <summary>What an import did.</summary>
/// <param name="Added">How many entries were written.</param>
/// <param name="AlreadyPresent">How many the vault held already, with the same value.</param>
/// <param name="Conflicts">The keys under which the vault holds something else, and kept it.</param>
public sealed record VaultImport(int Added, int AlreadyPresent, IReadOnlyList<string> Conflicts)
{
    /// <summary>The export's damaged entries, which were left out: by key, or else by place, as in <c>#3</c>.</summary>
    public IReadOnlyList<string> Refused { get; init; } = [];

    /// <summary>The keys whose damaged values gave way to the export's. Those are kept under <c>damaged/</c>.</summary>
    public IReadOnlyList<string> Repaired { get; init; } = [];
}
