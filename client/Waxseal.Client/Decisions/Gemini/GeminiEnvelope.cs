using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Gemini;

/// <summary>A prompt wrapped with its model and settings, so that the ordinary decision hash seals those too.</summary>
public sealed partial class GeminiEnvelope
{
    /// <summary>How <see cref="ExpandedHash"/> is computed, as ClawCommit's files state it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public const string ExpandedAlgorithm =
        "keccak256(abi.encode(prompt, output, modelVersion, nonce, temperature, topP))";

    private const string Prefix = "openclaw.gemini.";
    private const string End = $"\n{Prefix}prompt.end";

    /// <summary>Wraps a prompt.</summary>
    /// <exception cref="FormatException">The model's name holds a line break.</exception>
    public GeminiEnvelope(string inputPrompt, string model, GeminiSettings settings)
    {
        ArgumentNullException.ThrowIfNull(inputPrompt);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(settings);
        if (model.Contains('\n'))
            throw new FormatException("The model version holds a line break, which would pass for another setting.");
        (InputPrompt, Model, Settings) = (inputPrompt, model, settings);
    }

    /// <summary>What the model was asked.</summary>
    public string InputPrompt { get; }

    /// <summary>Which model answered.</summary>
    public string Model { get; }

    /// <summary>The settings that it answered with.</summary>
    public GeminiSettings Settings { get; }

    /// <summary>What is committed as the prompt.</summary>
    public string Text => field ??= string.Concat(Header().Select(line => $"{Prefix}{line}\n")) + InputPrompt + End;

    /// <summary>Whether a model has "gemini" in its name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool IsGemini(string? model) =>
        model?.Contains("gemini", StringComparison.OrdinalIgnoreCase) ?? false;

    /// <summary>The model of a preset; the Pro one for null.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string ModelOf(string? preset) => preset switch
    {
        null or "geminiPro" => "gemini-1.5-pro",
        "geminiFlash" => "gemini-1.5-flash",
        _ => throw new FormatException("A preset is geminiPro or geminiFlash."),
    };

    /// <summary>Whether a prompt starts as an envelope does, sound or not.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool IsClaimedBy(string prompt) => Enum.GetValues<GeminiTemplate>()
        .Any(template => prompt.StartsWith($"{Prefix}template={NameOf(template)}\n", StringComparison.Ordinal));

    /// <summary>
    /// Reads an envelope and recomputes its digests. Lists are taken in the order that they have, so one that
    /// ClawCommit sorted under another locale is sound.
    /// </summary>
    /// <exception cref="FormatException">It is malformed, or a digest is not that of its settings.</exception>
    public static GeminiEnvelope Parse(string text)
    {
        var header = HeaderForm().Match(text);
        if (!header.Success || !text.AsSpan(header.Length).EndsWith(End))
            throw new FormatException("Its lines are not those of its template.");

        var settings = new GeminiSettings(
            Part("template") == NameOf(GeminiTemplate.V1) ? GeminiTemplate.V1 : GeminiTemplate.V2,
            Part("temperature"),
            Part("topP"),
            long.Parse(Part("count"), CultureInfo.InvariantCulture),
            Part("stops"),
            Part("safety"),
            header.Groups["tools"].Success ? Part("tools") : null);
        if (Part("configDigest") != $"{settings.ConfigDigest}")
            throw new FormatException($"Its configDigest should be {settings.ConfigDigest}, that of its settings.");
        if (Part("toolsDigest") != $"{settings.ToolsDigest}")
            throw new FormatException($"Its toolsDigest should be {settings.ToolsDigest}, that of its tools.");

        // Throws unless each list is JSON.
        _ = settings.ToJson();
        return new GeminiEnvelope(text[header.Length..^End.Length], Part("model"), settings);

        string Part(string name) => header.Groups[name].Value;
    }

    /// <summary>The envelope, or null for any other text.</summary>
    public static GeminiEnvelope? TryParse(string text)
    {
        try
        {
            return IsClaimedBy(text) ? Parse(text) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>The decision that seals this envelope with an answer.</summary>
    public Decision ToDecision(string output, string nonce) => new(Text, output, Model, nonce);

    /// <summary>ClawCommit's second hash of the decision that holds this envelope. It is never on chain.</summary>
    public Hash32 ExpandedHash(Decision decision) => Keccak256.Hash(ClawValues.AbiEncode(
        "string,string,string,string,string,string",
        [.. decision.Fields().Select(field => field.Text), Settings.Temperature, Settings.TopP]));

    private static string NameOf(GeminiTemplate template) =>
        template == GeminiTemplate.V1 ? "gemini-context-v1" : "gemini-context-v2-tools";

    [GeneratedRegex(
        """
        \A openclaw\.gemini\.template=(?<template>gemini-context-v1|gemini-context-v2-tools) \n
        openclaw\.gemini\.model=(?<model>.*) \n
        openclaw\.gemini\.temperature=(?<temperature>-?[0-9][-+.e0-9]*) \n
        openclaw\.gemini\.topP=(?<topP>-?[0-9][-+.e0-9]*) \n
        openclaw\.gemini\.candidateCount=(?<count>[1-9][0-9]{0,17}) \n
        openclaw\.gemini\.stopSequences=(?<stops>\[.*) \n
        openclaw\.gemini\.safetySettings=(?<safety>\[.*) \n
        openclaw\.gemini\.configDigest=(?<configDigest>.*) \n
        (openclaw\.gemini\.toolsDigest=(?<toolsDigest>.*) \n openclaw\.gemini\.tools=(?<tools>\[.*) \n)?
        openclaw\.gemini\.prompt\.begin \n
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex HeaderForm();

    private IEnumerable<string> Header() =>
    [
        $"template={NameOf(Settings.Template)}",
        $"model={Model}",
        $"temperature={Settings.Temperature}",
        $"topP={Settings.TopP}",
        $"candidateCount={Settings.CandidateCount}",
        $"stopSequences={Settings.StopSequences}",
        $"safetySettings={Settings.SafetySettings}",
        $"configDigest={Settings.ConfigDigest}",
        .. Settings.Tools is null ? [] : new[] { $"toolsDigest={Settings.ToolsDigest}", $"tools={Settings.Tools}" },
        "prompt.begin",
    ];
}
