using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client;
using Waxseal.Client.Chain;

namespace Waxseal.Cli.Common;

internal sealed partial class Invocation
{
    /// <summary>What this run's transactions have cost so far.</summary>
    public GasTally Gas { get; private set; } = new();

    /// <summary>What this run has signed, and stopped waiting for before its fate was known.</summary>
    public IReadOnlyList<UnfinishedTransaction> ListAbandonedTransactions()
    {
        lock (_owned)
            return [.. _owned.OfType<WaxsealConnection>().SelectMany(each => each.ListAbandonedTransactions())];
    }

    private void Count(TransactionReceipt receipt)
    {
        lock (_owned)
            Gas = Gas.With(receipt);
    }
}
