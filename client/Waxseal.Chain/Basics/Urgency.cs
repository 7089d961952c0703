namespace Waxseal.Chain;

/// <summary>
/// The deadline of the work in hand. Under a rate limit, the nearest deadline's requests go first, and a transaction
/// without a deadline of its own takes this one.
/// </summary>
public static class Urgency
{
    private static readonly AsyncLocal<DateTimeOffset?> Ambient = new();

    /// <summary>Work without a deadline comes last.</summary>
    internal static DateTimeOffset Deadline => Ambient.Value ?? DateTimeOffset.MaxValue;

    /// <summary>Holds for this task, and those that it starts, until disposed. Null keeps the outer deadline.</summary>
    public static IDisposable Until(DateTimeOffset? deadline)
    {
        var scope = new Scope(Ambient.Value);
        Ambient.Value = deadline ?? Ambient.Value;
        return scope;
    }

    private sealed class Scope(DateTimeOffset? outer) : IDisposable
    {
        public void Dispose() => Ambient.Value = outer;
    }
}
