using System.Collections.Immutable;

namespace Waxseal.Harness;

/// <summary>A state of the chain that can be restored any number of times, until an older one is restored.</summary>
public sealed class Snapshot
{
    private readonly DevNode node;

    internal Snapshot(DevNode node) => this.node = node;

    internal string Id { get; set; } = "";

    internal ulong? NextTimestamp { get; init; }

    internal bool Automine { get; init; }

    internal ImmutableDictionary<string, string> Names { get; init; } = [];

    /// <summary>
    /// Puts back the state, the nonces, the clock and the mining mode, and drops pending transactions.
    /// </summary>
    /// <exception cref="InvalidOperationException">An older snapshot was restored since this one was taken.</exception>
    public Task RestoreAsync() => node.RestoreAsync(this);
}
