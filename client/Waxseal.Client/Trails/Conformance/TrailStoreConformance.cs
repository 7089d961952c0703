namespace Waxseal.Client.Trails;

/// <summary>
/// Checks an <see cref="ITrailStore"/> against what Waxseal relies on, from any test framework. Trails cannot be
/// removed, so give it a store that will be thrown away. No check can show that a commit survives a power cut.
/// </summary>
/// <param name="open">
/// Gives a new handle on one and the same store, as another process would get. The check disposes it, if it can be.
/// </param>
public sealed class TrailStoreConformance(Func<Task<ITrailStore>> open)
{
    private static readonly Dictionary<string, Func<StoreTrial, Task>> ByName = new Func<StoreTrial, Task>[]
    {
        StoreChecks.TrailsAreListedAndKeptApart,
        StoreChecks.EntriesComeBackExactly,
        StoreChecks.NothingShowsUntilItIsCommitted,
        StoreChecks.ContentsAreReplacedAndErased,
        StoreChecks.AnchorsAreReplacedAboveASize,
        StoreChecks.OneTransactionHoldsATrail,
        StoreChecks.RacingWritersLoseAndDoubleNothing,
        StoreChecks.LostLeaseChangesNothing,
    }.ToDictionary(check => check.Method.Name);

    /// <summary>The names of the checks, as a source of test cases.</summary>
    public static IReadOnlyList<string> Checks { get; } = [.. ByName.Keys];

    /// <summary>
    /// For a store that can lose a lease: makes a handle lose those of its open transactions, as by cutting its
    /// connections. Without it, the check of losses disposes the transaction instead.
    /// </summary>
    public Func<ITrailStore, Task>? BreakLeases { get; init; }

    /// <summary>How long one check may take.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Runs one of the <see cref="Checks"/>.</summary>
    /// <exception cref="TrailException">The store fails it.</exception>
    public Task RunAsync(string check, CancellationToken cancellationToken = default) => ConformanceRunner.RunAsync(
        ByName,
        check,
        Timeout,
        (run, token) => new StoreTrial(open, BreakLeases, token).RunAsync(run),
        (message, cause) => new TrailException(TrailProblem.Storage, message, cause),
        cancellationToken);
}
