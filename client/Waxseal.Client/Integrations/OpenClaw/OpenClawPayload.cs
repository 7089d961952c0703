using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.OpenClaw;

/// <summary>A CI run and its checks, as the prompt and the output of a decision.</summary>
public sealed class OpenClawPayload
{
    private const string Template = "openclaw-prompt-v1";

    /// <summary>Takes a run's checks, in any order. Every text is trimmed.</summary>
    /// <exception cref="FormatException">The message names the field.</exception>
    [JsonConstructor]
    public OpenClawPayload(string modelVersion, RunContext context, IReadOnlyList<RunValidation> validations)
        : this(modelVersion, JsonField.Of(context, "context"), JsonField.Of(validations, "validations"))
    {
    }

    private OpenClawPayload(string modelVersion, JsonField context, JsonField validations)
    {
        ModelVersion = JsonField.Of(modelVersion, "modelVersion").NonBlank();
        Context = new RunContext(
            OneLine(context.Required()["workflow"], required: true),
            OneLine(context["repository"], required: true),
            OneLine(context["ref"]),
            OneLine(context["sha"]),
            OneLine(context["actor"]),
            OneLine(context["runId"]),
            OneLine(context["runUrl"]));

        var byName = new SortedDictionary<string, RunValidation>(StringComparer.Ordinal);
        foreach (var item in validations.Required().Items())
        {
            var validation = ReadValidation(item);
            if (!byName.TryAdd(validation.Name, validation))
                throw item["name"].Error("repeats the name of an earlier validation");
        }

        Validations = byName.Count > 0 ? [.. byName.Values] : throw validations.Error("needs at least one validation");
    }

    /// <summary>Which model or agent decided.</summary>
    public string ModelVersion { get; }

    /// <summary>The run.</summary>
    public RunContext Context { get; }

    /// <summary>The checks, in order of name.</summary>
    public IReadOnlyList<RunValidation> Validations { get; }

    /// <summary><c>OPENCLAW_REJECT</c> if a required check failed, and otherwise <c>OPENCLAW_APPROVE</c>.</summary>
    public string Output => FailureCount > 0 ? "OPENCLAW_REJECT" : "OPENCLAW_APPROVE";

    /// <summary>The counts of checks, on one line. It gives the output away.</summary>
    public string Summary => $"required_failed={FailureCount}/{RequiredCount}; total={Validations.Count}";

    /// <summary>What to tell the user before sealing it, or null.</summary>
    public string? Warning =>
        RequiredCount == 0 ? "No validation is required, so the run is approved whatever they say." : null;

    /// <summary>The run and its checks, in ClawCommit's template.</summary>
    public string Prompt => field ??= string.Join('\n', Lines().Select(line => $"openclaw.{line}"));

    private int RequiredCount => Validations.Count(each => each.Required);

    private int FailureCount => Validations.Count(each => each.Required && !each.Passed);

    /// <summary>Takes the <c>context</c> and <c>validations</c> of ClawCommit's input file.</summary>
    /// <exception cref="FormatException">The message names the field.</exception>
    public static OpenClawPayload Read(string modelVersion, JsonElement context, JsonElement validations) =>
        new(modelVersion, new JsonField(context, "context"), new JsonField(validations, "validations"));

    /// <summary>The decision that seals this run.</summary>
    public Decision ToDecision(string nonce) => new(Prompt, Output, ModelVersion, nonce);

    /// <summary>ClawCommit's payload, with nothing hidden.</summary>
    public JsonObject ToJson() => new()
    {
        ["prompt"] = Prompt,
        ["output"] = Output,
        ["modelVersion"] = ModelVersion,
        ["promptTemplateVersion"] = Template,
        ["promptDigest"] = Keccak256.HashText(Prompt).ToString(),
        ["context"] = JsonSerializer.SerializeToNode(Context, WaxsealJson.Stored),
        ["validations"] = JsonSerializer.SerializeToNode(Validations, WaxsealJson.Stored),
        ["requiredValidationCount"] = RequiredCount,
        ["requiredFailureCount"] = FailureCount,
    };

    // The format escapes nothing in names and context, so text that could pass for another check is refused.
    private static RunValidation ReadValidation(JsonField item)
    {
        var name = OneLine(item["name"], required: true);
        if (name.Contains("|required:", StringComparison.Ordinal))
            throw item["name"].Error("holds \"|required:\", which would pass for the end of the name");

        var details = item["details"].Trimmed()
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace("\n", @"\n", StringComparison.Ordinal);
        var passed = item["passed"].Required().Flag() == true;
        return new RunValidation(name, passed, item["required"].Flag() ?? true, details);
    }

    private static string OneLine(JsonField field, bool required = false)
    {
        var text = required ? field.NonBlank() : field.Trimmed();
        return text.AsSpan().ContainsAny('\n', '\r')
            ? throw field.Error("holds a line break, which would pass for another line of the prompt")
            : text;
    }

    private IEnumerable<string> Lines() =>
    [
        $"template={Template}",
        $"workflow={Context.Workflow}",
        $"repository={Context.Repository}",
        $"ref={Context.Ref}",
        $"sha={Context.Sha}",
        $"actor={Context.Actor}",
        $"run_id={Context.RunId}",
        $"run_url={Context.RunUrl}",
        $"required_validation_count={RequiredCount}",
        $"required_failure_count={FailureCount}",
        $"validation_count={Validations.Count}",
        .. Validations.Select((each, index) => $"validation.{index}=name:{each.Name}"
            + $"|required:{(each.Required ? 1 : 0)}|passed:{(each.Passed ? 1 : 0)}|details:{each.Details}"),
    ];
}
