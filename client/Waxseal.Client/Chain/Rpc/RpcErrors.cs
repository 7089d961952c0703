using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain.Rpc;

/// <summary>Reads nodes' errors, which agree on neither codes nor shapes.</summary>
internal static partial class RpcErrors
{
    /// <summary>A rate limit, or one of a provider's nodes that has yet to see a block that another has.</summary>
    public static bool IsPassing(RpcError error) =>
        error.Code == 429 || (RevertDataOf(error) is null && Passing().IsMatch(error.Message));

    public static WaxsealException ToException(RpcError error, string method)
    {
        if (RevertDataOf(error) is { } data)
            return Refusals.Decode(data);

        var reason = error.Message[..Math.Min(error.Message.Length, 300)];
        var message = LacksFunds().IsMatch(reason)
            ? "The account has insufficient funds for this amount and its gas. Add funds and try again."
            : $"The node refused {method}: {reason}";
        return new NodeRefusedException(message, error.Code, reason);
    }

    // Anvil and geth give hex; Hardhat wraps it in an object, and does so for failures that are not reverts too.
    private static byte[]? RevertDataOf(RpcError error)
    {
        var data = error.Data;
        while (data is JObject wrapper)
            data = wrapper["data"] ?? wrapper["originalError"];

        if (data is JValue { Value: string text } && Hex.TryDecode(text, out var bytes) && bytes.Length > 0)
            return bytes;
        return error.Message.Contains("revert", StringComparison.OrdinalIgnoreCase) ? [] : null;
    }

    [GeneratedRegex("rate.?limit|too many requests|request rate|header not found", RegexOptions.IgnoreCase)]
    private static partial Regex Passing();

    [GeneratedRegex(
        "insufficient funds|enough funds|OutOfFunds|gas required exceeds allowance:? \\(?\\d{1,5}\\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex LacksFunds();
}
