using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Batches;

/// <summary>The batch commands that write to a chain.</summary>
internal sealed class SealCommands : ICommandModule
{
    // The proofs of one run are held in memory, and this many are hours of transactions already.
    private const int MaxLeaves = 100_000;

    private static readonly Option<string?> LeafIndexes = Options.Text(
        "--leaf-indexes", "The rows to open, in order: indexes and ranges such as 0,2,10-19, or all.", "list");

    public void Register(CommandTree commands)
    {
        commands.Add("batch commit", "Check a manifest and commit its root.", [BatchOptions.Manifest], CommitAsync);
        commands.Add(
            "batch reveal",
            "Open leaves, in as many transactions as they need. Run it again to go on after an interruption.",
            [BatchOptions.BatchId, BatchOptions.Manifest, LeafIndexes, BatchOptions.LeafIndex, DecisionOptions.ToLog],
            RevealAsync);
    }

    private static async Task CommitAsync(Invocation run)
    {
        using var manifest = run.OpenManifest();
        var connection = await run.ConnectAsync();
        var receipt = await new BatchClient(connection, run.ContractAddress).CommitAsync(manifest, run.Cancellation);

        var explorer = connection.Network.TransactionUrl(receipt.TxHash);
        run.Output.ClearStatus();
        var result = new BatchCommitResult(
            receipt.BatchId,
            receipt.Contract,
            receipt.Committer,
            receipt.TxHash,
            receipt.BlockNumber,
            receipt.GasUsed,
            explorer);
        run.Output.Result(
            ResultJson.Merge(result, receipt.Batch),
            [
                $"Contract: {receipt.Contract}",
                .. BatchLines.Of(receipt.Batch),
                $"Commit Tx: {receipt.TxHash}",
                $"Batch ID: {receipt.BatchId}",
                explorer is null ? null : $"Explorer: {explorer}",
            ]);
    }

    private static async Task RevealAsync(Invocation run)
    {
        var batchId = run.Require(BatchOptions.BatchId);
        using var manifest = run.OpenManifest();
        var indexes = ChosenLeaves(run, await manifest.ReadLeafCountAsync(run.Cancellation));
        var connection = await run.ConnectAsync();
        var proofs = await manifest.ProveAsync(indexes, run.Cancellation);
        var (transactions, alreadyRevealed) = await new BatchClient(connection, run.ContractAddress)
            .RevealAsync(batchId, proofs, run.Get(DecisionOptions.ToLog), run.ProgressBar(), run.Cancellation);

        var revealed = transactions.SelectMany(transaction => transaction.LeafIndexes).ToList();
        run.Output.ClearStatus();
        run.Output.Result(
            new BatchRevealResult(
                batchId, revealed, alreadyRevealed, transactions is [.., var last] ? last.TxHash : null, transactions),
            [
                $"Batch ID: {batchId}",
                .. transactions.Select(transaction => $"Reveal Tx: {transaction.TxHash}"),
                $"Leaves revealed: {revealed.Count}",
                alreadyRevealed.Count == 0 ? null : $"Already revealed: {alreadyRevealed.Count}",
            ]);
    }

    private static IEnumerable<int> ChosenLeaves(Invocation run, int leafCount)
    {
        var ranges = (run.Get(BatchOptions.LeafIndex), run.Get(LeafIndexes)?.Trim()) switch
        {
            ({ } index, null) => [(index, index)],
            (null, "all") => [(0, leafCount - 1)],
            (null, { } list) => Array.ConvertAll(list.Split(','), ParseRange),
            _ => throw new ArgumentException("Give either --leaf-indexes or --leaf-index."),
        };
        return ranges.Sum(range => (long)range.Last - range.First + 1) <= MaxLeaves
            ? ranges.SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1))
            : throw new ArgumentException(
                $"One run opens at most {MaxLeaves} leaves. Give a range, such as 0-{MaxLeaves - 1}.");
    }

    private static (int First, int Last) ParseRange(string text)
    {
        if (text.Split('-') is not [{ Length: > 0 } from, var to])
            return (BatchOptions.ParseIndex(text), BatchOptions.ParseIndex(text));

        var (first, last) = (BatchOptions.ParseIndex(from), BatchOptions.ParseIndex(to));
        return first <= last ? (first, last) : throw new FormatException($"The range {text} runs backwards.");
    }
}
