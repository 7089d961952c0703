using System.Runtime.CompilerServices;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>Reads one contract's logs out of receipts, for a node that does not search logs.</summary>
internal sealed class BlockLogs(NodeReader node, Address contract)
{
    private bool _hasBlockReceipts = true;

    /// <summary>The logs of each transaction that has any, both blocks included. Stop early to save requests.</summary>
    public async IAsyncEnumerable<IReadOnlyList<FilterLog>> ReadAsync(
        long first, long last, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        for (var block = first; block <= last; block++)
        {
            var receipts = await FindAllAsync(block, cancellationToken).ConfigureAwait(false) is { } all
                ? all.ToAsyncEnumerable()
                : ReadEachAsync(block, cancellationToken);
            await foreach (var receipt in receipts.ConfigureAwait(false))
            {
                if (receipt.Logs?.Where(log => contract == log.Address).ToList() is [_, ..] logs)
                    yield return logs;
            }
        }
    }

    private async Task<TransactionReceipt[]?> FindAllAsync(long block, CancellationToken cancellationToken)
    {
        try
        {
            return _hasBlockReceipts
                ? await node
                    .RequestAsync<TransactionReceipt[]?>("eth_getBlockReceipts", [Blocks.Tag(block)], cancellationToken)
                    .ConfigureAwait(false)
                : null;
        }
        catch (WaxsealException error) when (error is NodeRefusedException or NodeUnreachableException)
        {
            // A gateway may turn the method away in any manner. If the node is down, the next request says so.
            _hasBlockReceipts = false;
            return null;
        }
    }

    private async IAsyncEnumerable<TransactionReceipt> ReadEachAsync(
        long number, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var block = await node
            .RequestAsync<Body?>("eth_getBlockByNumber", [Blocks.Tag(number), true], cancellationToken)
            .ConfigureAwait(false);

        // A direct call is the likeliest, but any transaction can reach the contract through an account.
        foreach (var sent in (block?.Transactions ?? []).OrderBy(each => each.To is null || contract != each.To))
        {
            if (await node.GetReceiptAsync(Hash32.Parse(sent.Hash), cancellationToken).ConfigureAwait(false) is { } one)
                yield return one;
        }
    }

    internal sealed record Body(Sent[]? Transactions);

    internal sealed record Sent(string Hash, string? To);
}
