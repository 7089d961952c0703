using System.Buffers;
using System.Text.Json;
using Microsoft.Net.Http.Headers;
using Waxseal.Client.Trails;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Trails;

/// <summary>
/// Reads an entry from a request. A number or a boolean is sealed as it was written, as <c>trail import</c> seals it.
/// No error quotes a value.
/// </summary>
internal static class EntryBody
{
    public const int MaxBytes = 4 << 20;

    private const string Shape = """The body is {"id": "…", "fields": {"name": "text", …}}, and may have "time".""";

    /// <param name="context">The request.</param>
    /// <param name="id">The id, if the path gives it.</param>
    public static async Task<TrailEntry> ReadAsync(HttpContext context, string? id = null)
    {
        if (!IsJson(context.Request.ContentType))
            throw Problems.OfStatus(context, StatusCodes.Status415UnsupportedMediaType);

        var body = context.Request.BodyReader;
        while (true)
        {
            var read = await body.ReadAsync(context.RequestAborted);
            try
            {
                if (read.IsCompleted)
                    return Parse(read.Buffer, id);
            }
            finally
            {
                body.AdvanceTo(read.IsCompleted ? read.Buffer.End : read.Buffer.Start, read.Buffer.End);
            }
        }
    }

    private static bool IsJson(string? contentType) => contentType == "application/json"
        || (MediaTypeHeaderValue.TryParse(contentType, out var type)
            && type.MediaType.Equals("application/json", StringComparison.OrdinalIgnoreCase)
            && (!type.Charset.HasValue
                || HeaderUtilities.RemoveQuotes(type.Charset).Equals("utf-8", StringComparison.OrdinalIgnoreCase)));

    private static TrailEntry Parse(ReadOnlySequence<byte> json, string? pathId)
    {
        var reader = new Utf8JsonReader(json.FirstSpan.StartsWith("\uFEFF"u8) ? json.Slice(3) : json);
        var (id, fields, time) = ((string?)null, (Dictionary<string, string>?)null, (DateTimeOffset?)null);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
                throw ProblemException.Invalid(Shape);

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                if (id is null && reader.ValueTextEquals("id"u8))
                    id = ReadId(ref reader);
                else if (fields is null && reader.ValueTextEquals("fields"u8))
                    fields = ReadFields(ref reader);
                else if (time is null && reader.ValueTextEquals("time"u8))
                    time = ReadTime(ref reader);
                else
                    throw ProblemException.Invalid($"A property is unknown or repeated. {Shape}");
            }

            // Throws if anything follows the object.
            reader.Read();
        }
        catch (JsonException error)
        {
            var place = $"line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}";
            throw new ProblemException(400, "invalid-json", $"The body is not JSON, at {place}.");
        }
        catch (InvalidOperationException)
        {
            throw new ProblemException(400, "invalid-json", "The body has invalid UTF-8, or a lone surrogate.");
        }

        if (id is not null && pathId is not null && id != pathId)
            throw ProblemException.Invalid("The body's id is not the path's.");
        return (id ?? pathId) is { } known && fields is not null
            ? new TrailEntry(known, fields) { Time = time }
            : throw ProblemException.Invalid($"""The body lacks "{(fields is null ? "fields" : "id")}". {Shape}""");
    }

    private static string ReadId(ref Utf8JsonReader reader)
    {
        reader.Read();
        return reader.TokenType is JsonTokenType.String or JsonTokenType.Number
            ? PathText.RequireAddressable(TextOf(ref reader), "An id")
            : throw ProblemException.Invalid("The id must be a string.");
    }

    private static Dictionary<string, string> ReadFields(ref Utf8JsonReader reader)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            throw ProblemException.Invalid($"The fields must be an object. {Shape}");

        var fields = new Dictionary<string, string>(StringComparer.Ordinal);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString()!;
            if (name.Length > TrailEntry.MaxNameBytes)
                throw ProblemException.Invalid($"The name of a field has at most {TrailEntry.MaxNameBytes} bytes.");
            if (fields.Count == TrailEntry.MaxFields)
                throw ProblemException.Invalid($"An entry has at most {TrailEntry.MaxFields} fields.");

            reader.Read();
            if (reader.TokenType is JsonTokenType.Null or JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                throw ProblemException.Invalid(
                    $"The field '{name}' must be a string, a number or a boolean. Send an object or a list as JSON "
                    + "text, and leave out a null.");
            }

            if (!fields.TryAdd(name, TextOf(ref reader)))
                throw ProblemException.Invalid($"The field '{name}' is repeated.");
        }

        return fields;
    }

    // With no offset, the server's own time zone would decide what is sealed.
    private static DateTimeOffset ReadTime(ref Utf8JsonReader reader) =>
        reader.Read() && reader.TokenType == JsonTokenType.String
        && reader.TryGetDateTime(out var zoned) && zoned.Kind != DateTimeKind.Unspecified
        && reader.TryGetDateTimeOffset(out var time)
            ? time
            : throw ProblemException.Invalid("The time needs its offset, as in 2026-03-01T09:30:00Z.");

    private static string TextOf(ref Utf8JsonReader reader) => reader.TokenType == JsonTokenType.String
        ? reader.GetString()!
        : System.Text.Encoding.ASCII.GetString(
            reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan);
}
