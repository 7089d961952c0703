using System.Collections.Concurrent;
using System.Reflection;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.ABI.Model;
using Nethereum.Contracts;

namespace Waxseal.Harness.Fuzzing;

/// <summary>Encodes one type of function message. Nethereum alone would read its attributes for every call.</summary>
internal sealed class MessageCodec
{
    private static readonly ConcurrentDictionary<Type, MessageCodec> Known = new();
    private static readonly ParametersEncoder Encoder = new();
    private static readonly FunctionCallDecoder Decoder = new();

    private readonly FunctionABI abi;
    private readonly byte[] selector;
    private readonly PropertyInfo[] properties;

    private MessageCodec(Type type)
    {
        abi = ABITypedRegistry.GetFunctionABI(type);
        selector = Convert.FromHexString(abi.Sha3Signature);
        properties = [.. FieldsOf(type).Select(field => field.Property)];
    }

    public string Name => abi.Name;

    public static MessageCodec For(FunctionMessage message) => Known.GetOrAdd(message.GetType(), type => new(type));

    public static IEnumerable<(PropertyInfo Property, string AbiType)> FieldsOf(Type type) =>
        from property in type.GetProperties()
        let parameter = property.GetCustomAttribute<ParameterAttribute>(inherit: true)
        where parameter is not null
        orderby parameter.Order
        select (property, parameter.Type);

    public byte[] Encode(FunctionMessage message) => properties.Length == 0
        ? selector
        : [.. selector, .. Encoder.EncodeParameters(
            abi.InputParameters, Array.ConvertAll(properties, property => property.GetValue(message)))];

    public T Decode<T>(byte[] output)
    {
        // Nethereum would answer with a default, and a check on a wrong address would pass.
        if (output.Length == 0)
            throw new InvalidOperationException($"{Name} returned no data. Is the address that of the contract?");

        var hex = Convert.ToHexStringLower(output);
        if (typeof(T).IsAssignableTo(typeof(IFunctionOutputDTO)))
            return Decoder.DecodeFunctionOutput(Activator.CreateInstance<T>(), hex);
        return abi.OutputParameters is [var only]
            ? Decoder.DecodeSimpleTypeOutput<T>(new Parameter(only.Type, 1), hex)
            : throw new InvalidOperationException($"{Name} does not return one value: ask for its output class.");
    }
}
