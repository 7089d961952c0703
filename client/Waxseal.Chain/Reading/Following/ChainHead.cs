using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>The newest block. On a local chain, which mines on demand, its time is that of the next block.</summary>
internal sealed record ChainHead(long Number, Hash32 Hash, DateTimeOffset Time, BigInteger? BaseFee, long GasLimit);
