using Waxseal.Harness.Decoding;
using Waxseal.Harness.Sources;

namespace Waxseal.Harness.Tracing;

/// <summary>Names the file, line and function of each frame that was open when a call failed.</summary>
internal static class StackTracer
{
    private const int MaxFrames = 50;

    /// <returns>Lines that begin with "at", the innermost first. None if no frame has a known source.</returns>
    public static async Task<List<string>> TraceAsync(Replay replay, CallFrame root)
    {
        var sources = await Task.Run(() => SourceIndex.For(replay.Node.Options.BuildInfoFolder)).ConfigureAwait(false);
        var builds = replay.Node.Coverage?.Run.Builds ?? [];
        var halted = root.SelfAndDescendants().Any(frame => frame.Failure is { IsHalt: true });
        if (sources.Builds.Count == 0 || (root.GasUsed > Replay.MaxGasForSteps && (halted || !root.IsCreation)))
            return [.. sources.Problems];

        if (await replay.WithStepsAsync(root).ConfigureAwait(false) is not { } again)
            return [];

        List<string> lines = [];
        var anyKnown = false;
        var steps = await again.StepsAsync().ConfigureAwait(false);
        for (var frame = root; frame is not null && steps.Count > 0;)
        {
            var depth = steps[0].Depth;
            var lastCall = steps.FindLastIndex(step => step.Depth == depth && step.Instruction == Step.Call);
            var inner = steps.Skip(lastCall + 1).TakeWhile(step => step.Depth > depth).ToList();
            // A frame that fails with what its last call failed with has only passed the failure on.
            var cause = inner.Count > 0 && frame.Calls is [.., { Failure: { } failure } call]
                && failure.Data.SequenceEqual(frame.Failure!.Data) ? call : null;
            var own = steps.Take(cause is null ? steps.Count : lastCall + 1).Where(step => step.Depth == depth)
                .ToList();

            var code = await CodeOfAsync(frame).ConfigureAwait(false);
            var compiled = own.TrueForAll(step => step.Fits(code))
                ? builds.SelectMany(build => build.Codes).FirstOrDefault(each => each.Matches(code))
                    ?? sources.Find(code)
                : null;
            anyKnown |= compiled is not null;
            lines.InsertRange(0, compiled is null
                ? [$"{(frame.IsCreation ? "a constructor" : replay.Node.Printer.Address(frame.To))} (no source)"]
                : SourceStack.Of(compiled, frame.Input, own));
            (frame, steps) = (cause, inner);
        }

        var shown = lines.Select((line, index) => index < MaxFrames ? $"at {line}" : "…").Take(MaxFrames + 1);
        return [.. anyKnown ? shown : sources.Problems];

        async Task<byte[]> CodeOfAsync(CallFrame frame) =>
            frame.IsCreation ? frame.Input
            // A contract that the failed call itself created is not on the chain.
            : root.SelfAndDescendants().FirstOrDefault(each => each.IsCreation && each.To == frame.To)?.Output
                ?? await replay.CodeAsync(frame.To!).ConfigureAwait(false);
    }
}
