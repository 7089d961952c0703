using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.Model;
using Nethereum.Util;

namespace Waxseal.Harness.Decoding;

/// <summary>Reads a call of <c>console.log</c>. Hardhat's library and Foundry's call the same empty address.</summary>
internal static partial class ConsoleCall
{
    /// <summary>"console.log" in ASCII, which is also the address without its leading zeros.</summary>
    public const string Mark = "636f6e736f6c652e6c6f67";

    private static readonly Lazy<Dictionary<string, string[]>> TypesBySelector = new(ListSelectors);

    public static bool IsTo(string? address) =>
        $"0x{Mark.PadLeft(40, '0')}".Equals(address, StringComparison.OrdinalIgnoreCase);

    /// <summary>The line that it prints.</summary>
    public static string Read(byte[] calldata)
    {
        var values = Decode(calldata);
        if (values is null)
            return $"unknown console.log call {Printer.Bytes(calldata)}";

        var rest = new Queue<(string Type, object Value)>(values);
        List<string> parts = [];
        if (values is [("string", string format), _, ..])
        {
            rest.Dequeue();
            parts.Add(Specifier().Replace(format, match =>
                match.Value == "%%" ? "%" : rest.TryDequeue(out var next) ? Format(next.Value, match) : match.Value));
        }

        var line = string.Join(' ', parts.Concat(rest.Select(each => Plain(each.Value))));
        // A contract's text must not steer a terminal.
        return string.Concat(line.Select(each =>
            char.IsControl(each) && each is not ('\n' or '\t') ? $"\\u{(int)each:x4}" : $"{each}"));
    }

    private static List<(string Type, object Value)>? Decode(byte[] calldata)
    {
        if (calldata.Length < 4
            || !TypesBySelector.Value.TryGetValue(Convert.ToHexString(calldata, 0, 4), out var types))
            return null;
        if (types.Length == 0)
            return [];
        try
        {
            Parameter[] parameters = [.. types.Select((type, index) => new Parameter(type, index + 1))];
            return new ParameterDecoder().DecodeDefaultData(calldata[4..], parameters)
                .ConvertAll(each => (each.Parameter.Type, each.Result));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Nethereum throws many kinds of exception for data that does not fit the ABI.
            return null;
        }
    }

    private static string Format(object value, Match specifier) => (value, specifier.Value[^1]) switch
    {
        (BigInteger { Sign: < 0 } number, 'x' or 'e') => $"-{Format(-number, specifier)}",
        (BigInteger number, 'x') => Hex.Quantity(number),
        (BigInteger number, 'e') when specifier.Groups[1].Success =>
            Shift(number, int.Parse(specifier.Groups[1].Value, CultureInfo.InvariantCulture)),
        (BigInteger number, 'e') when Plain(number).Length - 1 is > 0 and var exponent =>
            $"{Shift(number, exponent)}e{exponent}",
        _ => Plain(value),
    };

    private static string Shift(BigInteger number, int places)
    {
        var digits = Plain(number).PadLeft(places + 1, '0');
        return $"{digits[..^places]}.{digits[^places..]}".TrimEnd('0').TrimEnd('.');
    }

    private static string Plain(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        byte[] data => $"0x{Convert.ToHexStringLower(data)}",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    private static Dictionary<string, string[]> ListSelectors()
    {
        string[] common = ["uint256", "string", "bool", "address"];
        List<string[]> lists = [[]];
        for (var length = 0; length < 4; length++)
            lists.AddRange(
                [.. from list in lists where list.Length == length from type in common select Add(list, type)]);
        lists.AddRange([["int256"], ["bytes"], ["string", "int256"]]);
        lists.AddRange(Enumerable.Range(1, 32).Select(size => new[] { $"bytes{size}" }));

        Dictionary<string, string[]> selectors = [];
        foreach (var list in lists)
        {
            var signature = $"log({string.Join(',', list)})";
            // Older copies of both libraries hash "uint" and "int" without their size.
            foreach (var form in new[] { signature, signature.Replace("int256", "int", StringComparison.Ordinal) })
                selectors[Convert.ToHexString(Sha3Keccack.Current.CalculateHash(Encoding.ASCII.GetBytes(form)), 0, 4)] =
                    list;
        }

        return selectors;

        static string[] Add(string[] list, string type) => [.. list, type];
    }

    [GeneratedRegex("%(?:[%sdiox]|([0-9]{1,2})?e)")]
    private static partial Regex Specifier();
}
