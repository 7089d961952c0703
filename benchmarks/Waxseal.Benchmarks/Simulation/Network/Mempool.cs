using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>
/// A transaction pool with geth's rules. Unlike Anvil's, it keeps a transaction that is priced out, which then holds
/// up every later nonce of its sender.
/// </summary>
/// <param name="minedCount">How many of a sender's transactions are in the chain.</param>
internal sealed class Mempool(Func<Address, long> minedCount)
{
    private const int PriceBumpPercent = 10;

    private readonly Dictionary<(Address From, long Nonce), PooledTransaction> _waiting = [];

    public int Count => _waiting.Count;

    public PooledTransaction? Find(string hash) => _waiting.Values.FirstOrDefault(each => each.Hash == hash);

    /// <returns>Null, or geth's reason to refuse it.</returns>
    public string? Add(PooledTransaction transaction)
    {
        var old = _waiting.GetValueOrDefault((transaction.From, transaction.Nonce));
        if (old?.Hash == transaction.Hash)
            return "already known";
        if (minedCount(transaction.From) is var next && transaction.Nonce < next)
            return $"nonce too low: next nonce {next}, tx nonce {transaction.Nonce}";
        if (old is not null && !(Outbids(transaction.MaxFee, old.MaxFee) && Outbids(transaction.Tip, old.Tip)))
            return "replacement transaction underpriced";

        _waiting[(transaction.From, transaction.Nonce)] = transaction;
        return null;

        static bool Outbids(BigInteger price, BigInteger old) =>
            price > old && price * 100 >= old * (100 + PriceBumpPercent);
    }

    /// <summary>The sender's first nonce that is neither mined nor waiting.</summary>
    public long PendingNonce(Address sender)
    {
        var nonce = minedCount(sender);
        while (_waiting.ContainsKey((sender, nonce)))
            nonce++;
        return nonce;
    }

    public void Clear() => _waiting.Clear();

    /// <summary>Removes a block's worth: each sender's in nonce order, while they pay the going rate.</summary>
    public List<PooledTransaction> Take(BigInteger baseFee, BigInteger minimumTip, Random random)
    {
        var senders = _waiting.Keys.Select(key => key.From).Distinct().Order().ToArray();
        random.Shuffle(senders);
        var taken = new List<PooledTransaction>();
        foreach (var sender in senders)
        {
            var nonce = minedCount(sender);
            while (_waiting.TryGetValue((sender, nonce), out var next) && next.TipAt(baseFee) >= minimumTip)
            {
                _waiting.Remove((sender, nonce++));
                taken.Add(next);
            }
        }

        return taken;
    }
}
