using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives;

/// <summary>Converts a signed tuple. It is public only so that source-generated serializers can reach it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AuthorizationJsonConverter : JsonConverter<SignedAuthorization>
{
    /// <inheritdoc/>
    public override SignedAuthorization Read(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var tuple = JsonElement.ParseValue(ref reader);
        try
        {
            return SignedAuthorization.FromHex(
                Field("chainId"), Field("address"), Field("nonce"), Field("yParity"), Field("r"), Field("s"));
        }
        catch (FormatException error)
        {
            throw new JsonException(error.Message, error);
        }

        string Field(string name) => tuple.Text(name, "An authorization");
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, SignedAuthorization value, JsonSerializerOptions options)
    {
        var tuple = value.ToAuthorisation();
        writer.WriteStartObject();
        writer.WriteString("chainId", Word.ToQuantity(value.Authorization.ChainId));
        writer.WriteString("address", tuple.Address);
        writer.WriteString("nonce", Word.ToQuantity(value.Authorization.Nonce));
        writer.WriteString("yParity", tuple.YParity);
        writer.WriteString("r", tuple.R);
        writer.WriteString("s", tuple.S);
        writer.WriteEndObject();
    }
}
