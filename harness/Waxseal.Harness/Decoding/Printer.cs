using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.Model;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;

namespace Waxseal.Harness.Decoding;

/// <summary>Writes calls, errors and events for people, with names in place of addresses.</summary>
public sealed class Printer
{
    private const int LongestBytes = 256;
    private const int LongestText = 300;
    private const int LongestList = 16;

    private readonly ImmutableDictionary<string, string> names;

    internal Printer(ImmutableDictionary<string, string> names) => this.names = names;

    /// <summary>One that knows no names. A node has one that knows its own.</summary>
    public static Printer Plain { get; } = new([]);

    /// <summary>Quoted and escaped, so that a contract's text cannot steer a terminal.</summary>
    public static string Text(string text)
    {
        var shown = text.Length <= LongestText ? text : string.Concat(text.EnumerateRunes().Take(LongestText)) + "…";
        return $"\"{JsonEncodedText.Encode(shown, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
    }

    internal static string Bytes(byte[] data) => data.Length <= LongestBytes
        ? $"0x{Convert.ToHexStringLower(data)}"
        : $"0x{Convert.ToHexStringLower(data, 0, LongestBytes)}… ({data.Length} bytes)";

    /// <summary>An amount in wei, and in ether too if it is large.</summary>
    public static string Wei(BigInteger amount) => BigInteger.Abs(amount) < BigInteger.Pow(10, 12)
        ? $"{amount} wei"
        : $"{amount} wei ({UnitConversion.Convert.FromWeiToBigDecimal(amount)} ETH)";

    /// <summary>An address's name, or the address if it has none.</summary>
    public string Address(string? address) => address is null ? "nobody" : names.GetValueOrDefault(address, address);

    /// <summary>A call with its decoded arguments.</summary>
    /// <param name="to">Null for a deployment.</param>
    /// <param name="calldata">The input, or the creation code.</param>
    /// <param name="value">The wei sent along.</param>
    public string Call(string? to, byte[] calldata, BigInteger value)
    {
        var paying = value.IsZero ? "" : $"{{value: {value}}}";
        if (to is null)
            return $"new {AbiCatalog.FindDeployment(calldata) ?? "contract"}{paying}";
        if (ConsoleCall.IsTo(to))
            return $"console.log({Text(ConsoleCall.Read(calldata))})";
        if (calldata.Length == 0)
            return $"{Address(to)}.receive{paying}()";
        return AbiCatalog.FindFunction(calldata) is { } abi && Arguments(abi.InputParameters, calldata[4..]) is { } text
            ? $"{Address(to)}.{abi.Name}{paying}({text})"
            : $"{Address(to)}.call{paying}({Bytes(calldata)})";
    }

    internal string Result(byte[] calldata, byte[] output) =>
        AbiCatalog.FindFunction(calldata)?.OutputParameters is { Length: > 0 } outputs
            ? Arguments(outputs, output) ?? Bytes(output)
            : Bytes(output);

    /// <summary>How a call failed, as in "reverted with TooLate(deadline: 5)".</summary>
    public string Failure(Revert revert) => revert.Kind switch
    {
        RevertKind.Halted => "ran out of gas or reached an invalid instruction",
        RevertKind.Empty => "reverted without data",
        RevertKind.Reason => $"reverted with reason {Text(revert.Reason!)}",
        RevertKind.Panic => $"reverted with panic 0x{(int)revert.Panic!:x2} ({revert.Panic})",
        _ => $"reverted with {CustomError(revert.Data)}",
    };

    /// <summary>A receipt's events, one to a line.</summary>
    public string Events(TransactionReceipt receipt) => receipt.Logs.Length == 0
        ? "Events: none"
        : $"Events:{string.Concat(receipt.Logs.Select(log => $"\n  {Address(log.Address)}: {Event(log)}"))}";

    /// <summary>A generated error or event, with its arguments.</summary>
    public string Typed(string name, object binding) => $"{name}({Fields(binding)})";

    private static string? TryDecode(Func<string> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Nethereum throws many kinds of exception for data that does not fit the ABI.
            return null;
        }
    }

    private string CustomError(byte[] data) =>
        AbiCatalog.FindError(data) is { } abi && Arguments(abi.InputParameters, data[4..]) is { } text
            ? $"{abi.Name}({text})"
            : $"unknown error {Bytes(data[..Math.Min(4, data.Length)])}, data {Bytes(data)}";

    private string Event(FilterLog log)
    {
        var type = AbiCatalog.FindSignedEvent(log)
            ?? (AbiCatalog.FindAnonymousEvents(log).ToList() is [var only] ? only : null);
        return (type is null ? null : TryDecode(() => Event(type, EventLog.Read(type, log))))
            ?? $"unknown event, topics [{string.Join(", ", log.Topics ?? [])}], data {Bytes(Hex.ToBytes(log.Data))}";
    }

    private string Event(Type type, EventLog log)
    {
        var arguments = Binding.Parameters(type).Select(each =>
            (string.IsNullOrEmpty(each.Parameter.Name) ? "" : $"{each.Parameter.Name}: ")
            + (log.Hashes.TryGetValue(each.Property.Name, out var hash)
                ? $"hash {Bytes(hash)}"
                : Value(each.Property.GetValue(log.Event), each.Parameter.Type)));
        return $"{ABITypedRegistry.GetEvent(type).Name}({string.Join(", ", arguments)})";
    }

    private string Fields(object binding) =>
        string.Join(", ", Binding.Fields(binding).Select(field => $"{field.Name}: {Value(field.Value, field.Type)}"));

    private string? Arguments(Parameter[]? parameters, byte[] encoded) => parameters is null or []
        ? ""
        : encoded.Length < 32 * parameters.Length
            ? null
            : TryDecode(() => List(new ParameterDecoder().DecodeDefaultData(encoded, parameters)));

    private string List(IEnumerable<ParameterOutput> outputs) => string.Join(", ", outputs.Select(output =>
        (string.IsNullOrEmpty(output.Parameter.Name) ? "" : $"{output.Parameter.Name}: ")
        + Value(output.Result, output.Parameter.Type)));

    private string Value(object? value, string type) => value switch
    {
        null => "null",
        string text => type.StartsWith("address", StringComparison.Ordinal) ? Address(text) : Text(text),
        bool flag => flag ? "true" : "false",
        byte[] data => Bytes(data),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        IEnumerable<ParameterOutput> tuple => $"({List(tuple)})",
        IList items => $"[{string.Join(", ", items.Cast<object>().Take(LongestList).Select(item => Value(item, type)))}"
            + (items.Count > LongestList ? $", … {items.Count} in all]" : "]"),
        _ => $"({Fields(value)})",
    };
}
