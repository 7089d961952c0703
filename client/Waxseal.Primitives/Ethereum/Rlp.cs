using System.Numerics;
using Nethereum.RLP;

namespace Waxseal.Primitives;

internal static class Rlp
{
    /// <summary>RLP writes an integer big-endian without leading zeros, so zero is no bytes at all.</summary>
    public static byte[] EncodeInteger(BigInteger value) =>
        RLP.EncodeElement(value.IsZero ? [] : value.ToByteArray(isUnsigned: true, isBigEndian: true));
}
