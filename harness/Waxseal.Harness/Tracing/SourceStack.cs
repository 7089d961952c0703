using Waxseal.Harness.Sources;

namespace Waxseal.Harness.Tracing;

/// <summary>
/// Follows the steps of one call through its source map, to the functions that are open at the end. The optimiser
/// inlines functions and shares equal code between them, so the map is checked against who calls whom in the source.
/// </summary>
internal sealed class SourceStack
{
    /// <summary>One list for each jump into a function. It grows where the optimiser inlined another.</summary>
    private readonly List<List<Place>> levels = [[]];
    private readonly HashSet<(SourceFile File, Span Span)> branches = [];
    private List<Place> atLastBranch = [];

    private List<Place> Open => [.. levels.SelectMany(level => level)];

    /// <returns>A line for each function, the innermost first.</returns>
    public static List<string> Of(CompiledCode code, byte[] input, IEnumerable<Step> steps)
    {
        var stack = new SourceStack();
        Dictionary<int, Place?> places = [];
        foreach (var step in steps)
        {
            var origin = code.Origins.GetValueOrDefault(step.Counter);
            if (!places.TryGetValue(step.Counter, out var place))
            {
                places[step.Counter] = place = origin.File?.FunctionAt(origin.Span) is { } function
                    ? new Place(origin.File, function, origin.Span)
                    : null;
            }

            stack.Take(step, place, origin.Jump);
        }

        var open = stack.Finish();
        // Inlining can leave no instruction that is mapped to the function that was called.
        if (code.FunctionFor(input) is var (file, entry) && !open.Exists(place => place.Function.Name == entry.Name))
        {
            var call = open is [var first, ..] ? entry.CallTo(first.Function) : null;
            open.Insert(0, new Place(file, entry, call ?? entry.Span));
        }

        open.Reverse();
        return open.Count > 0 ? open.ConvertAll(place => $"{place}") : [$"{code.Contract} ({code.Source})"];
    }

    private void Take(Step step, Place? place, char jump)
    {
        if (place is not null)
        {
            MoveTo(place);
            if (step.Instruction == Step.Branch && !place.IsWholeFunction)
            {
                levels[^1][^1] = place;
                branches.Add((place.File, place.Span));
                atLastBranch = Open;
            }
        }

        if (jump == 'i')
            levels.Add([]);
        else if (jump == 'o' && levels.Count > 1)
            levels.RemoveAt(levels.Count - 1);
    }

    private void MoveTo(Place place)
    {
        var level = levels[^1];
        var function = place.Function;
        if (level.FindIndex(each => ReferenceEquals(each.Function, function)) is >= 0 and var index)
        {
            level.RemoveRange(index + 1, level.Count - index - 1);
            // The compiler's own housekeeping is mapped to the whole function, and says less than the last statement.
            if (!place.IsWholeFunction)
                level[index] = place with { MayBeShared = level[index].MayBeShared };
            return;
        }

        if (level.FindLastIndex(each => each.Function.CallTo(function) is not null) is >= 0 and var caller)
        {
            level.RemoveRange(caller + 1, level.Count - caller - 1);
            level[caller] =
                level[caller] with { Span = level[caller].Function.CallTo(function, level[caller].Span)!.Value };
            level.Add(place);
            return;
        }

        // A function's body comes after its modifiers, not inside them.
        level.RemoveAll(each => each.Function.IsModifier && function.CallTo(each.Function) is not null);
        var last = Open.FindLast(each => !each.IsWholeFunction);
        var isCalled = last is null || last.Function.IsModifier || function.IsModifier || function.Name == "constructor"
            || last.Function.CallTo(function) is not null;
        level.Add(place with { MayBeShared = !isCalled });
    }

    private List<Place> Finish()
    {
        var open = Open.FindAll(place => !place.MayBeShared);
        // The optimiser keeps one copy of equal reverts. If the copy's condition never ran, the last one that did
        // failed.
        if (open is [.., var last] && atLastBranch is [.. var callers, var branch] && IsUnreachedRevert(last))
        {
            var reverts = branch.Function.Reverts.FindAll(branch.Span.Contains);
            var failed = reverts is [var only] ? branch with { Span = only } : branch;
            open = [.. callers.Where(place => !place.MayBeShared), failed];
        }

        // The dispatcher and the decoders are mapped to whole functions too.
        return open.FindAll(place => !place.IsWholeFunction);
    }

    private bool IsUnreachedRevert(Place place) =>
        place.Function.Guards.FindLast(guard => guard.Contains(place.Span)) is { End: > 0 } guard
        && (place.Span == guard || place.Function.Reverts.Exists(revert => revert.Contains(place.Span)))
        && !branches.Any(each => each.File == place.File && guard.Contains(each.Span));

    private sealed record Place(SourceFile File, SourceFunction Function, Span Span)
    {
        /// <summary>
        /// Nothing open calls its function, and it has decided nothing, so it is only code like another's.
        /// </summary>
        public bool MayBeShared { get; init; }

        public bool IsWholeFunction => Span == Function.Span;

        public override string ToString() =>
            $"{Function.Contract}.{Function.Name} ({File.Path}:{File.LineOf(Span)})".TrimStart('.');
    }
}
