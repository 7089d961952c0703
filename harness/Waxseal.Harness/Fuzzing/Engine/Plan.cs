using System.Runtime.ExceptionServices;
using CsCheck;

namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>One step of a run.</summary>
/// <param name="Action">The action's index.</param>
/// <param name="Seed">Gives its input, which is drawn anew each time, as a test may change it.</param>
/// <param name="Delay">Seconds to wait first, in place of steps that shrinking took out.</param>
internal readonly record struct Step(int Action, ulong Seed, ulong Delay = 0);

internal sealed record Part(string Source, Func<FuzzRun, Task> RunAsync);

internal sealed record FuzzAction(string Source, int Weight, Func<PCG, Size> SizeOf, Func<FuzzRun, PCG, Task> RunAsync);

/// <summary>The actions and invariants of a test, and how a list of steps is played with them.</summary>
internal sealed class Plan(Func<Script, FuzzRun> begin)
{
    public List<FuzzAction> Actions { get; } = [];

    public List<Part> Invariants { get; } = [];

    public List<Part> Endings { get; } = [];

    public static PCG Random(ulong seed) => new(1, seed);

    public Step[] Draw(ulong seed, int depth)
    {
        var (random, total) = (Random(seed), Actions.Sum(action => action.Weight));
        var steps = new Step[depth];
        for (var index = 0; index < depth; index++)
        {
            var (action, ticket) = (0, (int)random.Next((uint)total));
            while ((ticket -= Actions[action].Weight) >= 0)
                action++;
            steps[index] = new Step(action, random.Next64());
        }

        return steps;
    }

    public Size SizeOf(Step step) => Actions[step.Action].SizeOf(Random(step.Seed));

    public async Task PlayAsync(Script script, Step[] steps)
    {
        var run = begin(script);
        try
        {
            await PlayAsync(Invariants).ConfigureAwait(false);
            foreach (var step in steps)
            {
                var (action, before) = (Actions[step.Action], script.Now);
                script.Source = action.Source;
                script.StepTimes.Add(before.Time);
                if (step.Delay > 0)
                    run.Wait(step.Delay);
                await action.RunAsync(run, Random(step.Seed)).ConfigureAwait(false);
                if (script.Now != before)
                    await PlayAsync(Invariants).ConfigureAwait(false);
            }

            await PlayAsync(Endings).ConfigureAwait(false);
            if (Endings.Count > 0)
                await PlayAsync(Invariants).ConfigureAwait(false);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Throw in order with the other checks, as an earlier one may fail first.
            script.Check(() => ExceptionDispatchInfo.Throw(error));
        }

        await script.SettleAsync().ConfigureAwait(false);

        async Task PlayAsync(List<Part> parts)
        {
            foreach (var part in parts)
            {
                script.Source = part.Source;
                await part.RunAsync(run).ConfigureAwait(false);
            }
        }
    }
}
