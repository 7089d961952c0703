using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Cli.Batches;

/// <summary>Lists a contract's batches. It needs no key.</summary>
internal sealed class ListCommand : ICommandModule
{
    private static readonly Option<Address?> Committer = Options.Address("--committer", "Only this account's batches.");

    private static readonly Option<long?> Limit = Options.Number("--limit", "The most to list. [default: 20]");

    private static readonly Option<long?> Before = Options.Number("--before", "Only batches with a lower id.");

    public void Register(CommandTree commands) =>
        commands.Add("batch list", "List batches, newest first.", [Committer, Limit, Before], ListAsync);

    private static async Task ListAsync(Invocation run)
    {
        var (committer, limit) = (run.Get(Committer), (int)Math.Min(run.Get(Limit) ?? 20, int.MaxValue));
        var batches = await new BatchClient(await run.ConnectReadOnlyAsync(), run.ContractAddress)
            .ListAsync(run.Get(Before), run.Cancellation)
            .Where(batch => batch.Committer == (committer ?? batch.Committer))
            .Take(limit)
            .ToListAsync(run.Cancellation);
        run.Output.Result(
            new { batches },
            [
                .. batches.Select(batch =>
                    $"Batch {batch.BatchId}: {Wording.Count(batch.LeafCount, "leaf", "leaves")}, committed at "
                    + $"{batch.CommittedAt:u} by {batch.Committer}, model {batch.ModelVersion}"),
                batches is [] ? "No batches." : null,
                batches is [.., { BatchId: > 0 } last] && batches.Count == limit
                    ? $"For older ones, give --before {last.BatchId}."
                    : null,
            ]);
    }
}
