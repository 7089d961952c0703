using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A block, without its transactions.</summary>
/// <param name="Number">Its height.</param>
/// <param name="Hash">Its hash.</param>
/// <param name="Time">Its time. The head of a local chain, which mines on demand, has that of the next block.</param>
/// <param name="BaseFee">In wei for each unit of gas; null on a chain without EIP-1559.</param>
/// <param name="GasLimit">The most gas that it could hold.</param>
public sealed record BlockHeader(
    long Number,
    Hash32 Hash,
    DateTimeOffset Time,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger? BaseFee,
    long GasLimit)
{
    /// <summary>The hash of the block before it; null if the node did not say.</summary>
    public Hash32? ParentHash { get; init; }
}
