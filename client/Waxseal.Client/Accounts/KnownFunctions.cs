using System.ComponentModel;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>Puts calls into words by the ABIs of Waxseal's contracts. Any contract may reuse a selector.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KnownFunctions
{
    private static readonly AbiFunction[] All =
    [
        .. ContractCatalog.All
            .SelectMany(contract => AbiFunction.ParseAbi(contract.Abi))
            .DistinctBy(function => function.Signature),
    ];

    /// <summary>A function's signature, or the selector itself if no contract has it.</summary>
    public static string NameOf(Selector selector) => selector == default
        ? "a transfer of ETH"
        : All.FirstOrDefault(function => function.Selector == selector)?.Signature ?? $"function {selector}";

    /// <summary>Null unless the data is exactly a call of one of them.</summary>
    public static DecodedCall? Decode(CallData data)
    {
        try
        {
            return data.Decode(All) is { Trailing.IsEmpty: true } call ? call : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
