using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Cli.Batches;

/// <summary>The batch commands for an auditor, which need no key.</summary>
internal sealed class CheckCommands : ICommandModule
{
    private static readonly Option<string?> Proof =
        Options.Text("--proof", "The file that 'batch proof' wrote; - for stdin.", "file").Required();

    private static readonly Option<bool> Local = Options.Flag("--local", "Check the manifest against itself alone.");

    private static readonly Option<Address?> Committer = Options.Address(
        "--committer", "Fail unless this account committed it.");

    private static readonly Option<bool> RequireKnownCode =
        Options.Flag("--require-known-code", "Fail unless the contract's code is Waxseal's.");

    public void Register(CommandTree commands)
    {
        commands.Add("batch show", "Show a batch as its contract holds it.", [BatchOptions.BatchId], ShowAsync);
        commands.Add(
            "batch verify",
            "Check a proof against its own root, and with --batch-id against the chain.",
            [Proof, BatchOptions.BatchId, Committer, RequireKnownCode],
            VerifyAsync);
        commands.Add(
            "batch replay",
            "Recompute a whole manifest, and with --batch-id compare it with the chain.",
            [BatchOptions.Manifest, Local, BatchOptions.BatchId, Committer, RequireKnownCode],
            ReplayAsync);
    }

    private static async Task ShowAsync(Invocation run)
    {
        var batchId = run.Require(BatchOptions.BatchId);
        var batch = await (await ConnectAsync(run)).GetAsync(batchId, run.Cancellation);
        run.Output.Result(BatchLines.JsonOf(batch), BatchLines.Of(batch));
    }

    private static async Task VerifyAsync(Invocation run)
    {
        var batchId = BatchIdOf(run);
        var path = run.Require(Proof);
        await using var file = run.OpenInterruptibly(path);
        var proof = LeafProof.Read(file, BatchOptions.NameOf(path));

        var finding = new Finding(
            new { proof.LeafIndex, proof.LeafHash, proof.Root, proof.ModelVersion },
            [
                .. BatchLines.Of(proof),
                $"Prompt: {run.Output.Secret(proof.Prompt)}",
                $"Output: {run.Output.Secret(proof.Output)}",
            ]);
        if (batchId is { } id)
        {
            var verdict = await (await ConnectAsync(run)).VerifyAsync(id, proof, run.Cancellation);
            finding.And(verdict.OnChain).Report(run, ReasonOf(run, verdict), "✓ PROOF VERIFIED ON CHAIN");
            return;
        }

        string? reason = null;
        try
        {
            proof.Verify();
        }
        catch (BatchMismatchException mismatch)
        {
            reason = mismatch.Message;
        }

        finding.Report(
            run, reason, "✓ PROOF VERIFIED against its own root; add --batch-id to check that root on chain");
    }

    private static async Task ReplayAsync(Invocation run)
    {
        var batchId = BatchIdOf(run);
        if (run.Get(Local) == batchId.HasValue)
            throw new ArgumentException("Give either --local or --batch-id.");

        using var manifest = run.OpenManifest();
        if (batchId is { } id)
        {
            var verdict = await (await ConnectAsync(run)).ReplayAsync(id, manifest, run.Cancellation);
            Finding.None.And(verdict.OnChain)
                .Report(run, ReasonOf(run, verdict), "✓ DETERMINISTIC BATCH REPLAY VERIFIED");
            return;
        }

        try
        {
            var batch = await manifest.VerifyAsync(run.Cancellation);
            new Finding(batch, BatchLines.Of(batch)).Report(run, reason: null, "✓ LOCAL REPLAY VERIFIED");
        }
        catch (BatchMismatchException mismatch)
        {
            Finding.None.Report(run, mismatch.Message, success: "");
        }
    }

    // A verifier who names a contract or a committer must never be told "verified" by a check that ignored it.
    private static long? BatchIdOf(Invocation run)
    {
        var expectsChain = run.Get(Committer) is not null || run.Get(RequireKnownCode)
            || (run.ContractAddress is not null && !run.Get(Local));
        return run.Get(BatchOptions.BatchId) ?? (expectsChain
            ? throw new ArgumentException("To check against the chain, give --batch-id too.")
            : null);
    }

    private static string? ReasonOf(Invocation run, BatchVerdict verdict) => verdict switch
    {
        { Reason: { } reason } => reason,
        { OnChain: var batch } when run.Get(Committer) is { } expected && batch.Committer != expected =>
            $"Batch {batch.BatchId} was committed by {batch.Committer}, not {expected}.",
        { OnChain: { IsKnownCode: false } batch } when run.Get(RequireKnownCode) =>
            $"The code at {batch.Contract} is not Waxseal's.",
        _ => null,
    };

    private static async Task<BatchClient> ConnectAsync(Invocation run) =>
        new(await run.ConnectReadOnlyAsync(), run.ContractAddress);
}
