using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Gemini;

/// <summary>ClawCommit's two envelopes. The second trims stop sequences and can hold tools.</summary>
public enum GeminiTemplate
{
    /// <summary><c>gemini-context-v1</c>.</summary>
    V1,

    /// <summary><c>gemini-context-v2-tools</c>.</summary>
    V2,
}

/// <summary>Generation settings, spelled as an envelope holds them. Make them with <see cref="Read"/>.</summary>
public sealed record GeminiSettings
{
    private const double LargestNumber = 1e15;

    [JsonConstructor]
    internal GeminiSettings(
        GeminiTemplate template,
        string temperature,
        string topP,
        long candidateCount,
        string stopSequences,
        string safetySettings,
        string? tools) =>
        (Template, Temperature, TopP, CandidateCount, StopSequences, SafetySettings, Tools) =
            (template, temperature, topP, candidateCount, stopSequences, safetySettings, tools);

    /// <summary>The envelope that they are spelled for.</summary>
    public GeminiTemplate Template { get; }

    /// <summary>With at most six decimals.</summary>
    public string Temperature { get; init; }

    /// <summary>With at most six decimals.</summary>
    public string TopP { get; init; }

    /// <summary>At least 1.</summary>
    public long CandidateCount { get; }

    /// <summary>A sorted array, as compact JSON.</summary>
    public string StopSequences { get; }

    /// <summary>A sorted array, as compact JSON.</summary>
    public string SafetySettings { get; }

    /// <summary>An array, as compact JSON; null if there are none.</summary>
    public string? Tools { get; }

    /// <summary>The hash of the candidate count, the stop sequences and the safety settings.</summary>
    public Hash32 ConfigDigest =>
        Keccak256.Hash(ClawValues.AbiEncode("uint256,string,string", CandidateCount, StopSequences, SafetySettings));

    /// <summary>The hash of the tools; null if there are none.</summary>
    public Hash32? ToolsDigest => Tools is null ? null : Keccak256.Hash(ClawValues.AbiEncode("string", Tools));

    /// <summary>What an envelope states when a call sets neither.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static (double Temperature, double TopP) DefaultsOf(string model) =>
        model.Contains("flash", StringComparison.OrdinalIgnoreCase) ? (0.3, 0.9) : (0.2, 0.95);

    /// <summary>Reads the settings of a call to Gemini's API. What is absent takes the model's default.</summary>
    /// <param name="generationConfig">
    /// An object with any of <c>temperature</c>, <c>topP</c>, <c>candidateCount</c>, <c>stopSequences</c> and
    /// <c>safetySettings</c>, or <c>default</c>. Other settings are not sealed.
    /// </param>
    /// <param name="model">The model that was called.</param>
    /// <param name="template">The envelope to spell them for.</param>
    /// <param name="toolList">The array of the call's tools, if it had any.</param>
    /// <param name="name">What errors call <paramref name="generationConfig"/>.</param>
    /// <exception cref="FormatException">The message names the field.</exception>
    public static GeminiSettings Read(
        JsonElement generationConfig,
        string model,
        GeminiTemplate template,
        JsonElement toolList = default,
        string name = "")
    {
        var (config, tools) = (new JsonField(generationConfig, name), new JsonField(toolList, "tools"));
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

    /// <summary>A temperature or a top-p as an envelope spells it.</summary>
    /// <param name="number">From 0 to 1e15, with a decimal point whatever the locale.</param>
    /// <param name="name">What an error calls it.</param>
    /// <exception cref="FormatException">It is no such number.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string FormatNumber(string number, string name) => Decimal(JsonField.Of(number, name).Required())!;

    /// <summary>The settings as ClawCommit's files hold them.</summary>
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

    private static string? Decimal(JsonField field) => Number(field) is { } number ? SixDecimals(number) : null;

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
