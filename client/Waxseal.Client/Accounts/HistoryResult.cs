namespace Waxseal.Client.Accounts;

/// <summary>What a search of an account's history found.</summary>
/// <typeparam name="T">What was searched for.</typeparam>
/// <param name="Items">Each is confirmed by the chain's state.</param>
/// <param name="Gap">Why there may be more; null if the node showed all of the history.</param>
public sealed record HistoryResult<T>(IReadOnlyList<T> Items, string? Gap)
{
    internal WaxsealException? Cause { get; private init; }

    internal static HistoryResult<T> Of(IReadOnlyList<T> items, WaxsealException? gap) =>
        new(items, gap?.Message) { Cause = gap };

    /// <summary>For a caller who would take a part for the whole.</summary>
    internal IReadOnlyList<T> RequireAll() => Cause is null ? Items : throw Cause;
}

internal static class History
{
    /// <summary>The first block from this one on that the node keeps, and the error to report if it is later.</summary>
    public static async Task<(long From, WaxsealException? Gap)> KeptFromAsync(
        WaxsealConnection connection, long block, CancellationToken cancellationToken)
    {
        var first = await connection.Logs.FirstKeptBlockAsync(block, cancellationToken).ConfigureAwait(false);
        return (first, first <= block ? null : new WaxsealException(
            $"This node has pruned the logs before block {first}. Use an endpoint that keeps the full history."));
    }
}
