using System.Numerics;
using System.Text.Json.Nodes;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>Makes a block from the pool every twelve seconds, and suffers the faults that every player sees.</summary>
internal sealed class Blockchain
{
    public const long ChainId = 11155111;
    public const int Confirmations = 3;

    public static readonly TimeSpan BlockTime = TimeSpan.FromSeconds(12);

    private const long Gwei = 1_000_000_000;

    private readonly Evm _evm;
    private readonly World _world;
    private readonly VirtualTime _time;
    private readonly Trace _trace;
    private readonly Random _random;
    private readonly Dictionary<(string Method, string Parameters), JsonObject> _answers = [];
    private (long Factor, TimeSpan Until) _spike;
    private Fork? _fork;
    private int _forkDepth;
    private int _toSwallow;

    public Blockchain(World world, VirtualTime time, Trace trace, Random random)
    {
        (_evm, _world, _time, _trace, _random) = (world.Evm, world, time, trace, random);
        Pool = new Mempool(sender =>
            (long)Evm.Number(Ask("eth_getTransactionCount", $"""["{sender}","latest"]""")["result"]));
        Head = (long)Evm.Number(_evm.Call("eth_blockNumber"));
        FirstBlock = Head + 1;
        for (var age = 2 * Confirmations; age > 0; age--)
            Mine(_time.Now - (age * BlockTime), []);
        _time.After(BlockTime, Tick);
    }

    /// <summary>Raised after each block.</summary>
    public event Action? Advanced;

    public Mempool Pool { get; }

    /// <summary>The first block of this run.</summary>
    public long FirstBlock { get; }

    public long Head { get; private set; }

    public BigInteger BaseFee { get; private set; } = Gwei;

    /// <summary>The least tip that gets into a block, which is also what the node suggests.</summary>
    public BigInteger MarketTip => BaseFee / 10;

    public int Transactions { get; private set; }

    /// <summary>Anvil's reply to a request that only reads, which is remembered until the next block.</summary>
    public JsonObject Ask(string method, string parameters) =>
        _answers.TryGetValue((method, parameters), out var known)
            ? known
            : _answers[(method, parameters)] = _evm.Send(method, parameters);

    /// <returns>Null, or the reason to refuse it.</returns>
    public string? Submit(PooledTransaction transaction)
    {
        var isLost = _toSwallow > 0 && Pool.Find(transaction.Hash) is null;
        var refusal = isLost ? null : Pool.Add(transaction);
        _toSwallow -= isLost ? 1 : 0;
        var fees = $"{(double)transaction.MaxFee / Gwei:F2}/{(double)transaction.Tip / Gwei:F2} gwei";
        _trace.Add("node", $"{refusal ?? (isLost ? "loses" : "takes")}: {_world.Describe(transaction)} at {fees}");
        return refusal;
    }

    public void Suffer(Fault fault)
    {
        if (fault.Kind == FaultKind.FeeSpike)
            _spike = (_random.Next(3, 31), _time.Elapsed + fault.Duration);
        else if (fault.Kind == FaultKind.Eviction)
            Pool.Clear();
        else if (fault.Kind == FaultKind.LostSend)
            _toSwallow = _random.Next(1, 4);
        else
            _forkDepth = _random.Next(1, Confirmations);
    }

    private void Tick()
    {
        _time.After(BlockTime, Tick);
        if (_fork is { } fork && Head - fork.Parent == fork.Depth)
            Reorganise(fork);
        else if (_fork is null && _forkDepth > 0 && Pool.Count > 0)
            (_fork, _forkDepth) = (new Fork($"{_evm.Call("evm_snapshot")}", Head, _forkDepth, []), 0);

        // A spike comes at once, as on a rollup, and ebbs at EIP-1559's pace.
        var demand = Gwei * (_time.Elapsed < _spike.Until ? _spike.Factor : 1);
        if (demand > BaseFee)
            _trace.Add("chain", $"the base fee jumps to {demand / Gwei} gwei");
        BaseFee = BigInteger.Max(demand, BaseFee * 7 / 8);
        Mine(_time.Now, Pool.Take(BaseFee, MarketTip, _random));
        Advanced?.Invoke();
    }

    // The new branch may be longer or shorter, and has the old one's transactions later, in another order, or never.
    private void Reorganise(Fork fork)
    {
        _evm.Call("evm_revert", fork.Snapshot);
        _answers.Clear();
        (Head, _fork) = (fork.Parent, null);
        Transactions -= fork.Mined.Count;
        _trace.Add("chain", $"goes back to block {Head}");
        foreach (var transaction in fork.Mined.Where(_ => _random.Next(4) > 0))
            Pool.Add(transaction);
        for (var age = _random.Next(fork.Depth + 1); age > 0; age--)
            Mine(_time.Now - (age * BlockTime) + TimeSpan.FromSeconds(1), []);
    }

    private void Mine(DateTimeOffset time, List<PooledTransaction> transactions)
    {
        _evm.Call("anvil_setNextBlockBaseFeePerGas", Evm.Quantity(BaseFee));
        foreach (var transaction in transactions)
            _evm.Call("eth_sendRawTransaction", transaction.Raw);
        _evm.Call("evm_mine", time.ToUnixTimeSeconds());
        _answers.Clear();
        Head++;
        Transactions += transactions.Count;
        _fork?.Mined.AddRange(transactions);

        foreach (var transaction in transactions)
        {
            var receipt = Ask("eth_getTransactionReceipt", $"""["{transaction.Hash}"]""")["result"]
                ?? throw new InvalidOperationException($"Anvil left out {_world.Describe(transaction)}.");
            var failed = Evm.Number(receipt["status"]).IsZero ? ", which reverts" : "";
            _trace.Add("chain", $"block {Head}: {_world.Describe(transaction)}{failed}");
        }
    }

    /// <summary>A branch that is going to be abandoned, once it has <paramref name="Depth"/> blocks.</summary>
    private sealed record Fork(string Snapshot, long Parent, int Depth, List<PooledTransaction> Mined);
}
