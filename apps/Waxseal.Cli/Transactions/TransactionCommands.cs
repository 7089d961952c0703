using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Chain;

namespace Waxseal.Cli.Transactions;

/// <summary>The commands for transactions that were signed and not finished.</summary>
internal sealed class TransactionCommands : ICommandModule
{
    private static readonly Option<long?> Nonce =
        Options.Number("--nonce", "The transaction's nonce, as `transaction list` shows it.");

    public void Register(CommandTree commands)
    {
        commands.Group("transaction", "See and cancel transactions that were signed and not finished.");
        commands.Add("transaction list", "List your key's unfinished transactions. It sends nothing.", [], ListAsync);
        commands.Add("transaction cancel", "Replace a transaction with an empty one.", [Nonce], CancelAsync);
    }

    private static async Task ListAsync(Invocation run)
    {
        var connection = await run.ConnectAsPlayerAsync();
        var transactions = await connection.Transactions.ListAsync(run.Cancellation);
        run.Output.Result(
            new { transactions },
            [
                .. transactions.Select(TransactionText.Line),
                transactions.Count == 0
                    ? $"No unfinished transactions of {connection.Sender.Address}."
                    : TransactionText.Hint(transactions),
            ]);
    }

    private static async Task CancelAsync(Invocation run)
    {
        var nonce = run.Require(Nonce);
        var connection = await run.ConnectAsync();
        run.Output.Progress($"Cancelling nonce {nonce}, and waiting for a block...");
        var outcome = await connection.Transactions.CancelAsync(nonce, run.Cancellation);
        var isTooLate = outcome.Kind == TransactionOutcomeKind.Succeeded;
        run.Output.Result(
            TransactionText.Json(outcome),
            TransactionText.Line(outcome),
            isTooLate ? "It was mined before it could be cancelled." : null);
        if (isTooLate)
            run.ExitCode = ExitCodes.Refused;
    }
}
