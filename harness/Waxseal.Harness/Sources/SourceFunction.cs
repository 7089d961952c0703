namespace Waxseal.Harness.Sources;

/// <summary>A range of a source. The compiler counts bytes, not characters.</summary>
internal readonly record struct Span(int Start, int End)
{
    public bool Contains(Span other) => Start <= other.Start && other.End <= End;
}

/// <summary>A function or modifier that has a body.</summary>
internal sealed record SourceFunction(string? Contract, string Name, bool IsModifier, Span Span)
{
    public List<Span> Statements { get; } = [];

    /// <summary>Each <c>if</c>, <c>require</c> and <c>assert</c>, the outer before the inner.</summary>
    public List<Span> Guards { get; } = [];

    public List<Span> Reverts { get; } = [];

    /// <summary>The functions and modifiers that it names. A name covers overrides, as an id would not.</summary>
    public List<(string Name, Span Span)> Calls { get; } = [];

    /// <summary>In hex, if it can be called from outside.</summary>
    public string? Selector { get; init; }

    /// <summary>Its first call of another function that does not lie before this place, or else its last.</summary>
    public Span? CallTo(SourceFunction callee, Span from = default)
    {
        var calls = Calls.Where(call => call.Name == callee.Name).Select(call => (Span?)call.Span)
            .OrderBy(span => span!.Value.Start).ToList();
        return calls.Find(span => span!.Value.End > from.Start) ?? calls.LastOrDefault();
    }
}
