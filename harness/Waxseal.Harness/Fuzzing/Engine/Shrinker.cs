using CsCheck;

namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>
/// Makes a failing run shorter, and then its inputs smaller by CsCheck's measure. CsCheck alone would draw whole new
/// runs and hope that a smaller one fails, which a fault that needs several particular calls seldom does.
/// </summary>
internal sealed class Shrinker(Plan plan, Runner runner, Step[] original, Outcome found)
{
    /// <summary>About how many candidates are simulated before the best so far is accepted.</summary>
    private const int Budget = 4_000;
    private const int MinedCost = 20;
    private const int Group = 4;
    private const int Draws = 1_000;
    private const int InputsTried = 16;

    private readonly PCG random = Plan.Random(0);
    private int left = Budget;
    private Step[] best = original;
    private Outcome outcome = found;

    public async Task<Step[]> ShrinkAsync()
    {
        if (outcome.Failure!.Steps < best.Length)
            await TryAsync([best[..outcome.Failure.Steps]]).ConfigureAwait(false);

        Step[] before;
        do
        {
            before = best;
            await RemoveStepsAsync().ConfigureAwait(false);
            for (var index = 0; index < best.Length; index++)
                await TryAsync(WithSmallerInput(index)).ConfigureAwait(false);
        }
        while (best != before);
        return best;
    }

    private async Task RemoveStepsAsync()
    {
        for (var length = (best.Length + 1) / 2; length > 0; length = length == 1 ? 0 : (length + 1) / 2)
        {
            for (var start = 0; start < best.Length;)
            {
                var candidates = Enumerable.Range(0, Group).Select(each => start + (each * length))
                    .Where(from => from < best.Length)
                    .SelectMany(from => Without(from, Math.Min(from + length, best.Length)));
                if (!await TryAsync(candidates).ConfigureAwait(false))
                    start += Group * length;
            }
        }
    }

    /// <summary>A step may matter only for the second that it takes, so a wait is tried in its place too.</summary>
    private IEnumerable<Step[]> Without(int from, int to)
    {
        yield return [.. best[..from], .. best[to..]];
        if (to < outcome.StepTimes.Count && outcome.StepTimes[to] - outcome.StepTimes[from] is > 0 and var seconds)
            yield return [.. best[..from], best[to] with { Delay = best[to].Delay + seconds }, .. best[(to + 1)..]];
    }

    /// <summary>The smallest few, and then ever fewer on the way up to the present size.</summary>
    private IEnumerable<Step[]> WithSmallerInput(int index)
    {
        if (best[index].Delay > 0)
            yield return [.. best[..index], best[index] with { Delay = 0 }, .. best[(index + 1)..]];

        var size = plan.SizeOf(best[index]);
        var smaller = Enumerable.Range(0, Draws)
            .Select(_ => best[index] with { Seed = random.Next64() })
            .Select(step => (Step: step, Size: plan.SizeOf(step)))
            .Where(each => Size.IsLessThan(each.Size, size))
            .OrderBy(each => each.Size, Comparer<Size>.Create(
                (a, b) => Size.IsLessThan(a, b) ? -1 : Size.IsLessThan(b, a) ? 1 : 0))
            .ToList();
        var ranks = Enumerable.Range(0, InputsTried)
            .Select(rank => Math.Max(rank, (int)(Math.Pow(rank / (InputsTried - 1.0), 3) * (smaller.Count - 1))));
        foreach (var rank in ranks.Distinct().Where(rank => rank < smaller.Count))
            yield return [.. best[..index], smaller[rank].Step, .. best[(index + 1)..]];
    }

    /// <summary>Keeps the first candidate that fails as the original did.</summary>
    private async Task<bool> TryAsync(IEnumerable<Step[]> candidates)
    {
        Step[][] tried = left > 0 ? [.. candidates] : [];
        if (tried.Length == 0)
            return false;

        var index = 0;
        await foreach (var played in runner.PlayAsync(tried).ConfigureAwait(false))
        {
            left -= played.Mined ? MinedCost : 1;
            if (outcome.Failure!.IsLike(played.Failure))
            {
                (best, outcome) = (tried[index], played);
                return true;
            }

            index++;
        }

        return false;
    }
}
