using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Chain;

/// <summary>Waxseal's own JSON: camel-case keys and enum words, and big integers as decimal strings.</summary>
internal static class WaxsealJson
{
    public static JsonSerializerOptions Stored { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        // Still escapes control characters; only HTML's characters and non-ASCII letters are left readable.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new DecimalString() },
    };

    public static JsonSerializerOptions Indented { get; } = new(Stored) { WriteIndented = true, NewLine = "\n" };

    /// <summary>For a file that people may have edited: a missing or null field is an error.</summary>
    public static JsonSerializerOptions Strict { get; } = new(Stored)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };

    /// <summary>Reads a JSON file of ours, in UTF-8 or UTF-16, once its format version is seen to be known.</summary>
    /// <param name="path">The file.</param>
    /// <param name="what">Its kind, such as "deployment record".</param>
    /// <param name="version">The newest format version that the caller knows.</param>
    /// <param name="maxBytes">The size above which it is refused unread.</param>
    public static T ReadVersioned<T>(string path, string what, int version, long maxBytes)
    {
        if (Directory.Exists(path))
            throw new IOException($"{path} is a folder, not a {what}.");

        using var file = File.OpenRead(path);
        var tooLarge = new InvalidDataException($"{path} is too large to be a {what}.");
        if (file.CanSeek && file.Length > maxBytes)
            throw tooLarge;

        try
        {
            using var reader = new StreamReader(file, new UTF8Encoding(false, throwOnInvalidBytes: true));
            using var document = JsonDocument.Parse(ReadAtMost(reader, maxBytes) ?? throw tooLarge);
            var found = document.Deserialize<Versioned>(Strict)?.FormatVersion;
            if (found > version)
                throw new NewerFormatException(path, found.Value, version);
            return found >= 1 ? document.Deserialize<T>(Strict)! : throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or FormatException or ArgumentException)
        {
            // The parser's own message may quote a secret.
            var place = error switch
            {
                JsonException { Path: { Length: > 1 } field } =>
                    $"{field[2..]} is missing a field or has a wrong value",
                JsonException { Path: null, LineNumber: { } line } => $"it is not JSON at line {line + 1}",
                DecoderFallbackException => "it is not text",
                _ => "it lacks the fields of one",
            };
            throw new InvalidDataException($"{path} is not a {what}: {place}.");
        }
    }

    // A pipe has no length to check beforehand.
    private static string? ReadAtMost(StreamReader reader, long maxChars)
    {
        var (text, block) = (new StringBuilder(), new char[16384]);
        while (text.Length <= maxChars && reader.Read(block) is > 0 and var count)
            text.Append(block, 0, count);
        return text.Length > maxChars ? null : text.ToString();
    }

    private sealed record Versioned(long FormatVersion);

    private sealed class DecimalString : JsonConverter<BigInteger>
    {
        public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            BigInteger.Parse(reader.GetString()!, CultureInfo.InvariantCulture);

        public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
    }
}

internal sealed class NewerFormatException(string path, long found, int known) : IOException(
    $"{path} has format version {found}, and this program knows {known}. It was left untouched; use a newer Waxseal.");
