namespace Waxseal.Benchmarks.Simulation;

internal enum FaultKind
{
    FeeSpike,
    Eviction,
    LostSend,
    Reorganisation,
    Outage,
    Silence,
    RateLimit,
    Lag,
    OddReplies,
    Kill,
    DiskFull,
    OddReply,
    DamagedEntry,
    LongDiskFull,
}

/// <summary>Something that goes wrong for one player or, without one, for the whole chain.</summary>
internal sealed record Fault(FaultKind Kind, string? Player, TimeSpan At, TimeSpan Duration = default)
{
    /// <summary>How long every game gives for a commit or a reveal.</summary>
    public static readonly TimeSpan Phase = TimeSpan.FromMinutes(10);

    /// <summary>No fault begins later than this.</summary>
    public static readonly TimeSpan Storm = TimeSpan.FromMinutes(25);

    private static readonly FaultKind[] OfChain =
        [FaultKind.FeeSpike, FaultKind.Eviction, FaultKind.LostSend, FaultKind.Reorganisation];

    private static readonly FaultKind[] Spells =
    [
        FaultKind.Outage, FaultKind.Silence, FaultKind.RateLimit, FaultKind.Lag, FaultKind.OddReplies,
        FaultKind.DiskFull, FaultKind.Kill, FaultKind.Kill, FaultKind.Kill,
    ];

    /// <param name="random">The source of every choice.</param>
    /// <param name="households">Players who have one key, and so must be left in peace at the same times.</param>
    public static IEnumerable<Fault> Draw(Random random, string[][] households)
    {
        for (var at = Seconds(0, 90); at < Storm; at += Seconds(20, 120))
        {
            var kind = Pick(OfChain);
            yield return new(kind, null, at, kind == FaultKind.FeeSpike ? Seconds(30, 900) : default);
        }

        // Two thirds of a phase at most, and then a third of peace, leaves a third of every phase, whenever it starts.
        var (longest, peace) = ((int)(Phase * 2 / 3).TotalSeconds, (int)(Phase / 3).TotalSeconds);
        foreach (var household in households)
        {
            for (var at = Seconds(0, 300); at < Storm; at += Seconds(peace, peace + 100))
            {
                var duration = random.Next(3) == 0 ? TimeSpan.FromSeconds(longest) : Seconds(5, longest);
                foreach (var player in household.Where(_ => random.Next(5) > 0))
                    yield return new(Pick(Spells), player, at, duration);
                at += duration;
            }
        }

        string[] players = [.. households.SelectMany(household => household)];
        for (var at = Seconds(0, 60); at < Storm; at += Seconds(10, 60))
            yield return new(random.Next(10) == 0 ? FaultKind.DamagedEntry : FaultKind.OddReply, Pick(players), at);
        if (random.Next(4) == 0)
            yield return new(FaultKind.LongDiskFull, Pick(players), Seconds(100, 500), Phase + Seconds(60, 300));

        TimeSpan Seconds(int least, int most) => TimeSpan.FromSeconds(random.Next(least, most + 1));

        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
    }

    public override string ToString() => Duration > TimeSpan.Zero ? $"{Kind} for {Duration.TotalSeconds} s" : $"{Kind}";
}
