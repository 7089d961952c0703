using System.Globalization;
using System.Text.Json.Nodes;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Gemini;

/// <summary>ClawCommit's two envelopes. The second trims stop sequences and can hold tools.</summary>
internal enum GeminiTemplate
{
    V1,
    V2,
}

/// <summary>Generation settings, spelled as an envelope holds them. The lists are compact JSON.</summary>
internal sealed record GeminiSettings(
    GeminiTemplate Template,
    string Temperature,
    string TopP,
    long CandidateCount,
    string StopSequences,
    string SafetySettings,
    string? Tools)
{
    private const double LargestNumber = 1e15;

    public Hash32 ConfigDigest =>
        Keccak256.Hash(ClawValues.AbiEncode("uint256,string,string", CandidateCount, StopSequences, SafetySettings));

    public Hash32? ToolsDigest => Tools is null ? null : Keccak256.Hash(ClawValues.AbiEncode("string", Tools));

    public static (double Temperature, double TopP) DefaultsOf(string model) =>
        model.Contains("flash", StringComparison.OrdinalIgnoreCase) ? (0.3, 0.9) : (0.2, 0.95);

    /// <exception cref="FormatException">The message names the field.</exception>
    public static GeminiSettings Read(
        JsonField config, string model, GeminiTemplate template, JsonField tools = default)
    {
        var hasTools = tools.Items().Count > 0;
        if (hasTools && template == GeminiTemplate.V1)
            throw new FormatException("Only the v2 template holds tools.");

        var stops = config["stopSequences"].Items()
            .Select(stop => template == GeminiTemplate.V2 ? stop.Trimmed() : stop.OptionalText() ?? "")
            .Where(stop => stop.Length > 0)
            .Distinct()
            .Order(StopSequenceOrder.Instance)
            .Select(stop => (JsonNode)stop);
        var safety = config["safetySettings"].Items()
            .Select(each => (Category: each["category"].Trimmed(), Threshold: each["threshold"].Trimmed()))
            .Where(each => each.Category.Length > 0 && each.Threshold.Length > 0)
            .OrderBy(each => each.Category, StringComparer.Ordinal)
            .ThenBy(each => each.Threshold, StringComparer.Ordinal)
            .Select(each => new JsonObject { ["category"] = each.Category, ["threshold"] = each.Threshold });

        var defaults = DefaultsOf(model);
        return new GeminiSettings(
            template,
            Decimal(config["temperature"]) ?? SixDecimals(defaults.Temperature),
            Decimal(config["topP"]) ?? SixDecimals(defaults.TopP),
            Math.Max(1, (long)(Number(config["candidateCount"], least: double.MinValue) ?? 1)),
            ClawJson.Compact(new JsonArray([.. stops])),
            ClawJson.Compact(new JsonArray([.. safety])),
            hasTools ? ClawJson.Compact(tools.ToNode()!) : null);
    }

    /// <summary>A temperature or a top-p as an envelope spells it; null if it is absent.</summary>
    public static string? Decimal(JsonField field) => Number(field) is { } number ? SixDecimals(number) : null;

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["temperature"] = Temperature,
            ["topP"] = TopP,
            ["candidateCount"] = CandidateCount,
            ["stopSequences"] = ListOf(StopSequences, "stopSequences"),
            ["safetySettings"] = ListOf(SafetySettings, "safetySettings"),
            ["configDigest"] = ConfigDigest.ToString(),
        };
        if (Tools is not null)
            (json["toolsDigest"], json["tools"]) = ($"{ToolsDigest}", ListOf(Tools, "tools"));
        return json;
    }

    private static JsonNode? ListOf(string json, string name) =>
        new JsonField(JsonInput.Parse(json, name), name).ToNode();

    private static double? Number(JsonField field, double least = 0)
    {
        if (field.IsAbsent)
            return null;
        return double.TryParse(field.NumberText(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= least && number <= LargestNumber
            ? number
            : throw field.Error("must be a number from 0 to 1e15, written with a decimal point if it has a fraction");
    }

    // JavaScript rounds the number's exact binary value, and a tie goes up. Its seventh decimal settles both.
    private static string SixDecimals(double number)
    {
        var exact = Math.Abs(number).ToString("F99", CultureInfo.InvariantCulture);
        var cut = decimal.Parse(exact.AsSpan(0, exact.IndexOf('.') + 8), CultureInfo.InvariantCulture);
        return Math.Round(cut, 6, MidpointRounding.AwayFromZero).ToString("0.######", CultureInfo.InvariantCulture);
    }
}
