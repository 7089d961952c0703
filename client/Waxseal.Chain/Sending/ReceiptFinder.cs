using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Finds out whether a nonce went to one transaction or to another.</summary>
/// <param name="chain">The chain.</param>
/// <param name="grace">How long to allow, without proof either way, for receipts that lag behind nonces.</param>
/// <param name="mayRepeat">Whether taking it for replaced in error would do less harm than failing.</param>
internal sealed class ReceiptFinder(ChainSession chain, TimeSpan grace, bool mayRepeat)
{
    private Hash32? _unrecorded;
    private long? _missingSince;

    /// <summary>The receipt of any version. It is asked afresh, as a reorganisation can take one back.</summary>
    public async Task<TransactionReceipt?> FindAsync(JournalEntry entry, CancellationToken cancellationToken)
    {
        foreach (var hash in _unrecorded is { } found ? entry.Hashes.Prepend(found).Distinct() : entry.Hashes)
        {
            if (await chain.Node.GetReceiptAsync(hash, cancellationToken).ConfigureAwait(false) is { } receipt)
                return receipt;
        }

        return null;
    }

    public async Task<bool> IsConfirmedAsync(
        TransactionReceipt receipt, BlockHeader head, CancellationToken cancellationToken)
    {
        if (chain.Confirmations == 1)
            return true;
        if (chain.ConfirmedAt(head) < receipt.BlockNumber.Value)
            return false;

        var block = await chain.Node.GetBlockAsync(receipt.BlockNumber.HexValue, cancellationToken)
            .ConfigureAwait(false);
        return block.Hash == receipt.BlockHash;
    }

    /// <summary>For a transaction without a receipt: whether it is certain that another has its nonce.</summary>
    public async Task<bool> IsReplacedAsync(JournalEntry entry, QueueRound round, CancellationToken cancellationToken)
    {
        var confirmed = chain.ConfirmedAt(round.Head);
        if (await round.CountAsync(Blocks.Tag(confirmed), cancellationToken).ConfigureAwait(false) <= entry.Nonce)
        {
            Reset();
            return false;
        }

        // A reorganisation can put it in a block lower than the head at its signing.
        var first = entry.First.Block - chain.Confirmations;
        if (await ChainHistory.FindByNonceAsync(chain.Node, entry.First, first, confirmed, cancellationToken)
            .ConfigureAwait(false) is { } mined)
        {
            _unrecorded = entry.HasVersion(mined) ? Hash32.Parse(mined.TransactionHash) : (Hash32?)null;
            return _unrecorded is null;
        }

        if (_unrecorded is not null
            || chain.Clock.GetElapsedTime(_missingSince ??= chain.Clock.GetTimestamp()) < grace
            || (entry.Hash is { } hash
                && await ChainHistory.IsIndexingAsync(chain.Node, hash, cancellationToken).ConfigureAwait(false)))
            return false;
        if (mayRepeat
            || await ChainHistory.HasReceiptsAsync(chain.Node, first, confirmed, cancellationToken)
                .ConfigureAwait(false))
            return true;

        throw new WaxsealException(
            $"Transaction {entry} may have been mined: its nonce is used, and the node has no receipts that old. "
            + "Nothing more was sent. Try again with a node that keeps them.");
    }

    /// <summary>To be called when the nonce is seen to be unused.</summary>
    public void Reset() => (_missingSince, _unrecorded) = (null, null);
}
