using System.Numerics;
using Nethereum.Hex.HexTypes;
using Newtonsoft.Json.Linq;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>The fields of a block that Waxseal uses. A pending block may lack a number and a hash.</summary>
internal sealed record RpcBlock(
    HexBigInteger? Number, string? Hash, HexBigInteger Timestamp, HexBigInteger GasLimit, HexBigInteger? BaseFeePerGas)
{
    public string? ParentHash { get; init; }

    public DateTimeOffset Time => DateTimeOffset.FromUnixTimeSeconds((long)Timestamp.Value);

    /// <exception cref="FormatException">A field is missing or out of range.</exception>
    public static RpcBlock Read(JToken? result, bool isPending)
    {
        var block = RpcJson.Require<RpcBlock>(result);
        var isWhole = block is { Timestamp: not null, GasLimit: not null }
            && block.Timestamp.Value <= DateTimeOffset.MaxValue.ToUnixTimeSeconds()
            && (isPending || (block.Number?.Value <= long.MaxValue && Hash32.TryParse(block.Hash, out _)));
        return isWhole ? block : throw new FormatException("A block was expected.");
    }

    /// <summary>For a block that has been mined.</summary>
    public BlockHeader ToHeader() => new(
        (long)Number!.Value,
        Hash32.Parse(Hash),
        Time,
        BaseFeePerGas?.Value,
        (long)BigInteger.Min(GasLimit.Value, long.MaxValue))
    {
        ParentHash = Hash32.TryParse(ParentHash, out var parent) ? parent : (Hash32?)null,
    };
}
