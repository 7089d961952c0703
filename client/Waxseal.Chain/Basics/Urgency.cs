namespace Waxseal.Chain;

/// <summary>The deadline of the work in hand. Under a rate limit, the nearest deadline's requests go first.</summary>
internal readonly struct Urgency : IDisposable
{
    private static readonly AsyncLocal<DateTimeOffset?> Ambient = new();

    private readonly DateTimeOffset? _outer;

    private Urgency(DateTimeOffset? deadline) => (_outer, Ambient.Value) = (Ambient.Value, deadline);

    /// <summary>Work without a deadline comes last.</summary>
    public static DateTimeOffset Deadline => Ambient.Value ?? DateTimeOffset.MaxValue;

    /// <summary>Holds for this task, and those that it starts, until disposed. Null keeps the outer deadline.</summary>
    public static Urgency Until(DateTimeOffset? deadline) => new(deadline ?? Ambient.Value);

    public void Dispose() => Ambient.Value = _outer;
}
