using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Waxseal.Client.Chain.Rpc;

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

    /// <summary>A value from a Nethereum client, which may have been read by either JSON library.</summary>
    public static JToken? From(object? value) => value switch
    {
        null => null,
        System.Text.Json.JsonElement element => TryParse(element.GetRawText()),
        _ => JToken.FromObject(value, Serializer),
    };
}
