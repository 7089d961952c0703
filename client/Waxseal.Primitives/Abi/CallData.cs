using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Nethereum.Contracts;
using Waxseal.Primitives.Abi;

namespace Waxseal.Primitives;

/// <summary>The data of a transaction. It is usually a function call, but may be empty or anything else.</summary>
[JsonConverter(typeof(TextJsonConverter<CallData>))]
public sealed record CallData : IParsable<CallData>
{
    private readonly byte[] _bytes;

    /// <summary>Copies any bytes.</summary>
    public CallData(ReadOnlySpan<byte> bytes) => _bytes = bytes.ToArray();

    /// <summary>The first four bytes, or null if there are fewer.</summary>
    public Selector? Selector => _bytes.Length < Primitives.Selector.Size ? null : Primitives.Selector.Read(_bytes);

    /// <summary>Copies the bytes, for the generated services.</summary>
    public static implicit operator byte[](CallData data) => data.ToArray();

    /// <summary>The data of a generated function message.</summary>
    public static CallData Of<TMessage>(TMessage message)
        where TMessage : FunctionMessage => new(message.GetCallData());

    /// <summary>Encodes a call to a signature such as <c>transfer(address,uint256)</c>.</summary>
    /// <inheritdoc cref="Encode(AbiFunction, object[])"/>
    public static CallData Encode(string signature, params object[] arguments) =>
        Encode(AbiFunction.Parse(signature), arguments);

    /// <summary>Encodes a call.</summary>
    /// <remarks>
    /// An argument is a C# value, a primitive of this package, its text, or a <c>JsonElement</c>. An array is any
    /// sequence, and a struct is a sequence or a C# tuple. Nothing is cut or padded to make it fit.
    /// </remarks>
    /// <exception cref="ArgumentException">An argument is missing or does not fit its type.</exception>
    /// <exception cref="FormatException">An argument given as text is malformed.</exception>
    public static CallData Encode(AbiFunction function, params object[] arguments) =>
        new([.. function.Selector.ToArray(), .. AbiEncoder.Encode(function.Parameters, arguments)]);

    /// <summary>Reads hex, with or without <c>0x</c>.</summary>
    /// <exception cref="FormatException">The text is not hex.</exception>
    public static CallData Parse(string text) =>
        new(Hex.Decode(text ?? throw new ArgumentNullException(nameof(text)), "Calldata"));

    /// <summary>Reads hex, answering false for bad text.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out CallData? data) =>
        Guard.TryParse(text, Parse, out data);

    static CallData IParsable<CallData>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<CallData>.TryParse(
        string? s, IFormatProvider? provider, [NotNullWhen(true)] out CallData? result) => TryParse(s, out result);

    /// <summary>Decodes the call against the first of the functions that has its selector.</summary>
    /// <exception cref="FormatException">None has, or the arguments are malformed.</exception>
    public DecodedCall Decode(params IEnumerable<AbiFunction> abi)
    {
        var selector = Selector ?? throw new FormatException(
            $"The calldata is not a function call: it has {_bytes.Length} bytes, and a selector needs 4.");
        var function = abi.FirstOrDefault(candidate => candidate.Selector == selector)
            ?? throw new FormatException($"No function in the ABI has the selector {selector}.");

        var encoded = _bytes.AsSpan(Primitives.Selector.Size);
        var decoder = new AbiDecoder(encoded);
        var arguments = decoder.ReadTuple(function.Parameters, 0);
        return new DecodedCall(function, arguments, encoded[(int)decoder.End..].ToArray());
    }

    /// <summary>The bytes, without copying.</summary>
    public ReadOnlySpan<byte> AsSpan() => _bytes;

    /// <summary>A copy of the bytes.</summary>
    public byte[] ToArray() => [.. _bytes];

    /// <summary><c>0x</c> and lower-case hex.</summary>
    public override string ToString() => Hex.Encode(_bytes);

    /// <summary>Whether the bytes are the same.</summary>
    public bool Equals(CallData? other) => other is not null && AsSpan().SequenceEqual(other.AsSpan());

    /// <inheritdoc/>
    public override int GetHashCode() => ByteSpans.HashCodeOf(_bytes);
}
