using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A block, without its transactions.</summary>
public sealed record BlockHeader
{
    [JsonConstructor]
    internal BlockHeader(long number, Hash32 hash, DateTimeOffset time, BigInteger? baseFee, long gasLimit) =>
        (Number, Hash, Time, BaseFee, GasLimit) = (number, hash, time, baseFee, gasLimit);

    /// <summary>Its height.</summary>
    public long Number { get; }

    /// <summary>Its hash.</summary>
    public Hash32 Hash { get; }

    /// <summary>Its time. The head of a local chain, which mines on demand, has that of the next block.</summary>
    public DateTimeOffset Time { get; internal init; }

    /// <summary>In wei for each unit of gas; null on a chain without EIP-1559.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger? BaseFee { get; }

    /// <summary>The most gas that it could hold.</summary>
    public long GasLimit { get; }

    /// <summary>The hash of the block before it; null if the node did not say.</summary>
    public Hash32? ParentHash { get; init; }
}
