using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Reads nodes' errors, which agree on neither codes nor shapes.</summary>
internal static class RpcErrors
{
    private const int MaxReasonLength = 300;

    public static WaxsealException ToException(RpcError error, string method, RevertDecoder? reverts = null)
    {
        if (RevertDataOf(error) is { } data)
            return (reverts ?? RevertDecoder.Default).Decode(data);

        var reason = Shorten(error.Message);
        var row = RowOf(error.Code, reason, method);

        // Some nodes give a vague message, and the cause as its data.
        if (row is null or { Kind: RpcErrorKind.Transient }
            && error.Data is JValue { Value: string detail }
            && RowOf(0, Shorten(detail), method) is { } exact)
            (row, reason) = (exact, Shorten(detail));

        var message = row?.Kind == RpcErrorKind.InsufficientFunds
            ? "The account has insufficient funds for this amount and its gas. Add funds and try again."
            : $"The node refused {method}: {reason}";
        return new NodeRefusedException(message, error.Code, reason)
        {
            Kind = row?.Kind ?? RpcErrorKind.Unknown,
            Limit = row is null ? null : LimitIn(row.Regex.Match(reason).Groups),
        };
    }

    /// <summary>Whether the error names a cause.</summary>
    public static bool IsDefinite(RpcError error, string method) => ToException(error, method)
        is not NodeRefusedException { Kind: RpcErrorKind.Unknown or RpcErrorKind.Transient };

    public static RpcErrorRow? RowOf(int code, string message, string method) =>
        RpcErrorTable.Rows.FirstOrDefault(row =>
            (row.Method ?? method) == method && (row.Code == code || row.Regex.IsMatch(message)));

    private static string Shorten(string text) => text[..Math.Min(text.Length, MaxReasonLength)];

    private static BigInteger? LimitIn(GroupCollection groups)
    {
        var culture = CultureInfo.InvariantCulture;
        if (groups["limit"].Value.Replace(",", "", StringComparison.Ordinal) is { Length: > 0 } whole)
            return BigInteger.TryParse(whole.TrimEnd('k', 'K'), culture, out var number)
                ? number * (char.IsLetter(whole[^1]) ? 1000 : 1)
                : null;
        if (decimal.TryParse(groups["ether"].Value, culture, out var ether) && ether < 1_000_000_000)
            return new BigInteger(ether * 1e18m);
        return groups["to"].Success ? BlockIn("to") - BlockIn("from") + 1 : null;

        long BlockIn(string group) => long.Parse(groups[group].Value, NumberStyles.AllowHexSpecifier, culture);
    }

    // Anvil and geth give hex, and Nethermind once put a word before it. Ganache and Hardhat wrap it in an object,
    // Hardhat for failures that are not reverts too.
    private static byte[]? RevertDataOf(RpcError error)
    {
        var data = error.Data;
        while (data is JObject wrapper)
            data = wrapper["data"] ?? wrapper["originalError"] ?? wrapper["result"];

        var text = (data as JValue)?.Value as string ?? "";
        var saysRevert = text.StartsWith("revert", StringComparison.OrdinalIgnoreCase);
        if (Hex.TryDecode(saysRevert ? text.Split(' ')[^1] : text, out var bytes) && bytes.Length > 0)
            return bytes;
        return saysRevert || error.Message.Contains("revert", StringComparison.OrdinalIgnoreCase) ? [] : null;
    }
}
