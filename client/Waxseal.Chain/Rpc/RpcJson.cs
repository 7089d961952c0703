using System.Globalization;
using System.Numerics;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Waxseal.Chain;

/// <summary>JSON as nodes speak it. Nethereum's request and reply types are written for Newtonsoft.Json.</summary>
internal static class RpcJson
{
    public static JsonSerializerSettings Settings { get; } = new()
    {
        NullValueHandling = NullValueHandling.Ignore,
        DateParseHandling = DateParseHandling.None,
    };

    public static JsonSerializer Serializer { get; } = JsonSerializer.Create(Settings);

    public static JToken? TryParse(string text)
    {
        try
        {
            return JsonConvert.DeserializeObject<JToken>(text, Settings);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <exception cref="FormatException">It is not a quantity in hex.</exception>
    public static BigInteger ToNumber(JToken? value) => (string?)value is ['0', 'x', _, ..] text
        ? BigInteger.Parse($"0{text[2..]}", NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
        : throw new FormatException("A quantity was expected.");

    /// <exception cref="FormatException">It is null.</exception>
    public static T Require<T>(JToken? value) =>
        value is null ? throw new FormatException("A result was expected.") : value.ToObject<T>(Serializer)!;

    /// <summary>A value from a Nethereum client, which may have been read by either JSON library.</summary>
    public static JToken? From(object? value) => value switch
    {
        null => null,
        System.Text.Json.JsonElement element => TryParse(element.GetRawText()),
        _ => JToken.FromObject(value, Serializer),
    };
}
