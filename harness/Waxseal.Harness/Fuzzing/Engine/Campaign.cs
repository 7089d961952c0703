namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>All the runs of one test: it searches, shrinks what it finds, and confirms that by mining.</summary>
internal sealed class Campaign(Plan plan, Runner runner, FuzzOptions options)
{
    private const int MaxBatchesAtOnce = 64;

    // Odd and large, so that the runs of nearby seeds do not overlap.
    private const ulong SeedStride = 0x9E3779B97F4A7C15;

    private readonly Tally tally = new();
    private int minedRuns;
    private bool unconfirmed;

    public static async Task<FuzzReport> RunAsync(
        DevNode node, Plan plan, FuzzOptions options, CancellationToken cancellationToken)
    {
        if (!await node.IsAutominingAsync().ConfigureAwait(false))
            throw new InvalidOperationException("Fuzzing needs a node that mines each transaction at once.");

        var runner = new Runner(
            node,
            plan,
            await node.SnapshotAsync().ConfigureAwait(false),
            await node.GetBlockNumberAsync().ConfigureAwait(false),
            await node.GetTimeAsync().ConfigureAwait(false))
        {
            Simulates = options.Simulate && await SimulatedChain.IsOfferedAsync(node).ConfigureAwait(false),
        };
        var campaign = new Campaign(plan, runner, options);

        // Coverage sees only what is mined. One run shows it the test's common paths at a bearable cost.
        if (node.Coverage is not null && runner.Simulates)
            await runner.MineAsync(campaign.StepsOf(0), Task.FromResult).ConfigureAwait(false);
        return await campaign.SearchAsync(cancellationToken).ConfigureAwait(false);
    }

    private async Task<FuzzReport> SearchAsync(CancellationToken cancellationToken)
    {
        var runs = runner.Simulates ? options.Runs : Math.Min(options.Runs, options.MaxMinedRuns);
        // Few at first, so that an easy fault is reported at once.
        for (var (done, batches) = (0, 1); done < runs; batches = Math.Min(2 * batches, MaxBatchesAtOnce))
        {
            var count = Math.Min(runs - done, batches * Runner.RunsInBatch(options.Depth));
            await foreach (var outcome in runner.PlayAsync([.. Enumerable.Range(done, count).Select(StepsOf)])
                .ConfigureAwait(false))
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (outcome.Failure is { } failure)
                {
                    if (await ShrinkAndConfirmAsync(done, outcome).ConfigureAwait(false) is { } confirmed)
                        throw confirmed;
                    if (outcome.Mined)
                        throw FailureText.NotRepeatable(failure, SeedOf(done));

                    // The simulation misleads about this contract, so this run and the rest are mined.
                    (runner.Simulates, unconfirmed) = (false, true);
                    runs = (int)Math.Min(runs, (long)done + options.MaxMinedRuns);
                    break;
                }

                tally.Add(outcome.Tally);
                (done, minedRuns) = (done + 1, minedRuns + (outcome.Mined ? 1 : 0));
            }
        }

        var report = new FuzzReport(options.Seed!.Value, runs, minedRuns, unconfirmed, tally);
        // A property may well make nothing but queries; a stateful test that does so tests nothing.
        return report.Reverts - tally.ExpectedReverts == report.Calls && (report.Calls > 0 || options.Depth > 1)
            ? throw new FuzzException($"Nothing was tested: no call succeeded, or was expected to revert.\n\n{report}")
            : report;
    }

    /// <returns>Null if real transactions do not fail.</returns>
    private async Task<FuzzException?> ShrinkAndConfirmAsync(int run, Outcome found)
    {
        var (steps, failure) = (StepsOf(run), found.Failure!);
        var shrunk = await new Shrinker(plan, runner, steps, found).ShrinkAsync().ConfigureAwait(false);
        if (await ConfirmAsync(shrunk).ConfigureAwait(false) is { } confirmed)
            return confirmed;

        // Shrinking may have led to a failure that only the simulation has. The caller then mines the original.
        return found.Mined ? await ConfirmAsync(steps).ConfigureAwait(false) : null;

        Task<FuzzException?> ConfirmAsync(Step[] played) => runner.MineAsync(
            played, script => FailureText.OfAsync(script, run + 1, failure.Steps, SeedOf(run)));
    }

    /// <summary>Given as a test's seed, this makes the run its first.</summary>
    private ulong SeedOf(int run) => unchecked(options.Seed!.Value + ((ulong)run * SeedStride));

    private Step[] StepsOf(int run) => plan.Draw(SeedOf(run), options.Depth);
}
