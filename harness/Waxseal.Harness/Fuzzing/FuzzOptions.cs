using System.Globalization;

namespace Waxseal.Harness.Fuzzing;

/// <summary>How long a fuzz test searches, and from which seed.</summary>
public sealed record FuzzOptions
{
    internal const string SeedVariable = "WAXSEAL_FUZZ_SEED";
    private const string RunsVariable = "WAXSEAL_FUZZ_RUNS";
    private const int MaxSteps = 10_000;

    /// <summary>How many runs are made; 256 by default. <c>WAXSEAL_FUZZ_RUNS</c> overrides it.</summary>
    public int Runs { get; init; } = 256;

    /// <summary>How many actions a stateful run has; 32 by default, and at most 10,000.</summary>
    public int Depth { get; init; } = 32;

    /// <summary>Decides every run. If null, a new one is drawn. <c>WAXSEAL_FUZZ_SEED</c> overrides it.</summary>
    public ulong? Seed { get; init; }

    /// <summary>Whether to simulate where the node can. If false, every run is mined.</summary>
    public bool Simulate { get; init; } = true;

    /// <summary>Cuts the test short where every run has to be mined, which is slow. No limit by default.</summary>
    public int MaxMinedRuns { get; init; } = int.MaxValue;

    /// <summary>Where the report of a test that passes is written; the console if null.</summary>
    public Action<string>? Output { get; init; }

    /// <summary>Checks the values, and fills in what the environment decides.</summary>
    internal FuzzOptions Resolve(Func<string, string?> environment)
    {
        var runs = Read(RunsVariable, int.MaxValue) is { } asked ? (int)asked : Runs;
        if (runs < 1 || MaxMinedRuns < 1)
            throw new ArgumentException($"A fuzz test needs at least one run, not {Math.Min(runs, MaxMinedRuns)}.");
        if (Depth is < 1 or > MaxSteps)
            throw new ArgumentException($"The depth must be between 1 and {MaxSteps}, not {Depth}.");
        return this with
        {
            Runs = runs,
            Seed = Read(SeedVariable, ulong.MaxValue) ?? Seed ?? (ulong)Random.Shared.NextInt64(),
        };

        ulong? Read(string name, ulong most) => environment(name) is not { Length: > 0 } text ? null
            : ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value <= most
                ? value
                : throw new ArgumentException($"{name} must be a whole number up to {most}, not \"{text}\".");
    }
}
