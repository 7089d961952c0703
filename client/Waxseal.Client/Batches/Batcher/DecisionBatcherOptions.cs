using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>Settings for a <see cref="DecisionBatcher"/>.</summary>
public sealed record DecisionBatcherOptions
{
    /// <summary>The model that makes the decisions. Each model has a batcher, and ids, of its own.</summary>
    public required string ModelVersion { get; init; }

    /// <summary>A batch is anchored as soon as this many decisions are waiting.</summary>
    public int MaxCount { get; init; } = 10_000;

    /// <summary>A batch is anchored as soon as its oldest decision has waited this long.</summary>
    public TimeSpan MaxAge { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Where each batch's manifest is kept; by default <c>batches</c> in the connection's home.</summary>
    public string? ManifestFolder { get; init; }

    /// <summary>The contract's address; by default the one in the deployment record.</summary>
    public Address? Contract { get; init; }

    /// <summary>The clock by which decisions age and failed attempts are retried.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    internal void Validate()
    {
        ManifestBuilder.EncodeModelVersion(ModelVersion);
        ArgumentNullException.ThrowIfNull(TimeProvider);
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxCount, 1, nameof(MaxCount));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(MaxCount, 1_000_000, nameof(MaxCount));
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(MaxAge, TimeSpan.Zero, nameof(MaxAge));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(MaxAge, TimeSpan.FromDays(30), nameof(MaxAge));
    }
}
