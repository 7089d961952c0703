using System.Collections.Concurrent;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Gas;

/// <summary>Pairs each transaction's input with its receipt, which does not say what was called.</summary>
internal sealed class GasMeter(NameBook names)
{
    private readonly ConcurrentDictionary<string, TransactionInput> awaited = new();

    public GasReport Report { get; private set; } = new();

    public void Sent(string hash, TransactionInput transaction) => awaited[hash] = transaction;

    public void Mined(TransactionReceipt receipt)
    {
        if (!awaited.TryRemove(receipt.TransactionHash, out var sent) || !receipt.Status.Value.IsOne)
            return;
        // A plain payment between accounts is no function.
        if (receipt.GasUsed.Value > 21_000)
            Report.Add(sent.To is null ? null : names.Of(sent.To), sent.Data, (long)receipt.GasUsed.Value);
    }

    /// <summary>Ends the report of one user of the node.</summary>
    public void Close()
    {
        GasReport.SaveForProcess();
        awaited.Clear();
        Report = new GasReport();
    }
}
