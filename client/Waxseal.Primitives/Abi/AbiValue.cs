using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Waxseal.Primitives.Abi;

/// <summary>
/// Fits a C# value, its text or its JSON to an ABI type, refusing what would have to be cut or padded.
/// </summary>
internal static class AbiValue
{
    private const int MaxIntegerDigits = 100;

    public static Hash32 ToWord(AbiType type, object? value)
    {
        switch (type.Kind, Unwrap(value))
        {
            case (AbiKind.Bool, bool flag):
                return Hash32.FromNumber(flag ? 1 : 0);
            case (AbiKind.Bool, string text) when text is "true" or "false":
                return ToWord(type, text == "true");
            case (AbiKind.Address, Address address):
                return new Hash32([.. new byte[Hash32.Size - Address.Size], .. address.AsSpan()]);
            case (AbiKind.Address, string text):
                return ToWord(type, Address.Parse(text));
            case (AbiKind.FixedBytes, _):
                var bytes = ToBytes(type, value);
                Guard.Length(bytes, type.Size, $"A {type.Name}");
                return new Hash32([.. bytes, .. new byte[Hash32.Size - bytes.Length]]);
            case (AbiKind.Unsigned or AbiKind.Signed, var number) when ToInteger(number) is { } integer:
                return Fits(type, integer)
                    ? Hash32.FromNumber(integer.Sign < 0 ? integer + (BigInteger.One << 256) : integer)
                    : throw new ArgumentException($"The number is outside the range of {type.Name}.");
            default:
                throw Mismatch(type.Name);
        }
    }

    public static bool Fits(AbiType type, BigInteger value) => type.Kind == AbiKind.Signed
        ? value.GetBitLength() < type.Size
        : value >= 0 && value.GetBitLength() <= type.Size;

    public static byte[] ToBytes(AbiType type, object? value) => (type.Kind, Unwrap(value)) switch
    {
        (AbiKind.String, string text) => StrictUtf8.GetBytes(text, "string"),
        (AbiKind.String, _) => throw Mismatch(type.Name),
        (_, string hex) => Hex.Decode(hex, $"A {type.Name} value"),
        (_, byte[] bytes) => bytes,
        (_, Hash32 hash) => hash,
        (_, Salt salt) => salt,
        (_, Selector selector) => selector,
        (_, Signature signature) => signature,
        (_, CallData data) => data,
        _ => throw Mismatch(type.Name),
    };

    /// <summary>The items of an array. A length of 0 stands for any length.</summary>
    public static IReadOnlyList<object?> ToItems(string typeName, int length, object? value)
    {
        object?[] items = Unwrap(value) switch
        {
            JsonElement { ValueKind: JsonValueKind.Array } array => [.. array.EnumerateArray().Cast<object>()],
            ITuple tuple => [.. Enumerable.Range(0, tuple.Length).Select(index => tuple[index])],
            IEnumerable sequence and not string => [.. sequence],
            _ => throw Mismatch(typeName),
        };
        return length == 0 || items.Length == length
            ? items
            : throw new ArgumentException($"{typeName} takes {length} values, but was given {items.Length}.");
    }

    /// <summary>The members of a struct, from a JSON object by name or from a list in order.</summary>
    public static IReadOnlyList<object?> ToMembers(string typeName, IReadOnlyList<string> names, object? value)
    {
        if (value is JsonElement { ValueKind: JsonValueKind.Object } json)
        {
            return
            [
                .. names.Select(name => json.Find(name)
                    ?? throw new ArgumentException($"{typeName} needs a value for \"{Guard.Excerpt(name)}\".")),
            ];
        }

        var items = ToItems(typeName, names.Count, value);
        return items.Count == names.Count ? items : throw new ArgumentException($"{typeName} takes no values.");
    }

    /// <summary>Encodes one member of a struct, naming it if its value is refused.</summary>
    public static T Member<T>(string name, Func<T> encode)
    {
        try
        {
            return encode();
        }
        catch (ArgumentException error) when (name.Length > 0)
        {
            throw new ArgumentException($"{Guard.Excerpt(name)}: {error.Message}", error);
        }
    }

    private static object? Unwrap(object? value) => value switch
    {
        AbiArgument argument => argument.Value,
        JsonElement { ValueKind: JsonValueKind.String } json => json.AsText(),
        JsonElement { ValueKind: JsonValueKind.True or JsonValueKind.False } json => json.GetBoolean(),
        _ => value,
    };

    private static BigInteger? ToInteger(object? value) => value switch
    {
        BigInteger number => number,
        sbyte or byte or short or ushort or int or uint or long or ulong or Enum =>
            (BigInteger)Convert.ToDecimal(value, CultureInfo.InvariantCulture),
        Int128 number => number,
        UInt128 number => number,
        JsonElement { ValueKind: JsonValueKind.Number } json => ToInteger(json.PlainNumber()),
        string text when text.StartsWith("0x", StringComparison.Ordinal) => Word.ParseQuantity(text, 256, "A number"),
        string { Length: <= MaxIntegerDigits } text when
            BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) =>
            number,
        _ => null,
    };

    private static ArgumentException Mismatch(string typeName) => new($"The value given is not a valid {typeName}.");
}
