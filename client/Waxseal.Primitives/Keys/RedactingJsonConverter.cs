using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives;

/// <summary>Keeps a key out of JSON. It is public only so that source-generated serializers can reach it.</summary>
/// <typeparam name="T">The type of key.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RedactingJsonConverter<T> : JsonConverter<T>
{
    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new JsonException("A private key is never stored in plain JSON: use a keystore.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Guard.Redacted);
}
