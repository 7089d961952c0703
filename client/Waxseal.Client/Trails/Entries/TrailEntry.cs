namespace Waxseal.Client.Trails;

/// <summary>Something to add to a trail.</summary>
/// <param name="Id">The caller's own name for it, such as an order number. It should say nothing private.</param>
/// <param name="Fields">Named text, sealed exactly as given. Their order does not matter.</param>
public sealed record TrailEntry(string Id, IReadOnlyDictionary<string, string> Fields)
{
    /// <summary>The most UTF-8 bytes in an id, and in a field's name.</summary>
    public const int MaxNameBytes = 1024;

    /// <summary>The most fields in an entry.</summary>
    public const int MaxFields = 4096;

    /// <summary>The most UTF-8 bytes in an entry's names and values together.</summary>
    public const int MaxBytes = 16 << 20;

    /// <summary>When it happened, from 1970 on and kept to the millisecond. By default, when it is added.</summary>
    public DateTimeOffset? Time { get; init; }
}
