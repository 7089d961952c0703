using System.Globalization;
using Waxseal.Primitives;

namespace Waxseal;

/// <summary>Values as ClawCommit's digests and files spell them.</summary>
internal static class ClawValues
{
    /// <summary>Solidity's <c>abi.encode</c>, for a list of types such as <c>uint256,string</c>.</summary>
    public static byte[] AbiEncode(string types, params object[] values) =>
        CallData.Encode($"tuple({types})", values).AsSpan()[Selector.Size..].ToArray();

    public static string Id(long id) => id.ToString(CultureInfo.InvariantCulture);
}
