using System.Globalization;
using Waxseal.Client.Trails;

namespace Waxseal.Cli.Trails.Import;

/// <summary>Gives each row its id and its time.</summary>
/// <param name="fileName">Starts the ids of a log that has none.</param>
internal sealed class RowEntries(LogSettings settings, string fileName)
{
    private static readonly string[] Local = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm:ss.FFFFFFF"];

    private static readonly string[] Zoned = [.. Local.SelectMany(form => new[] { $"{form}'Z'", $"{form}zzz" })];

    private static readonly string[] Any = [.. Zoned, .. Local];

    private bool? _isNumbered;
    private long _count;

    public TrailEntry Of(LogRow row)
    {
        foreach (var (name, value) in row.Fields)
        {
            if (value.Contains(LogFile.Undecodable, StringComparison.Ordinal)
                || name.Contains(LogFile.Undecodable, StringComparison.Ordinal))
                throw LogRow.Error(row.Number, LogFile.EncodingAdvice);
        }

        row = Recognise(row);
        return new(settings.IdPrefix + IdOf(row), row.Fields) { Time = TimeOf(row) };
    }

    private static LogRow Recognise(LogRow row)
    {
        if (row.Id is not null)
            return row;

        // OpenAI's batch files. A request and its answer have the same custom_id, and come in different files.
        if (Get("custom_id") is { } id)
        {
            if (Get("method") is not null && Get("url") is not null)
                return row with { Id = $"{id}/request" };
            if ((Get("response.status_code") ?? Get("response") ?? Get("error") ?? Get("error.code")) is not null)
                return row with { Id = id, Time = Get("response.body.created") ?? Get("response.body.created_at") };
        }

        // Langfuse's observations, traces and scores. A CSV's names are in lower case by now.
        return (Get("project_id") ?? Get("projectId") ?? Get("projectid")) is not null
            && (Get("trace_id") ?? Get("traceId") ?? Get("traceid") ?? Get("bookmarked")) is not null
            && (Get("start_time") ?? Get("startTime") ?? Get("starttime") ?? Get("timestamp")) is { } time
            && TryParse(time, Any) is not null
                ? row with { Time = time }
                : row;

        string? Get(string name) => row.Fields.GetValueOrDefault(name);
    }

    private static DateTimeOffset? TryParse(string text, string[] forms)
    {
        // Unix time in seconds, or in milli-, micro- or nanoseconds. From 2001 to 2286 the digits tell which.
        var digits = text.Split('.')[0].Length;
        if (digits is 10 or 13 or 16 or 19
            && decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
            return DateTimeOffset.FromUnixTimeMilliseconds((long)(number * 1000 / (decimal)Math.Pow(10, digits - 10)));

        return DateTimeOffset.TryParseExact(
            text, forms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time : null;
    }

    private string IdOf(LogRow row)
    {
        var id = settings.IdField is { } field ? row.Find(field) : row.Id ?? row.Find("id");
        _isNumbered ??= id is null && settings.IdField is null;
        if (_isNumbered.Value && id is null)
        {
            var start = settings.IdPrefix is null ? $"{fileName}:" : "";
            if (_count == 0)
            {
                settings.Warn(
                    $"No field is named id, so the rows are numbered from {settings.IdPrefix}{start}1. "
                    + "To use a field of your own, give --id-field; rows that are in the trail by number are then "
                    + "added again. --dry-run shows the ids first.");
            }

            return $"{start}{++_count}";
        }

        if (_isNumbered.Value)
            throw LogRow.Error(row.Number, "it has an id, and the rows before it have none.");
        return string.IsNullOrWhiteSpace(id) || id == "null"
            ? throw LogRow.Error(row.Number, $"it has no id in '{settings.IdField ?? "id"}'. {Names(row)}")
            : id;
    }

    private DateTimeOffset? TimeOf(LogRow row)
    {
        if (settings.TimeField is not { } field)
            return row.Time is null ? null : TryParse(row.Time, Any);

        var text = row.Find(field)?.Trim() ?? throw LogRow.Error(row.Number, $"it has no '{field}'. {Names(row)}");
        return TryParse(text, settings.IsUtc ? Any : Zoned) ?? throw LogRow.Error(
            row.Number,
            TryParse(text, Local) is null
                ? $"'{field}' is neither a Unix time nor one such as 2026-03-01T09:30:00Z."
                : $"the time in '{field}' names no zone. If it is UTC, give --utc.");
    }

    private static string Names(LogRow row) =>
        $"Its fields are: {string.Join(", ", row.Fields.Keys.Take(20).Select(name => Guard.Excerpt(name)))}.";
}
