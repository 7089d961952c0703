using Waxseal.Client;
using Waxseal.Client.Chain;

namespace Waxseal.Cli.Transactions;

/// <summary>Unfinished transactions, for people and as JSON.</summary>
internal static class TransactionText
{
    public static string Line(UnfinishedTransaction transaction) =>
        $"{Title(transaction)}: "
        + transaction.State switch
        {
            TransactionState.Pending => "waiting to be mined",
            TransactionState.NotInPool => "signed, but the node does not have it",
            TransactionState.Mined => "mined",
            _ => "another transaction has its nonce",
        }
        + (transaction.IsInUse ? "; a running program is waiting for it." : ".");

    public static string Line(TransactionOutcome outcome) =>
        $"{Title(outcome.Transaction with { Hash = outcome.Hash ?? outcome.Transaction.Hash })}: "
        + outcome.Kind switch
        {
            TransactionOutcomeKind.Succeeded => "succeeded.",
            TransactionOutcomeKind.Reverted => $"reverted. {outcome.Error?.Message}",
            TransactionOutcomeKind.Cancelled => "cancelled.",
            TransactionOutcomeKind.Replaced => "never ran, as another transaction took its nonce.",
            _ => $"not finished. {outcome.Error?.Message}",
        };

    /// <summary>What to do about a list; null if every transaction in it is being looked after.</summary>
    public static string? Hint(IEnumerable<UnfinishedTransaction> transactions) =>
        transactions.All(each => each.IsInUse)
            ? null
            : "`waxseal resume` finishes these transactions; `waxseal transaction cancel --nonce N` cancels one.";

    public static object Json(TransactionOutcome outcome) => new
    {
        outcome.Transaction.From,
        outcome.Transaction.Nonce,
        hash = outcome.Hash ?? outcome.Transaction.Hash,
        outcome.Transaction.To,
        outcome.Transaction.Value,
        outcome = outcome.Kind,
        error = outcome.Error?.Message,
    };

    /// <summary>Names what a run leaves behind, unless its error has, and says what to do; null for nothing.</summary>
    public static string? Advice(IReadOnlyList<UnfinishedTransaction> abandoned, string error)
    {
        if (abandoned.Count == 0)
            return null;

        var names = abandoned
            .Where(each => !error.Contains(each.Hash?.ToString() ?? $"{each}", StringComparison.Ordinal))
            .Select(each => $"Transaction {each} is signed, and may still be mined. ");
        return string.Concat(names) + (abandoned is [var only]
            ? $"`waxseal resume` finishes it; `waxseal transaction cancel --nonce {only.Nonce}` cancels it."
            : "`waxseal resume` finishes them; `waxseal transaction cancel --nonce N` cancels one.");
    }

    private static string Title(UnfinishedTransaction transaction)
    {
        var what = transaction switch
        {
            { IsCancellation: true } => "a cancellation",
            { To: null } => "a deployment",
            { Value.IsZero: true } => $"a call to {transaction.To}",
            _ => $"{Ether.Format(transaction.Value)} ETH to {transaction.To}",
        };
        return $"Transaction {transaction.Hash?.ToString() ?? "(hash not known)"} (nonce {transaction.Nonce}, {what})";
    }
}
