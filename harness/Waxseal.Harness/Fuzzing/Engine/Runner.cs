namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>How a run ended. It holds little, since thousands are kept at a time.</summary>
internal sealed record Outcome(Failure? Failure, Tally Tally, IReadOnlyList<ulong> StepTimes, bool Mined);

/// <summary>Plays lists of steps, each from the chain as it was at the start.</summary>
internal sealed class Runner(DevNode node, Plan plan, Snapshot start, ulong head, ulong headTime)
{
    /// <summary>About how many steps go in one batch.</summary>
    private const int BatchSteps = 256;
    private const int MaxRunsInBatch = 50;

    /// <summary>One more than the cores, so that the node is not idle while an answer is read.</summary>
    private static readonly int Connections = Math.Min(Environment.ProcessorCount + 1, 8);

    public bool Simulates { get; set; }

    public static int RunsInBatch(int depth) => Math.Clamp(BatchSteps / Math.Max(depth, 1), 1, MaxRunsInBatch);

    /// <summary>The outcomes in order. A run that has to be mined is played only when it is asked for.</summary>
    public async IAsyncEnumerable<Outcome> PlayAsync(Step[][] runs)
    {
        var outcomes = new Outcome?[runs.Length];
        if (Simulates)
        {
            var batches = Enumerable.Range(0, runs.Length).Chunk(RunsInBatch(runs[0].Length));
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = Connections };
            await Parallel.ForEachAsync(batches, parallel, async (batch, _) =>
            {
                var chain = new SimulatedChain(node, head);
                var played = await chain.ServeAsync(batch.Select(index => SimulateAsync(chain, runs[index])))
                    .ConfigureAwait(false);
                played.CopyTo(outcomes, batch[0]);
            }).ConfigureAwait(false);
        }

        foreach (var (steps, outcome) in runs.Zip(outcomes))
        {
            yield return outcome
                ?? await MineAsync(steps, script => Task.FromResult(OutcomeOf(script, mined: true)))
                    .ConfigureAwait(false);
        }
    }

    /// <summary>Plays with real transactions, and looks at the result before the chain is put back.</summary>
    public async Task<T> MineAsync<T>(Step[] steps, Func<Script, Task<T>> read)
    {
        var script = new Script(node, new MinedChain(node), headTime);
        try
        {
            await plan.PlayAsync(script, steps).ConfigureAwait(false);
            return await read(script).ConfigureAwait(false);
        }
        finally
        {
            await start.RestoreAsync().ConfigureAwait(false);
        }
    }

    private static Outcome OutcomeOf(Script script, bool mined) =>
        new(script.Failure, new Tally(script), script.StepTimes, mined);

    private async Task<Outcome?> SimulateAsync(SimulatedChain chain, Step[] steps)
    {
        var script = new Script(node, chain, headTime);
        try
        {
            await plan.PlayAsync(script, steps).ConfigureAwait(false);
            return OutcomeOf(script, mined: false);
        }
        catch (SimulationRefusedException)
        {
            return null;
        }
    }
}
