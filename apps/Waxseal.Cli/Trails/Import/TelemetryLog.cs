using System.Text.Json;
using static Waxseal.Cli.Trails.Import.JsonFields;

namespace Waxseal.Cli.Trails.Import;

/// <summary>Reads the GenAI spans and events of OpenTelemetry's OTLP JSON.</summary>
internal sealed class TelemetryLog(LogSettings settings)
{
    private static readonly (string Resources, string Scopes, string Records, string Name)[] Signals =
        [("resourceSpans", "scopeSpans", "spans", "span"), ("resourceLogs", "scopeLogs", "logRecords", "log")];

    /// <summary>How many spans and log records were about something else.</summary>
    public long Others { get; private set; }

    public static bool Holds(JsonElement value) => value.ValueKind == JsonValueKind.Object
        && (value.TryGetProperty("resourceSpans"u8, out _) || value.TryGetProperty("resourceLogs"u8, out _));

    public IEnumerable<LogRow> Read(JsonElement export, long number)
    {
        var seen = new Dictionary<string, int>();
        var records =
            from signal in Signals
            from resource in Items(export, signal.Resources)
            from scope in Items(resource, signal.Scopes)
            from record in Items(scope, signal.Records)
            select (signal.Name, resource, scope, record);
        foreach (var (name, resource, scope, record) in records)
        {
            var into = new JsonFields(number, settings.Depth);
            AddPart(into, name, "", record);
            var fields = into.Fields;
            var eventName = fields.GetValueOrDefault("log.eventName") ?? fields.GetValueOrDefault("event.name") ?? "";
            if (!fields.Keys.Append(eventName).Any(key => key.StartsWith("gen_ai.", StringComparison.Ordinal)))
            {
                Others++;
                continue;
            }

            AddPart(into, "resource", "resource.", At(resource, "resource"));
            AddPart(into, "scope", "scope.", At(scope, "scope"));
            var time = Find("startTimeUnixNano") ?? Find("timeUnixNano") ?? Find("observedTimeUnixNano");
            var id = $"{Find("traceId")}-{Find("spanId")}".ToLowerInvariant();
            if (name == "log")
            {
                // A span's events share its ids, and often their time too.
                id = $"{id}-{time}-{eventName}";
                id = $"{id}-{seen[id] = seen.GetValueOrDefault(id) + 1}";
            }

            yield return new(number, fields, id == "-" ? "" : id, time);

            string? Find(string key) => fields.GetValueOrDefault($"{name}.{key}") is { } text and not "0" ? text : null;
        }
    }

    private static void AddPart(JsonFields into, string path, string attributePrefix, JsonElement part)
    {
        if (part.ValueKind != JsonValueKind.Object)
            return;

        foreach (var member in part.EnumerateObject())
        {
            var inner = $"{path}.{member.Name}";
            if (member.Name == "attributes")
            {
                AddPairs(into, attributePrefix, Items(part, member.Name));
            }
            else if (member.Name == "body")
            {
                AddAny(into, inner, member.Value);
            }
            else if (member.Name is "events" or "links")
            {
                foreach (var (index, item) in Items(part, member.Name).Index())
                    AddPart(into, $"{inner}.{index}", $"{inner}.{index}.", item);
            }
            else
            {
                into.Add(inner, member.Value);
            }
        }
    }

    private static void AddPairs(JsonFields into, string prefix, IEnumerable<JsonElement> pairs)
    {
        foreach (var pair in pairs)
            AddAny(into, $"{prefix}{At(pair, "key")}", At(pair, "value"));
    }

    // OTLP wraps each value in an object whose one key gives its type.
    private static void AddAny(JsonFields into, string path, JsonElement any)
    {
        if (Items(any, "kvlistValue.values").Any())
        {
            AddPairs(into, $"{path}.", Items(any, "kvlistValue.values"));
        }
        else if (Items(any, "arrayValue.values").Any())
        {
            foreach (var (index, item) in Items(any, "arrayValue.values").Index())
                AddAny(into, $"{path}.{index}", item);
        }
        else if (any.ValueKind != JsonValueKind.Undefined)
        {
            var isWrapped = any.ValueKind == JsonValueKind.Object && any.GetPropertyCount() == 1;
            into.Add(path, isWrapped ? any.EnumerateObject().First().Value : any);
        }
    }
}
