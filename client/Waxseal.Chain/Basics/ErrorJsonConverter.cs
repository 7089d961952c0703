using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Chain;

/// <summary>Writes the error in a result as its message, and reads that as a <see cref="WaxsealException"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ErrorJsonConverter : JsonConverter<Exception>
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(Exception) || typeToConvert == typeof(WaxsealException);

    /// <inheritdoc/>
    public override Exception Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        new WaxsealException(reader.GetString()!);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Exception value, JsonSerializerOptions options) =>
        // A message that Waxseal did not write may quote a secret.
        writer.WriteStringValue(value is WaxsealException ? value.Message : $"It failed with {value.GetType().Name}.");
}
