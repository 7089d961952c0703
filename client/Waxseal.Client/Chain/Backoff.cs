namespace Waxseal.Client.Chain;

/// <summary>The pauses of a polling loop, which grow by half each time up to a ceiling.</summary>
internal sealed class Backoff(TimeSpan first, TimeSpan longest)
{
    private int _waits;

    public Task WaitAsync(CancellationToken cancellationToken)
    {
        var pause = Math.Min(first.TotalMilliseconds * Math.Pow(1.5, _waits++), longest.TotalMilliseconds);
        return Task.Delay(TimeSpan.FromMilliseconds(pause), cancellationToken);
    }

    /// <summary>Goes back to the shortest pause, after something has happened.</summary>
    public void Reset() => _waits = 0;
}
