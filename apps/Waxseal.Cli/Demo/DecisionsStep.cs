using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Demo;

/// <summary>One decision and then a batch: sealed, opened, and checked by someone who has no key.</summary>
internal sealed class DecisionsStep : IDemoStep
{
    public async Task RunAsync(DemoStage stage)
    {
        var cancellation = stage.Cancellation;
        await stage.ShowAsync("decision", async () =>
        {
            var decisions = new DecisionClient(stage.Alice);
            var commit =
                await decisions.CommitAsync("Ship release 4.2 today?", "HOLD", DemoStage.ModelVersion, cancellation);
            var reveal = await decisions.RevealAsync(commit.CommitId, toLog: true, cancellation);
            var replay =
                await new DecisionReplayer(stage.Onlooker).ReplayAsync(reveal.TxHash, cancellationToken: cancellation);
            DemoStage.Expect(replay.Verified, "the decision to replay");
            return "An AI decision is sealed, then opened. An onlooker replays it from the chain: verified.";
        });

        var (batches, batchId) = (new BatchClient(stage.Alice), 0L);
        await stage.ShowAsync("batch", async () =>
        {
            var commit = await batches.CommitAsync(stage.Manifest, cancellationToken: cancellation);
            batchId = commit.BatchId;
            return $"{commit.Batch.LeafCount} sealed under root {commit.Batch.Root}.";
        });

        await stage.ShowAsync("reveal", async () =>
        {
            await batches.RevealAsync(batchId, stage.Manifest, [0], toLog: true, cancellationToken: cancellation);
            var replay = await new BatchClient(stage.Onlooker)
                .ReplayAsync(batchId, stage.Manifest, cancellationToken: cancellation);
            DemoStage.Expect(replay.Verified, "the batch to replay");
            return "The batch's first decision is opened alone. The manifest is checked on chain: verified.";
        });
    }
}
