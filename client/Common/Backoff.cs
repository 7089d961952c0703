namespace Waxseal.Chain;

/// <summary>The pauses of a polling loop, which grow by half each time up to a ceiling.</summary>
internal sealed class Backoff(TimeSpan first, TimeSpan longest, TimeProvider? clock = null)
{
    private int _waits;

    /// <summary>For asking a chain again. A local one changes at once, if it is going to.</summary>
    public static Backoff ForPolling(bool isLocal, TimeSpan pollInterval, TimeProvider clock) =>
        new(isLocal ? TimeSpan.FromMilliseconds(2) : pollInterval / 8, pollInterval, clock);

    public TimeSpan Next() => TimeSpan.FromMilliseconds(
        Math.Min(first.TotalMilliseconds * Math.Pow(1.5, _waits++), longest.TotalMilliseconds));

    public Task WaitAsync(CancellationToken cancellationToken) =>
        Task.Delay(Next(), clock ?? TimeProvider.System, cancellationToken);

    /// <summary>Goes back to the shortest pause, after something has happened.</summary>
    public void Reset() => _waits = 0;
}
