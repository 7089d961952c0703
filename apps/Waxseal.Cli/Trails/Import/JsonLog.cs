using System.Text.Json;

namespace Waxseal.Cli.Trails.Import;

/// <summary>Reads JSON Lines, a JSON array, or objects that wrap their rows.</summary>
internal static class JsonLog
{
    private static readonly JsonSerializerOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        DefaultBufferSize = 64 << 10,
        MaxDepth = 256,
    };

    public static async IAsyncEnumerable<LogRow> ReadAsync(
        Stream utf8, bool isArray, LogSettings settings, Action<long> onValue)
    {
        await using var values = JsonSerializer
            .DeserializeAsyncEnumerable<JsonElement>(utf8, topLevelValues: !isArray, Lenient).GetAsyncEnumerator();
        var (telemetry, rows, number) = (new TelemetryLog(settings), new List<LogRow>(), 0L);
        while (true)
        {
            rows.Clear();
            try
            {
                if (!await values.MoveNextAsync())
                    break;
                if (TelemetryLog.Holds(values.Current))
                {
                    rows.AddRange(telemetry.Read(values.Current, ++number));
                }
                else
                {
                    foreach (var row in Unwrap(values.Current, settings.Rows, number + 1))
                        rows.Add(RowOf(row, ++number, settings));
                }
            }
            catch (JsonException error)
            {
                // The parser's own message may quote a value.
                throw new InvalidDataException(
                    $"Line {error.LineNumber + 1}: it is not JSON at byte {error.BytePositionInLine + 1}, or the file "
                    + "is cut short. Nothing was imported.");
            }
            catch (InvalidOperationException)
            {
                throw LogRow.Error(number, $"it has half a surrogate pair, or {LogFile.EncodingAdvice}");
            }

            onValue(number);
            foreach (var row in rows)
                yield return row;
        }

        if (telemetry.Others > 0)
            settings.Warn($"Spans and log records with no gen_ai attribute are left out: {telemetry.Others}.");
    }

    private static IEnumerable<JsonElement> Unwrap(JsonElement value, string? path, long number)
    {
        if (path is not null)
        {
            return JsonFields.At(value, path).ValueKind == JsonValueKind.Array
                ? JsonFields.Items(value, path)
                : throw LogRow.Error(number, $"it has no list at '{path}'.");
        }

        // A page of Langfuse's API. A row that merely has such a list has other keys too.
        var isPage = value.ValueKind == JsonValueKind.Object && value.GetPropertyCount() <= 2
            && value.TryGetProperty("data"u8, out var data) && data.ValueKind == JsonValueKind.Array
            && value.EnumerateObject().All(member => member.Name is "data" || IsPaging(member));
        return isPage ? JsonFields.Items(value, "data") : [value];
    }

    private static bool IsPaging(JsonProperty member) =>
        member is { Name: "meta", Value.ValueKind: JsonValueKind.Object } && member.Value.EnumerateObject()
            .All(key => key.Name is "page" or "limit" or "totalItems" or "totalPages" or "cursor");

    private static LogRow RowOf(JsonElement value, long number, LogSettings settings)
    {
        if (value.ValueKind != JsonValueKind.Object)
            throw LogRow.Error(number, "it is not a JSON object, so its values have no names.");

        var fields = new JsonFields(number, settings.Depth);
        foreach (var member in value.EnumerateObject())
            fields.Add(member.Name, member.Value);
        return new(number, fields.Fields);
    }
}
