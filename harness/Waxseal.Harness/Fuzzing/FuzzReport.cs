using Waxseal.Harness.Fuzzing.Engine;

namespace Waxseal.Harness.Fuzzing;

/// <summary>What a fuzz test that passed has tried.</summary>
public sealed class FuzzReport
{
    private readonly bool unconfirmed;

    internal FuzzReport(ulong seed, int runs, int minedRuns, bool unconfirmed, Tally tally)
    {
        this.unconfirmed = unconfirmed;
        (Seed, Runs, MinedRuns, Functions, Labels) = (seed, runs, minedRuns, tally.Functions, tally.Labels);
    }

    /// <summary>The seed that repeats it.</summary>
    public ulong Seed { get; }

    /// <summary>How many runs were made.</summary>
    public int Runs { get; }

    /// <summary>How many of the runs were mined. The rest were simulated.</summary>
    public int MinedRuns { get; }

    /// <summary>The transactions of all runs.</summary>
    public long Calls => Functions.Values.Sum(each => each.Calls);

    /// <summary>How many of the transactions failed.</summary>
    public long Reverts => Functions.Values.Sum(each => each.Reverts);

    /// <summary>The same counts by the function's name.</summary>
    public IReadOnlyDictionary<string, (long Calls, long Reverts)> Functions { get; }

    /// <summary>How often each label was given to <see cref="FuzzRun.Count"/>.</summary>
    public IReadOnlyDictionary<string, long> Labels { get; }

    /// <summary>The counts as a table.</summary>
    public override string ToString()
    {
        var width = Functions.Keys.Concat(Labels.Keys).Append("").Max(name => name.Length);
        List<string> lines =
        [
            $"{Runs} runs ({MinedRuns} mined) from seed {Seed}: {Calls} calls, {Reverts} reverted.",
            .. Functions.OrderBy(each => each.Key, StringComparer.Ordinal).Select(each =>
                $"  {each.Key.PadRight(width)} {each.Value.Calls,8} calls {each.Value.Reverts,8} reverted"
                + (each.Value.Calls == each.Value.Reverts ? "  (never succeeded)" : "")),
            .. Labels.OrderBy(each => each.Key, StringComparer.Ordinal)
                .Select(each => $"  {each.Key.PadRight(width)} {each.Value,8} times"),
        ];
        if (unconfirmed)
            lines.Add("A run failed in simulation but not when mined, so the runs from there on were mined.");
        return string.Join('\n', lines);
    }
}
