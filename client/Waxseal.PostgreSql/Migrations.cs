namespace Waxseal.PostgreSql;

/// <summary>The versions of the schema <c>waxseal</c>.</summary>
internal static class Migrations
{
    /// <summary>The first makes version 1, and so on. One that has been released never changes.</summary>
    public static readonly IReadOnlyList<string> All =
    [
        VaultSchema.Version1 + TrailSchema.Version1 + PostgreSqlGameIndexStore.Version1,
    ];
}
