using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>An object in a file that goes to an outsider, who must be told of any key that is not checked.</summary>
internal abstract record FilePart
{
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }

    public IEnumerable<string> UnknownKeys(string prefix) => Unknown?.Keys.Select(key => prefix + key) ?? [];
}

/// <summary>How receipts and exports name their trail.</summary>
internal sealed record TrailName(Hash32 Id, string Name, Address Creator) : FilePart
{
    public bool IsConsistent() => Id == TrailInfo.IdOf(Creator, Name);
}

/// <summary>The JSON of receipts, exports and backups, in which a time and a kind have one spelling each.</summary>
internal static class TrailJson
{
    public static JsonSerializerOptions Compact { get; } = Create();

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    /// <summary>Reads an object that says which format and version its file has.</summary>
    public static T ReadHeader<T>(JsonElement header, string format, int version, string what)
    {
        if (header.ValueKind != JsonValueKind.Object
            || !header.TryGetProperty("format", out var name) || name.ToString() != format)
            throw new InvalidDataException($"This is not a {what}: its format is not \"{format}\".");

        var found = header.TryGetProperty("formatVersion", out var number) ? number.GetInt64() : 0;
        return found > version ? throw new NewerFormatException($"The {what}", found, version)
            : found < 1 ? throw new JsonException(null, "$.formatVersion", null, null)
            : header.Deserialize<T>(Compact)!;
    }

    public static bool IsMalformed(Exception error) =>
        error is JsonException or FormatException or ArgumentException or InvalidOperationException;

    // The parser's own message may quote a value.
    public static InvalidDataException Malformed(string what, Exception error) =>
        new($"This is not a {what}: " + error switch
        {
            JsonException { Path: { Length: > 2 } path } => $"{path.TrimStart('$', '.')} is wrong or incomplete.",
            JsonException { Path: null, LineNumber: { } line } => $"it is not JSON at line {line + 1}.",
            _ => "it is cut short, or a key is missing, repeated or has a wrong value.",
        });

    private static JsonSerializerOptions Create()
    {
        var options = new JsonSerializerOptions(WaxsealJson.Strict);
        options.Converters.Insert(0, new KindConverter());
        options.Converters.Add(new TimeConverter());
        return options;
    }

    private sealed class TimeConverter : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            DateTimeOffset.TryParseExact(
                reader.GetString(),
                IsoTime.Pattern,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var time)
                ? time
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(IsoTime.Format(value));
    }

    private sealed class KindConverter : JsonConverter<TrailEntryKind>
    {
        private static readonly string[] Words = ["entry", "amendment", "erasure"];

        public override TrailEntryKind Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            Array.IndexOf(Words, reader.GetString()) is >= 0 and var kind
                ? (TrailEntryKind)kind
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, TrailEntryKind value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Words[(int)value]);
    }
}
