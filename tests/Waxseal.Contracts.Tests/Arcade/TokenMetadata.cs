using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Waxseal.Contracts.Tests.Arcade;

/// <summary>A token URI, read as strictly as any marketplace might.</summary>
internal sealed class TokenMetadata(string uri)
{
    public JsonNode Json { get; } = JsonNode.Parse(Content(uri, "application/json"))!;

    public XElement Picture => XElement.Parse(Content((string)Json["image"]!, "image/svg+xml"));

    public JsonArray Games => Json["games"]!.AsArray();

    public Dictionary<string, string> Traits => Json["attributes"]!.AsArray()
        .ToDictionary(trait => (string)trait!["trait_type"]!, trait => trait!["value"]!.ToString());

    public static IEnumerable<string> WordsIn(XElement picture) =>
        picture.Descendants(XName.Get("text", "http://www.w3.org/2000/svg")).Select(text => text.Value);

    private static string Content(string dataUri, string type)
    {
        var prefix = $"data:{type};base64,";
        dataUri.ShouldStartWith(prefix);
        return new UTF8Encoding(false, throwOnInvalidBytes: true)
            .GetString(Convert.FromBase64String(dataUri[prefix.Length..]));
    }
}
