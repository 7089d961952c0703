using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>
/// ClawCommit's record of a commit and its reveal. Its OpenClaw pull-request records have the same keys and more, so
/// they read as this too. Null stands for a key that is absent or empty.
/// </summary>
public sealed record CycleRecord
{
    /// <summary>The network's name.</summary>
    public string? Network { get; init; }

    /// <summary>The chain's id, which ClawCommit's own records lack.</summary>
    public long? ChainId { get; init; }

    /// <summary>The decision contract.</summary>
    public Address? Contract { get; init; }

    /// <summary>The contract's deployment.</summary>
    public Hash32? DeployTx { get; init; }

    /// <summary>The commitment's id.</summary>
    public long? CommitId { get; init; }

    /// <summary>The commit's transaction.</summary>
    public Hash32? CommitTx { get; init; }

    /// <summary>The reveal's transaction.</summary>
    public Hash32? RevealTx { get; init; }

    /// <summary>The nonce, which is a secret until the reveal.</summary>
    public string? Nonce { get; init; }

    /// <summary>"true" once the contract has confirmed the reveal.</summary>
    public string? OnchainVerify { get; init; }

    /// <summary>"verified", "skipped", "pending" or "failed".</summary>
    public string? Replay { get; init; }

    /// <summary>What the model was asked.</summary>
    public string? Prompt { get; init; }

    /// <summary>What it answered.</summary>
    public string? Output { get; init; }

    /// <summary>Which model answered.</summary>
    public string? ModelVersion { get; init; }

    /// <summary>Keccak-256 of the prompt, in a pull request's record.</summary>
    public string? PromptDigest { get; init; }

    /// <summary>How many checks failed, in a pull request's record.</summary>
    public string? ValidationSummary { get; init; }

    /// <summary>Whether the record says that its text is public. Anything doubtful counts as sealed.</summary>
    public bool IsRevealed => RevealTx is { IsZero: false } && OnchainVerify is null or "true" or "verified";

    /// <summary>Reads a record's file. What it says is not checked against any chain.</summary>
    /// <exception cref="FormatException">It is not such a record; the message names the key.</exception>
    public static CycleRecord Parse(string json)
    {
        using var document = ParseObject(json);
        var root = document.RootElement;
        var record = new CycleRecord
        {
            Network = Text(root, "network"),
            ChainId = Value(root, "chainId", WholeNumber),
            Contract = Value(root, "contract", text => Address.Parse(text)),
            DeployTx = Value(root, "deployTx", text => Hash32.Parse(text)),
            CommitId = Value(root, "commitId", WholeNumber),
            CommitTx = Value(root, "commitTx", text => Hash32.Parse(text)),
            RevealTx = Text(root, "revealTx") == "pending" ? null : Value(root, "revealTx", text => Hash32.Parse(text)),
            Nonce = Text(root, "nonce"),
            OnchainVerify = Text(root, "onchainVerify"),
            Replay = Text(root, "replay"),
            Prompt = Text(root, "prompt"),
            Output = Text(root, "output"),
            ModelVersion = Text(root, "modelVersion"),
            PromptDigest = Text(root, "promptDigest"),
            ValidationSummary = Text(root, "validationSummary"),
        };
        return record is { Contract: null, CommitTx: null, RevealTx: null }
            ? throw new FormatException("This is not a decision record: it has no contract, commitTx or revealTx.")
            : record;
    }

    /// <summary>This record with its reveal filled in. A null replay is one that was skipped.</summary>
    internal CycleRecord Revealed(Decision decision, Hash32 revealTx, bool confirmed, ReplayResult? replay) => this with
    {
        RevealTx = revealTx,
        Nonce = decision.Nonce,
        OnchainVerify = confirmed ? "true" : "false",
        Replay = replay switch { null => "skipped", { Verified: true } => "verified", _ => "failed" },
        Prompt = decision.Prompt,
        Output = decision.Output,
        ModelVersion = decision.ModelVersion,
    };

    /// <summary>The text of the file, with ClawCommit's keys in its order.</summary>
    public string ToFile(bool includeText)
    {
        var file = new JsonObject { ["network"] = Network ?? "" };
        if (ChainId is { } chainId)
            file["chainId"] = chainId;
        file["contract"] = $"{Contract}";
        file["deployTx"] = $"{DeployTx}";
        file["commitId"] = CommitId?.ToString(CultureInfo.InvariantCulture) ?? "";
        file["commitTx"] = $"{CommitTx}";
        file["revealTx"] = $"{RevealTx}";
        file["nonce"] = Nonce ?? "";
        file["onchainVerify"] = OnchainVerify ?? "";
        file["replay"] = Replay ?? "";
        if (includeText)
            (file["prompt"], file["output"], file["modelVersion"]) = (Prompt ?? "", Output ?? "", ModelVersion ?? "");
        return ClawJson.File(file);
    }

    /// <summary>Names the commitment alone, so that logging a record gives nothing away.</summary>
    public override string ToString() => $"CycleRecord({Contract}, {CommitId})";

    private static JsonDocument ParseObject(string json)
    {
        try
        {
            var document = JsonDocument.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false });
            if (document.RootElement.ValueKind == JsonValueKind.Object)
                return document;
            document.Dispose();
            throw new FormatException("A decision record is one JSON object.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            // The parser's own message can quote the file, which may hold a sealed decision.
            var where = error is JsonException { LineNumber: { } line } ? $"at line {line + 1}" : "or repeats a key";
            throw new FormatException($"The decision record is not valid JSON {where}.");
        }
    }

    private static long WholeNumber(string text) => long.TryParse(text, NumberStyles.None, null, out var number)
        ? number
        : throw new FormatException("It is not a whole number.");

    private static T? Value<T>(JsonElement root, string key, Func<string, T> parse)
        where T : struct
    {
        var text = Text(root, key);
        try
        {
            return text is null ? null : parse(text);
        }
        catch (FormatException error)
        {
            throw new FormatException($"The decision record has a bad \"{key}\". {error.Message}");
        }
    }

    private static string? Text(JsonElement root, string key)
    {
        if (!root.TryGetProperty(key, out var value))
            return null;
        try
        {
            var text = value.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
                ? value.GetRawText()
                : value.GetString();
            return text is "" ? null : text;
        }
        catch (InvalidOperationException)
        {
            throw new FormatException($"The decision record has a bad \"{key}\". It is not valid text.");
        }
    }
}
