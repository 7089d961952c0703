using Microsoft.Extensions.Logging;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Asks for the newest block, and tells a node that lags from a chain that went back.</summary>
internal sealed class HeadReader(ChainSession chain)
{
    private const int RememberedBlocks = 256;

    // In poll intervals: how long a lower head is taken for lag, and an unchanged one for a slow chain.
    private const int LagPatience = 15;
    private const int StallPatience = 8;

    private readonly SortedList<long, Hash32> _hashes = [];
    private BlockHeader? _head;
    private long? _behindSince;
    private long _movedAt;
    private long _timeReadAt;

    /// <param name="exactTime">Whether a local chain's time must be asked for even if it was a moment ago.</param>
    /// <param name="cancellationToken">Stops the requests.</param>
    public async Task<BlockHeader> ReadAsync(bool exactTime, CancellationToken cancellationToken)
    {
        var head = (await chain.Node.GetBlockAsync("latest", cancellationToken).ConfigureAwait(false)).ToHeader();
        if (!chain.IsLocal)
            return _head = Judge(head);
        if (head.Hash == _head?.Hash && !exactTime && !HasPassed(_timeReadAt, 1))
            return _head;

        _timeReadAt = chain.Clock.GetTimestamp();
        return _head = head with { Time = await chain.GetTimeAsync(cancellationToken).ConfigureAwait(false) };
    }

    private BlockHeader Judge(BlockHeader head)
    {
        if (head.Hash == _head?.Hash && head.Number >= chain.Node.ReceiptBlock)
        {
            _behindSince = null;
            if (HasPassed(_movedAt, StallPatience))
            {
                _movedAt = chain.Clock.GetTimestamp();
                chain.Node.PreferAnotherEndpoint();
            }

            return _head;
        }

        var isFork = _hashes.TryGetValue(head.Number, out var known) && known != head.Hash;
        if (isFork)
        {
            chain.Logger.LogInformation("The chain was reorganised at or before block {Block}.", head.Number);
            chain.Node.ForgetReceiptsAfter(head.Number);
        }
        else if (Math.Max(_head?.Number ?? 0, chain.Node.ReceiptBlock) is var reached && head.Number < reached)
        {
            chain.Node.PreferAnotherEndpoint();
            if (!HasPassed(_behindSince ??= chain.Clock.GetTimestamp(), LagPatience))
                return head.Number < _head?.Number ? _head : Remember(head);

            chain.Logger.LogWarning(
                "The node has gone back from block {Reached} to {Block} and stayed there. Following it.",
                reached,
                head.Number);
            chain.Node.ForgetReceiptsAfter(head.Number);
        }

        (_behindSince, _movedAt) = (null, chain.Clock.GetTimestamp());
        return Remember(head);
    }

    private BlockHeader Remember(BlockHeader head)
    {
        while (_hashes.Count > 0 && _hashes.Keys[^1] > head.Number)
            _hashes.RemoveAt(_hashes.Count - 1);
        _hashes[head.Number] = head.Hash;
        if (_hashes.Count > RememberedBlocks)
            _hashes.RemoveAt(0);
        return head;
    }

    private bool HasPassed(long since, int intervals) =>
        chain.Clock.GetElapsedTime(since) / intervals >= chain.PollInterval;
}
