namespace Waxseal.Chain;

/// <summary>
/// Checks an <see cref="IVault"/> against what Waxseal relies on, from any test framework. Each check works under a
/// prefix of its own, and removes what it wrote. None can show that a write survives a power cut.
/// </summary>
/// <param name="open">
/// Gives a new handle on one and the same store, as another process would get. The check disposes it, if it can be.
/// </param>
public sealed class VaultConformance(Func<Task<IVault>> open)
{
    private static readonly Dictionary<string, Func<VaultTrial, Task>> ByName = new Func<VaultTrial, Task>[]
    {
        EntryChecks.TextComesBackExactly,
        EntryChecks.WritesOutliveTheirHandle,
        EntryChecks.TakenKeyChangesNothing,
        EntryChecks.RemovalsComeFirst,
        EntryChecks.ListIsOrdinal,
        EntryChecks.ListKeepsToItsRange,
        EntryChecks.RacingWritersHaveOneWinner,
        EntryChecks.ReadersSeeWholeWrites,
        LockChecks.LockExcludesEveryone,
        LockChecks.LocksAreIndependent,
        LockChecks.LockPassesToOneWaiterAtATime,
        LockChecks.SecondReleaseDoesNothing,
        LockChecks.LostLockSaysSo,
    }.ToDictionary(check => check.Method.Name);

    /// <summary>The names of the checks, as a source of test cases.</summary>
    public static IReadOnlyList<string> Checks { get; } = [.. ByName.Keys];

    /// <summary>
    /// For a store that can lose locks: makes a handle lose all of its own, as by cutting its connection. Without it,
    /// the check of losses shows only that a lock which is held is not reported lost.
    /// </summary>
    public Func<IVault, Task>? BreakLocks { get; init; }

    /// <summary>How long one check may take.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Runs every check.</summary>
    /// <exception cref="VaultConformanceException">Names each one that failed.</exception>
    public async Task RunAllAsync(CancellationToken cancellationToken = default)
    {
        List<VaultConformanceException> failures = [];
        foreach (var check in Checks)
        {
            try
            {
                await RunAsync(check, cancellationToken).ConfigureAwait(false);
            }
            catch (VaultConformanceException failure)
            {
                failures.Add(failure);
            }
        }

        if (failures.Count > 0)
        {
            throw new VaultConformanceException(
                string.Join('\n', failures.Select(each => each.Message)), new AggregateException(failures));
        }
    }

    /// <summary>Runs one of the <see cref="Checks"/>.</summary>
    /// <exception cref="VaultConformanceException">The vault fails it.</exception>
    public Task RunAsync(string check, CancellationToken cancellationToken = default) => ConformanceRunner.RunAsync(
        ByName,
        check,
        Timeout,
        (run, token) => new VaultTrial(open, BreakLocks, token).RunAsync(run),
        (message, cause) => new VaultConformanceException(message, cause),
        cancellationToken);
}

/// <summary>A vault does not behave as Waxseal needs it to.</summary>
/// <param name="message">The check, and what went wrong.</param>
/// <param name="innerException">The vault's own error.</param>
public sealed class VaultConformanceException(string message, Exception? innerException = null)
    : WaxsealException(message, innerException);
