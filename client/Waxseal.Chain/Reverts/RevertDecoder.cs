using System.Numerics;
using System.Text.RegularExpressions;
using Nethereum.ABI.ABIDeserialisation;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.Model;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Turns revert data into an exception that names the error, its arguments and its cause.</summary>
public sealed partial class RevertDecoder
{
    private readonly Lazy<Dictionary<string, ErrorABI>> _errorsBySelector;
    private readonly IRevertMessageProvider[] _messages;

    /// <summary>A decoder for the errors of some contracts, and for Solidity's own.</summary>
    /// <param name="abis">Each contract's ABI, as JSON. They are read at the first revert.</param>
    /// <param name="messages">Asked in order. An error that none explains is spelt out from its name.</param>
    public RevertDecoder(IEnumerable<string> abis, params IEnumerable<IRevertMessageProvider> messages)
    {
        ArgumentNullException.ThrowIfNull(abis);
        _messages = [.. messages];
        _errorsBySelector = new(() => abis
            .SelectMany(abi => new ABIJsonDeserialiser().DeserialiseContract(abi).Errors)
            .Append(new ErrorABI("Error") { InputParameters = [new Parameter("string", "reason", 1)] })
            .Append(new ErrorABI("Panic") { InputParameters = [new Parameter("uint256", "code", 1)] })
            .DistinctBy(error => error.Sha3Signature)
            .ToDictionary(error => error.Sha3Signature));
    }

    /// <summary>Knows <c>Error(string)</c> and <c>Panic(uint256)</c> alone.</summary>
    public static RevertDecoder Default { get; } = new([]);

    /// <summary>The exception for these bytes, whatever they are.</summary>
    public ContractRefusedException Decode(byte[] data)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (data.Length >= 4
            && _errorsBySelector.Value.TryGetValue(Convert.ToHexStringLower(data, 0, 4), out var error)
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
                ? "The contract reverted without giving a reason."
                : "The contract reverted with an error that is not known: "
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

    private string Explain(string name, IReadOnlyList<object> arguments) => (name, arguments) switch
    {
        ("Error", [string reason]) => $"The contract reverted: {reason[..Math.Min(reason.Length, 300)]}",
        ("Panic", [BigInteger code]) => $"The contract failed with Solidity's panic 0x{code:x2}.",
        _ => _messages.Select(provider => provider.Explain(name, arguments)).FirstOrDefault(text => text is not null)
            ?? $"The contract reverted: {WordStart().Replace(name, " $0").ToLowerInvariant()}{Show(arguments)}.",
    };

    private static string Show(IReadOnlyList<object> arguments) => arguments.Count == 0
        ? ""
        : $" ({string.Join(", ", arguments.Select(each => each is byte[] bytes ? Hex.Encode(bytes) : each))})";

    [GeneratedRegex("(?<=[a-z0-9])[A-Z]")]
    private static partial Regex WordStart();
}
