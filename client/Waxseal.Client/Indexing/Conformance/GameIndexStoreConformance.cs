namespace Waxseal.Client.Indexing;

/// <summary>
/// Checks an <see cref="IGameIndexStore"/> against what Waxseal relies on, from any test framework. It leaves small
/// indexes behind, so give it a store that will be thrown away. No check can show what a read costs.
/// </summary>
/// <param name="open">
/// Gives a new handle on one and the same store, as another process would get. The check disposes it, if it can be.
/// </param>
public sealed class GameIndexStoreConformance(Func<Task<IGameIndexStore>> open)
{
    private static readonly Dictionary<string, Func<IndexTrial, Task>> ByName = new Func<IndexTrial, Task>[]
    {
        IndexChecks.EntriesComeBackExactly,
        IndexChecks.RangesAreOrdinalAndBounded,
        IndexChecks.LinksAreFollowed,
        IndexChecks.StaleGuardChangesNothing,
        IndexChecks.IndexesAreKeptApart,
        IndexChecks.RacingWritersTakeTurns,
        IndexChecks.ReadersSeeWholeWrites,
    }.ToDictionary(check => check.Method.Name);

    /// <summary>The names of the checks, as a source of test cases.</summary>
    public static IReadOnlyList<string> Checks { get; } = [.. ByName.Keys];

    /// <summary>How long one check may take.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Runs one of the <see cref="Checks"/>.</summary>
    /// <exception cref="GameIndexException">The store fails it.</exception>
    public Task RunAsync(string check, CancellationToken cancellationToken = default) =>
        ConformanceRunner.RunAsync(
            ByName, check, Timeout, TryAsync, (text, cause) => new GameIndexException(text, cause), cancellationToken);

    private async Task TryAsync(Func<IndexTrial, Task> check, CancellationToken limit)
    {
        var stores = new List<IGameIndexStore>();
        try
        {
            while (stores.Count < 2)
                stores.Add(await open().WaitAsync(limit).ConfigureAwait(false));
            var trial = new IndexTrial(stores[0], stores[1], $"check-{Guid.NewGuid():N}", limit);
            await check(trial).WaitAsync(limit).ConfigureAwait(false);
        }
        finally
        {
            foreach (var store in stores)
                await ConformanceRunner.CloseAsync(store).ConfigureAwait(false);
        }
    }
}
