using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Client.Accounts;

/// <summary>Amounts as decimal strings. A converter that a property names does not reach the items of a list.</summary>
internal sealed class AmountListJsonConverter : JsonConverter<IReadOnlyList<BigInteger>>
{
    private static readonly JsonSerializerOptions Items = new() { Converters = { new BigIntegerJsonConverter() } };

    public override IReadOnlyList<BigInteger>? Read(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<BigInteger[]>(ref reader, Items);

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<BigInteger> value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, Items);
}

/// <summary>A failure as its message. Leaving it out would make a result that is read back look a success.</summary>
internal sealed class FailureJsonConverter : JsonConverter<WaxsealException>
{
    public override WaxsealException Read(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetString()!);

    public override void Write(Utf8JsonWriter writer, WaxsealException value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Message);
}
