using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Works out from past blocks what became of a transaction. A node may have pruned what this needs.</summary>
internal static class ChainHistory
{
    private const int MaxEmptyBlocks = 256;

    /// <summary>The mined transaction with the same sender and nonce, if it can be found.</summary>
    public static async Task<Transaction?> FindByNonceAsync(
        Node node, SignedTransaction signed, long firstBlock, long lastBlock, CancellationToken cancellationToken)
    {
        try
        {
            var number = await Blocks.FirstAsync(Math.Clamp(firstBlock, 0, lastBlock), lastBlock, async block =>
                await node.GetNonceAsync(signed.From, Blocks.Tag(block), cancellationToken).ConfigureAwait(false)
                > signed.Nonce).ConfigureAwait(false);
            var found = await node
                .CallAsync<BlockWithTransactions?>(
                    "eth_getBlockByNumber", [Blocks.Tag(number), true], cancellationToken)
                .ConfigureAwait(false);
            return found?.Transactions.FirstOrDefault(each =>
                signed.From == each.From && each.Nonce.Value == signed.Nonce);
        }
        catch (NodeRefusedException)
        {
            return null;
        }
    }

    /// <summary>Whether the node's lack of a receipt proves nothing, because it is still indexing old blocks.</summary>
    public static async Task<bool> IsIndexingAsync(Node node, Hash32 hash, CancellationToken cancellationToken)
    {
        try
        {
            await node.CallAsync<TransactionReceipt?>("eth_getTransactionReceipt", [$"{hash}"], cancellationToken)
                .ConfigureAwait(false);
            return false;
        }
        catch (NodeRefusedException refusal) when (refusal.Kind == RpcErrorKind.Indexing)
        {
            return true;
        }
    }

    /// <summary>
    /// Whether the node has the receipts of these blocks, judged by their first transaction, as it prunes the oldest.
    /// </summary>
    public static async Task<bool> HasReceiptsAsync(
        Node node, long firstBlock, long lastBlock, CancellationToken cancellationToken)
    {
        var first = Math.Clamp(firstBlock, 0, lastBlock);
        try
        {
            for (var number = first; number <= Math.Min(lastBlock, first + MaxEmptyBlocks); number++)
            {
                var block = await node
                    .CallAsync<BlockWithTransactionHashes?>(
                        "eth_getBlockByNumber", [Blocks.Tag(number), false], cancellationToken)
                    .ConfigureAwait(false);
                if (block?.TransactionHashes is not { } hashes)
                    return false;
                if (hashes is [var oldest, ..])
                {
                    return Hash32.TryParse(oldest, out var hash)
                        && await node.GetReceiptAsync(hash, cancellationToken).ConfigureAwait(false) is not null;
                }
            }

            return lastBlock <= first + MaxEmptyBlocks;
        }
        catch (NodeRefusedException)
        {
            return false;
        }
    }

    /// <summary>A receipt gives no reason, so the call is run again on the state that its block left.</summary>
    public static async Task<ContractRefusedException> ExplainRevertAsync(
        Node node, SignedTransaction signed, TransactionReceipt receipt, CancellationToken cancellationToken)
    {
        var request = signed.ReadRequest();
        var replay = new CallInput { From = request.From, To = request.To, Data = request.Data, Value = request.Value };
        var revert = new ContractRefusedException(
            $"Transaction {receipt.TransactionHash} reverted, and the node cannot say why. It may have run out of gas.",
            null,
            new Dictionary<string, object>(),
            []);
        try
        {
            await node.CallAsync<string>("eth_call", [replay, receipt.BlockNumber.HexValue], cancellationToken)
                .ConfigureAwait(false);
        }
        catch (WaxsealException error)
        {
            revert = error as ContractRefusedException ?? revert;
        }

        revert.TransactionHash = receipt.Hash();
        return revert;
    }
}
