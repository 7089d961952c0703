using System.Numerics;
using System.Text.Json.Nodes;
using Nethereum.Model;
using Waxseal.Primitives;
using Signature = Waxseal.Primitives.Signature;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>A signed EIP-1559 transaction, which is the only type that the players send.</summary>
internal sealed class PooledTransaction
{
    private readonly Transaction1559 _fields;

    public PooledTransaction(string raw)
    {
        var bytes = Hex.Decode(raw);
        _fields = (Transaction1559)TransactionFactory.CreateTransaction(bytes);
        var (r, s, v) = (_fields.Signature.R, _fields.Signature.S, _fields.Signature.V);
        byte[] signature = [.. new byte[32 - r.Length], .. r, .. new byte[32 - s.Length], .. s];
        From = Signature.FromCompact(signature, yParity: v is [1] ? 1 : 0).Recover(new Hash32(_fields.RawHash));
        (Raw, Hash) = (raw, Keccak256.Hash(bytes).ToString());
    }

    public string Raw { get; }

    public string Hash { get; }

    public Address From { get; }

    public long Nonce => (long)(_fields.Nonce ?? 0);

    public BigInteger MaxFee => _fields.MaxFeePerGas ?? 0;

    public BigInteger Tip => _fields.MaxPriorityFeePerGas ?? 0;

    public string Input => _fields.Data is { Length: > 2 } data ? data : "0x";

    /// <summary>What a block's producer gets for each unit of gas; negative if it is priced out.</summary>
    public BigInteger TipAt(BigInteger baseFee) => BigInteger.Min(Tip, MaxFee - baseFee);

    public JsonObject ToJson() => new()
    {
        ["hash"] = Hash,
        ["type"] = "0x2",
        ["blockNumber"] = null,
        ["blockHash"] = null,
        ["from"] = From.ToLowerHex(),
        ["to"] = _fields.ReceiverAddress,
        ["nonce"] = Evm.Quantity(Nonce),
        ["value"] = Evm.Quantity(_fields.Amount ?? 0),
        ["gas"] = Evm.Quantity(_fields.GasLimit ?? 0),
        ["gasPrice"] = Evm.Quantity(MaxFee),
        ["maxFeePerGas"] = Evm.Quantity(MaxFee),
        ["maxPriorityFeePerGas"] = Evm.Quantity(Tip),
        ["input"] = Input,
    };
}
