using System.Numerics;
using System.Text.RegularExpressions;
using Nethereum.ABI.ABIDeserialisation;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.Model;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>Supplies sentences for custom errors. Every implementation in this assembly is found and asked.</summary>
internal interface IRefusalWording
{
    /// <param name="errorName">Its name in Solidity.</param>
    /// <param name="arguments">In order: BigInteger for any integer or enum, string for an address, or byte[].</param>
    /// <returns>Null for an error that is not this feature's.</returns>
    string? Explain(string errorName, IReadOnlyList<object> arguments);
}

/// <summary>Decodes revert data by the ABIs of all Waxseal contracts.</summary>
internal static partial class Refusals
{
    private static readonly IReadOnlyList<IRefusalWording> Wordings = Plugins.Of<IRefusalWording>();

    private static readonly Dictionary<string, ErrorABI> ErrorsBySelector = ContractArtifact.Names
        .SelectMany(name => new ABIJsonDeserialiser().DeserialiseContract(ContractArtifact.Of(name).Abi).Errors)
        .Append(new ErrorABI("Error") { InputParameters = [new Parameter("string", "reason", 1)] })
        .Append(new ErrorABI("Panic") { InputParameters = [new Parameter("uint256", "code", 1)] })
        .DistinctBy(error => error.Sha3Signature)
        .ToDictionary(error => error.Sha3Signature);

    public static ContractRefusedException Decode(byte[] data)
    {
        if (data.Length >= 4
            && ErrorsBySelector.TryGetValue(Convert.ToHexStringLower(data, 0, 4), out var error)
            && TryDecodeArguments(error, data) is { } outputs)
        {
            var arguments = outputs.Select(
                (output, i) => (Name: output.Parameter.Name is { Length: > 0 } name ? name : $"{i}", output.Result));
            return new ContractRefusedException(
                Explain(error.Name, [.. outputs.Select(output => output.Result)]),
                error.Name,
                arguments.ToDictionary(),
                data);
        }

        var message =
            data.Length == 0
                ? "The contract refused without giving a reason."
                : "The contract refused with an error that is not Waxseal's: "
                    + $"{Hex.Encode(data.AsSpan(0, Math.Min(data.Length, 132)))}.";
        return new ContractRefusedException(message, null, new Dictionary<string, object>(), data);
    }

    private static List<ParameterOutput>? TryDecodeArguments(ErrorABI error, byte[] data)
    {
        if (data.Length < 4 + (32 * error.InputParameters.Length))
            return null;

        try
        {
            return error.InputParameters.Length == 0
                ? []
                : new ParameterDecoder().DecodeDefaultData(data[4..], error.InputParameters);
        }
        catch (Exception)
        {
            // Any contract can revert with any bytes, and Nethereum throws plain exceptions at malformed ones.
            return null;
        }
    }

    private static string Explain(string name, IReadOnlyList<object> arguments) => (name, arguments) switch
    {
        ("Error", [string reason]) => $"The contract refused: {reason[..Math.Min(reason.Length, 300)]}",
        ("Panic", [BigInteger code]) => $"The contract failed with Solidity's panic 0x{code:x2}.",
        _ => Wordings.Select(wording => wording.Explain(name, arguments)).FirstOrDefault(text => text is not null)
            ?? $"The contract refused: {WordStart().Replace(name, " $0").ToLowerInvariant()}{Show(arguments)}.",
    };

    private static string Show(IReadOnlyList<object> arguments) => arguments.Count == 0
        ? ""
        : $" ({string.Join(", ", arguments.Select(each => each is byte[] bytes ? Hex.Encode(bytes) : each))})";

    [GeneratedRegex("(?<=[a-z0-9])[A-Z]")]
    private static partial Regex WordStart();
}
