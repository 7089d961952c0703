using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives;

/// <summary>
/// Converts a primitive to and from a JSON string or key. The types name it themselves; it is public only so that
/// source-generated serializers can reach it.
/// </summary>
/// <typeparam name="T">The type to convert.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TextJsonConverter<T> : JsonConverter<T>
    where T : IParsable<T>
{
    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return T.Parse(reader.GetString() ?? throw new JsonException($"{typeof(T).Name} cannot be null."), null);
        }
        catch (FormatException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    /// <inheritdoc/>
    public override T ReadAsPropertyName(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(TextOf(value));

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WritePropertyName(TextOf(value));

    // A salt hides from ToString, but one that is being stored has to survive.
    private static string TextOf(T value) => value is IRedacted secret ? secret.Reveal() : value.ToString()!;
}

/// <summary>A value whose <c>ToString</c> is a placeholder.</summary>
internal interface IRedacted
{
    string Reveal();
}
