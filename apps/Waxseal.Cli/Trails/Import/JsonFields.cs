using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Waxseal.Cli.Trails.Import;

/// <summary>Turns JSON into fields that are named by their paths, so that each can be shown alone.</summary>
internal sealed partial class JsonFields(long row, long? depth)
{
    private static readonly JsonWriterOptions Plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public Dictionary<string, string> Fields { get; } = [];

    /// <summary>What is at a path such as <c>a.b</c>; undefined if nothing is.</summary>
    public static JsonElement At(JsonElement value, string path)
    {
        foreach (var name in path.Split('.'))
        {
            if (value.ValueKind != JsonValueKind.Object || !value.TryGetProperty(name, out value))
                return default;
        }

        return value;
    }

    public static IEnumerable<JsonElement> Items(JsonElement value, string path) =>
        At(value, path) is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray() : [];

    public void Add(string path, JsonElement value, int level = 1)
    {
        var opens = level < (depth ?? long.MaxValue);
        if (opens && value.ValueKind == JsonValueKind.Object && value.GetPropertyCount() > 0)
        {
            foreach (var member in value.EnumerateObject())
                Add($"{path}.{member.Name}", member.Value, level + 1);
        }
        else if (opens && value.ValueKind == JsonValueKind.Array
            && value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object))
        {
            foreach (var (index, item) in value.EnumerateArray().Index())
                Add($"{path}.{index}", item, level + 1);
        }
        else if (!Fields.TryAdd(path, TextOf(value)))
        {
            throw LogRow.Error(row, $"it has two values for '{Guard.Excerpt(path)}'.");
        }
    }

    // Numbers keep their digits. A list or an object loses its layout, and the escapes that JSON does not need.
    private static string TextOf(JsonElement value)
    {
        if (value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object))
            return value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();

        // The writer would put U+FFFD in place of bytes that are no text; this throws.
        _ = value.GetRawText();
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes, Plain))
            value.WriteTo(writer);

        // Even this encoder escapes emoji, and whatever its version of Unicode lacks.
        return Escape().Replace(Encoding.UTF8.GetString(bytes.WrittenSpan), Unescape);
    }

    private static string Unescape(Match escape) =>
        escape.Groups[1] is { Success: true } digits
        && int.Parse(digits.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture) is >= 0x7F and var code
            ? $"{(char)code}"
            : escape.Value;

    [GeneratedRegex(@"\\(?:\\|u([0-9A-Fa-f]{4}))")]
    private static partial Regex Escape();
}
