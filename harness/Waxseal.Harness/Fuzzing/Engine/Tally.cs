using System.Runtime.InteropServices;

namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>The counts of one run, or of many.</summary>
internal sealed class Tally
{
    public Tally()
    {
    }

    public Tally(Script script)
    {
        foreach (var operation in script.Operations.Where(each => each.Name is not null))
        {
            var reverted = operation.Failure is null ? 0 : 1;
            Add(operation.Name!, (1, reverted));
            ExpectedReverts += operation.ExpectsRevert ? reverted : 0;
        }

        foreach (var label in script.Labels)
            Labels[label] = Labels.GetValueOrDefault(label) + 1;
    }

    public Dictionary<string, (long Calls, long Reverts)> Functions { get; } = [];

    public Dictionary<string, long> Labels { get; } = [];

    public long ExpectedReverts { get; private set; }

    public void Add(Tally other)
    {
        foreach (var (name, counts) in other.Functions)
            Add(name, counts);
        foreach (var (label, count) in other.Labels)
            Labels[label] = Labels.GetValueOrDefault(label) + count;
        ExpectedReverts += other.ExpectedReverts;
    }

    private void Add(string name, (long Calls, long Reverts) more)
    {
        ref var counts = ref CollectionsMarshal.GetValueRefOrAddDefault(Functions, name, out _);
        counts = (counts.Calls + more.Calls, counts.Reverts + more.Reverts);
    }
}
