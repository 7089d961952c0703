using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives.Clarity;

/// <summary>
/// Converts a value to a literal. It is public only so that source-generated serializers can reach it.
/// </summary>
/// <typeparam name="T">The kind of value expected.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ClarityJsonConverter<T> : JsonConverter<T>
    where T : ClarityValue
{
    private readonly TextJsonConverter<ClarityValue> _text = new();

    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        _text.Read(ref reader, typeToConvert, options) as T
        ?? throw new JsonException($"The Clarity literal is not a {typeof(T).Name}.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        _text.Write(writer, value, options);
}
