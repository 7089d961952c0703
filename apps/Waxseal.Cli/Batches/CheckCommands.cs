using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Cli.Batches;

/// <summary>The batch commands for an auditor, which need no key.</summary>
internal sealed class CheckCommands : ICommandModule
{
    private static readonly Option<string?> Proof =
        Options.Text("--proof", "The file that 'batch proof' wrote; - for stdin.", "file").Required();

    private static readonly Option<bool> Local = Options.Flag("--local", "Check the manifest against itself alone.");

    public void Register(CommandTree commands)
    {
        commands.Add("batch show", "Show a batch as its contract holds it.", [BatchOptions.BatchId], ShowAsync);
        commands.Add(
            "batch verify",
            "Check a proof against its own root, and with --batch-id against the chain.",
            [Proof, BatchOptions.BatchId, .. DecisionOptions.Expectations],
            VerifyAsync);
        commands.Add(
            "batch replay",
            "Recompute a whole manifest, and with --batch-id compare it with the chain.",
            [BatchOptions.Manifest, Local, BatchOptions.BatchId, .. DecisionOptions.Expectations],
            ReplayAsync);
    }

    private static async Task ShowAsync(Invocation run)
    {
        var batchId = run.Require(BatchOptions.BatchId);
        var batch = await (await ConnectAsync(run)).GetAsync(batchId, run.Cancellation);
        run.Output.Result(BatchResult.Of(batch), BatchLines.Of(batch));
    }

    private static async Task VerifyAsync(Invocation run)
    {
        var batchId = BatchIdOf(run);
        var path = run.Require(Proof);
        await using var file = run.OpenInterruptibly(path);
        var proof = LeafProof.Read(file, BatchOptions.NameOf(path));

        var leaf = new CheckedLeaf(proof.LeafIndex, proof.LeafHash, proof.Root, proof.ModelVersion);
        string[] lines =
        [
            .. BatchLines.Of(proof),
            $"Prompt: {run.Output.Secret(proof.Prompt)}",
            $"Output: {run.Output.Secret(proof.Output)}",
        ];
        if (batchId is not { } id)
        {
            const string Success = "✓ PROOF VERIFIED against its own root; add --batch-id to check that root on chain";
            Report(run, proof.Check(), leaf, lines, Success);
            return;
        }

        var found = await (await ConnectAsync(run)).VerifyAsync(id, proof, run.Cancellation);
        var onChain = BatchLines.Of(found.OnChain);
        Report(
            run,
            VerdictOf(run, found),
            ResultJson.Merge(leaf, BatchResult.Of(found.OnChain)),
            [.. lines.Except(onChain), .. onChain],
            "✓ PROOF VERIFIED ON CHAIN");
    }

    private static async Task ReplayAsync(Invocation run)
    {
        var batchId = BatchIdOf(run);
        if (run.Get(Local) == batchId.HasValue)
            throw new ArgumentException("Give either --local or --batch-id.");

        using var manifest = run.OpenManifest();
        if (batchId is { } id)
        {
            var found = await (await ConnectAsync(run)).ReplayAsync(id, manifest, run.Cancellation);
            Report(
                run,
                VerdictOf(run, found),
                BatchResult.Of(found.OnChain),
                BatchLines.Of(found.OnChain),
                "✓ DETERMINISTIC BATCH REPLAY VERIFIED");
            return;
        }

        var (batch, verdict) = await manifest.CheckAsync(run.Cancellation);
        Report(run, verdict, batch, batch is null ? [] : BatchLines.Of(batch), "✓ LOCAL REPLAY VERIFIED");
    }

    /// <exception cref="WaxsealException">After printing, if it is not verified.</exception>
    private static void Report(Invocation run, Verdict verdict, object? subject, string[] lines, string success)
    {
        var unsealed = verdict.UnsealedKeys.Count > 0
            ? $"Not sealed, so not verified: {BatchLines.Keys(verdict.UnsealedKeys)}"
            : null;
        run.Output.ClearStatus();
        run.Output.Result(
            ResultJson.Merge(verdict, subject), [.. lines, unsealed, verdict.Verified ? success : "✗ NOT VERIFIED"]);
        if (verdict.Reason is { } reason)
            throw new WaxsealException(reason);
    }

    // A verifier who names a contract or a committer must never be told "verified" by a check that ignored it.
    private static long? BatchIdOf(Invocation run)
    {
        var expectsChain = run.Get(DecisionOptions.Committer) is not null || run.Get(DecisionOptions.RequireKnownCode)
            || (run.ContractAddress is not null && !run.Get(Local));
        return run.Get(BatchOptions.BatchId) ?? (expectsChain
            ? throw new ArgumentException("To check against the chain, give --batch-id too.")
            : null);
    }

    private static Verdict VerdictOf(Invocation run, BatchVerdict found) =>
        found.Expecting(run.Get(DecisionOptions.Committer), run.Get(DecisionOptions.RequireKnownCode)).Verdict;

    private static async Task<BatchClient> ConnectAsync(Invocation run) =>
        new(await run.ConnectReadOnlyAsync(), run.ContractAddress);
}
