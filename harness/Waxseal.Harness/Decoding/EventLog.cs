using System.Reflection;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;

namespace Waxseal.Harness.Decoding;

/// <summary>A log read as one generated event. Indexed bytes, strings, arrays and structs leave only a hash.</summary>
/// <param name="Event">The generated event, with its arguments.</param>
/// <param name="Hashes">The topics of the arguments that were hashed, by property name.</param>
internal sealed record EventLog(object Event, IReadOnlyDictionary<string, byte[]> Hashes)
{
    /// <summary>Counts the topics too: ERC-20 and ERC-721 transfers differ in nothing else.</summary>
    public static bool HasSignatureOf(Type type, FilterLog log) =>
        ABITypedRegistry.GetEvent(type) is { IsAnonymous: false } abi
        && log.Topics is [{ } first, ..]
        && log.Topics.Length == 1 + abi.InputParameters.Count(parameter => parameter.Indexed)
        && first.ToString().IsTheSameHex(abi.Sha3Signature);

    /// <summary>Whether the event, were it anonymous, could have left exactly this log.</summary>
    public static bool HasShapeOf(Type type, FilterLog log)
    {
        var indexed = Binding.Parameters(type).Where(each => IsIndexed(each.Parameter)).ToList();
        if (indexed.Count != (log.Topics?.Length ?? 0))
            return false;
        try
        {
            var read = Read(type, log);
            var plain = Binding.Parameters(type).Where(each => !IsIndexed(each.Parameter))
                .Select(each => each.Property);
            var abi = ABITypedRegistry.GetEvent(type).InputParameters.Where(each => !each.Indexed);
            var data = new ParametersEncoder().EncodeParameters(
                [.. abi.OrderBy(each => each.Order)], [.. plain.Select(each => each.GetValue(read.Event))]);
            return data.SequenceEqual(Hex.ToBytes(log.Data)) && indexed.Index().All(each =>
                IndexedArgument.IsHashed(each.Item.Parameter.Type)
                || IndexedArgument.Pack(each.Item.Property.GetValue(read.Event)!, each.Item.Parameter.Type)
                    .SequenceEqual(Hex.ToBytes($"{log.Topics![each.Index]}")));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Nethereum throws many kinds of exception for data that does not fit the ABI.
            return false;
        }
    }

    public static EventLog Read(Type type, FilterLog log)
    {
        var parameters = Binding.Parameters(type).ToLookup(each => IsIndexed(each.Parameter));
        var topics = (log.Topics ?? []).TakeLast(parameters[true].Count()).Select(topic => Hex.ToBytes($"{topic}"));
        var result = Activator.CreateInstance(type)!;
        Dictionary<string, byte[]> hashes = [];
        var decoder = new ParameterDecoder();
        foreach (var ((property, parameter), topic) in parameters[true].Zip(topics))
        {
            if (!IndexedArgument.IsHashed(parameter.Type))
            {
                decoder.DecodeAttributes(topic.ToHex(prefix: true), result, property);
                continue;
            }

            hashes[property.Name] = topic;
            if (HashAsValue(property, topic) is { } value)
                property.SetValue(result, value);
        }

        if (parameters[false].Any())
            decoder.DecodeAttributes(log.Data, result, [.. parameters[false].Select(each => each.Property)]);
        return new EventLog(result, hashes);
    }

    /// <summary>A hashed argument may be given as its value, or as the hash that reading it gives.</summary>
    public bool Is(object expected) => Binding.Parameters(Event.GetType()).All(each =>
    {
        var (wanted, type) = (each.Property.GetValue(expected), each.Parameter.Type);
        if (!Hashes.TryGetValue(each.Property.Name, out var hash))
            return Binding.AreEqual(wanted, each.Property.GetValue(Event), type);
        var hex = hash.ToHex(prefix: true);
        return wanted switch
        {
            null => false,
            string text when hex.Equals(text, StringComparison.OrdinalIgnoreCase) => true,
            byte[] bytes when bytes.SequenceEqual(hash) => true,
            string when type != "string" => false,
            _ => IndexedArgument.Hash(type, wanted) == hex,
        };
    });

    private static object? HashAsValue(PropertyInfo property, byte[] hash) =>
        property.PropertyType == typeof(string) ? hash.ToHex(prefix: true)
        : property.PropertyType == typeof(byte[]) ? hash
        : null;

    private static bool IsIndexed(ParameterAttribute parameter) => parameter.Parameter.Indexed;
}
