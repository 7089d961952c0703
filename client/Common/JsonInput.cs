using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace Waxseal;

/// <summary>Reads JSON that a user supplied, turning each surprise into a <see cref="FormatException"/>.</summary>
internal static class JsonInput
{
    public static JsonElement Parse(string json, string subject)
    {
        try
        {
            var options = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return JsonElement.Parse(json.AsSpan().TrimStart('\uFEFF'), options);
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            // The parser's own message quotes the input, which may be a key that was passed by mistake.
            var place = error is JsonException { LineNumber: { } line } ? $" (line {line + 1})" : " or repeats a key";
            throw new FormatException($"{subject} is not valid JSON{place}.");
        }
    }

    public static JsonElement? Find(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var value)
            && value.ValueKind != JsonValueKind.Null ? value : null;

    public static JsonElement Member(this JsonElement parent, string name, JsonValueKind kind, string subject) =>
        parent.Find(name) is { } value && value.ValueKind == kind
            ? value
            : throw new FormatException($"{subject} needs \"{name}\" as a JSON {kind.ToString().ToLowerInvariant()}.");

    public static string Text(this JsonElement parent, string name, string subject) =>
        parent.Member(name, JsonValueKind.String, subject).AsText();

    /// <summary>
    /// A number's text, with a whole number such as <c>3.0</c> or <c>1e3</c> in plain digits. One that a double cannot
    /// hold is left as written: whoever wrote it that way may have rounded it.
    /// </summary>
    public static string PlainNumber(this JsonElement number)
    {
        var text = number.GetRawText();
        var exponent = text.AsSpan().IndexOfAny('e', 'E');
        return text.Length <= 100
            && (exponent < 0 || text.Length - exponent <= "e+100".Length)
            && number.TryGetDouble(out var approximate)
            && double.IsInteger(approximate)
            && BigInteger.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact)
            && exact == new BigInteger(approximate)
                ? exact.ToString(CultureInfo.InvariantCulture)
                : text;
    }

    public static string AsText(this JsonElement value)
    {
        try
        {
            return value.GetString()!;
        }
        catch (InvalidOperationException error)
        {
            throw new FormatException("A JSON string is not valid Unicode: it has a lone surrogate.", error);
        }
    }
}
