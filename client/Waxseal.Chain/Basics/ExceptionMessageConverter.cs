using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Chain;

/// <summary>Keeps an exception in JSON as its message. The serializer cannot write an exception itself.</summary>
internal sealed class ExceptionMessageConverter : JsonConverter<WaxsealException>
{
    public override WaxsealException Read(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetString()!);

    public override void Write(Utf8JsonWriter writer, WaxsealException value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Message);
}
