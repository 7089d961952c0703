using System.Collections;
using System.Text;
using Nethereum.ABI;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Util;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

/// <summary>Of an event's indexed bytes, string, array or struct, a log holds only a hash.</summary>
public static class IndexedArgument
{
    /// <summary>That hash, as 0x and 64 hex digits.</summary>
    /// <param name="type">
    /// The Solidity type, such as <c>bytes</c> or <c>uint256[]</c>; <c>tuple</c> for a struct.
    /// </param>
    /// <param name="value">The value, as a generated function would take it.</param>
    public static string Hash(string type, object value) => IsHashed(type)
        ? Sha3Keccack.Current.CalculateHash((type, value) switch
        {
            ("string", string text) => Encoding.UTF8.GetBytes(text),
            ("bytes", byte[] bytes) => bytes,
            ("string" or "bytes", _) => throw Misfit(type),
            _ => Pack(value, type),
        }).ToHex(prefix: true)
        : throw new ArgumentException($"An indexed {type} is not hashed. Give its value.", nameof(type));

    internal static bool IsHashed(string type) => type is "string" or "bytes" or "tuple" || type.EndsWith(']');

    /// <summary>The ABI's encoding in place: every part padded to whole words, with no offsets or lengths.</summary>
    internal static byte[] Pack(object? value, string type) => value switch
    {
        IList items when type.EndsWith(']') =>
            [.. items.Cast<object>().SelectMany(item => Pack(item, type[..type.LastIndexOf('[')]))],
        not null when type == "tuple" && Binding.Fields(value).Any() =>
            [.. Binding.Fields(value).SelectMany(field => Pack(field.Value, field.Type))],
        not null when type is "string" or "bytes" => ABIType.CreateABIType(type).Encode(value)[32..],
        not null when !IsHashed(type) => ABIType.CreateABIType(type).Encode(value),
        _ => throw Misfit(type),
    };

    private static ArgumentException Misfit(string type) => new($"An indexed argument's value is not a {type}.");
}
