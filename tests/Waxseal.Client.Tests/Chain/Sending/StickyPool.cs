using System.Numerics;
using Nethereum.Model;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

/// <summary>
/// One key's pool as geth keeps it, in front of a node that mines at once. A transaction whose tip is too low keeps
/// its nonce and holds up the later ones, where Anvil would evict it.
/// </summary>
internal sealed class StickyPool : IDisposable
{
    private readonly SemaphoreSlim _gate = new(1);
    private readonly Dictionary<long, (Transaction1559 Fields, ProxiedCall Call)> _held = [];
    private long _mined;

    public StickyPool(FaultProxy proxy)
    {
        Proxy = proxy;
        _ = proxy.On(
            call => call.IsSend || call.Method is "eth_getTransactionByHash" or "eth_getTransactionCount",
            AnswerAsync,
            times: int.MaxValue);
    }

    public FaultProxy Proxy { get; }

    /// <summary>The lowest tip with which a nonce is mined.</summary>
    public Func<long, BigInteger> TipNeeded { get; set; } = _ => 0;

    public void Drop(long nonce) => _held.Remove(nonce);

    public void Dispose() => _gate.Dispose();

    private static string HashOf(ProxiedCall send) => Keccak256.HashHex((string)send.Params[0]!).ToString();

    private async Task<ProxyReply?> AnswerAsync(ProxiedCall call)
    {
        await _gate.WaitAsync();
        try
        {
            if (call.IsSend)
                return await AdmitAsync(call);
            if (call.Method == "eth_getTransactionByHash"
                && _held.Values.Any(each => HashOf(each.Call) == (string)call.Params[0]!))
                return call.Result(new { hash = (string)call.Params[0]! });
            if (call.Params is not [_, var block] || (string)block! != "pending")
                return await call.ForwardAsync();

            var count = _mined;
            while (_held.ContainsKey(count))
                count++;
            return call.Result($"0x{count:x}");
        }
        finally
        {
            _gate.Release();
        }
    }

    private async Task<ProxyReply> AdmitAsync(ProxiedCall call)
    {
        var offered = (Transaction1559)TransactionFactory.CreateTransaction((string)call.Params[0]!);
        var nonce = (long)offered.Nonce!.Value;
        if (nonce < _mined)
            return call.Error(-32000, "nonce too low");
        if (_held.TryGetValue(nonce, out var old)
            && (offered.MaxFeePerGas * 10 < old.Fields.MaxFeePerGas * 11
                || offered.MaxPriorityFeePerGas * 10 < old.Fields.MaxPriorityFeePerGas * 11))
            return call.Error(-32000, "replacement transaction underpriced");

        _held[nonce] = (offered, call);
        while (_held.TryGetValue(_mined, out var next) && next.Fields.MaxPriorityFeePerGas >= TipNeeded(_mined))
        {
            await next.Call.ForwardAsync();
            _held.Remove(_mined++);
        }

        return call.Result(HashOf(call));
    }
}
