using Waxseal.Client;
using Waxseal.Client.Chain;

namespace Waxseal.Cli.Common;

internal sealed partial class Invocation
{
    /// <summary>What this run has signed, and stopped waiting for before its fate was known.</summary>
    public IReadOnlyList<UnfinishedTransaction> ListAbandonedTransactions()
    {
        lock (_owned)
            return [.. _owned.OfType<WaxsealConnection>().SelectMany(each => each.ListAbandonedTransactions())];
    }
}
