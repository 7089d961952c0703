using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.OpenClaw;

/// <summary>A CI run and its checks, as the prompt and the output of a decision.</summary>
internal sealed class OpenClawPayload
{
    private const string Template = "openclaw-prompt-v1";

    private readonly Validation[] _validations;

    private OpenClawPayload(string modelVersion, RunContext context, Validation[] validations) =>
        (ModelVersion, Context, _validations) = (modelVersion, context, validations);

    public string ModelVersion { get; }

    public RunContext Context { get; }

    public int RequiredCount => _validations.Count(each => each.Required);

    public int FailureCount => _validations.Count(each => each.Required && !each.Passed);

    public string Output => FailureCount > 0 ? "OPENCLAW_REJECT" : "OPENCLAW_APPROVE";

    public string Summary => $"required_failed={FailureCount}/{RequiredCount}; total={_validations.Length}";

    public string? Warning =>
        RequiredCount == 0 ? "No validation is required, so the run is approved whatever they say." : null;

    public string Prompt => field ??= string.Join('\n', Lines().Select(line => $"openclaw.{line}"));

    /// <exception cref="FormatException">The message names the field.</exception>
    public static OpenClawPayload Read(JsonField modelVersion, JsonField context, JsonField validations)
    {
        var model = modelVersion.NonBlank();
        var run = new RunContext(
            OneLine(context.Required()["workflow"], required: true),
            OneLine(context["repository"], required: true),
            OneLine(context["ref"]),
            OneLine(context["sha"]),
            OneLine(context["actor"]),
            OneLine(context["runId"]),
            OneLine(context["runUrl"]));

        var byName = new SortedDictionary<string, Validation>(StringComparer.Ordinal);
        foreach (var item in validations.Required().Items())
        {
            var validation = ReadValidation(item);
            if (!byName.TryAdd(validation.Name, validation))
                throw item["name"].Error("repeats the name of an earlier validation");
        }

        return byName.Count > 0
            ? new OpenClawPayload(model, run, [.. byName.Values])
            : throw validations.Error("needs at least one validation");
    }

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
        ["validations"] = JsonSerializer.SerializeToNode(_validations, WaxsealJson.Stored),
        ["requiredValidationCount"] = RequiredCount,
        ["requiredFailureCount"] = FailureCount,
    };

    // The format escapes nothing in names and context, so text that could pass for another check is refused.
    private static Validation ReadValidation(JsonField item)
    {
        var name = OneLine(item["name"], required: true);
        if (name.Contains("|required:", StringComparison.Ordinal))
            throw item["name"].Error("holds \"|required:\", which would pass for the end of the name");

        var details = item["details"].Trimmed()
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace("\n", @"\n", StringComparison.Ordinal);
        return new Validation(name, item["passed"].Required().Flag() == true, item["required"].Flag() ?? true, details);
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
        $"validation_count={_validations.Length}",
        .. _validations.Select((each, index) => $"validation.{index}=name:{each.Name}"
            + $"|required:{(each.Required ? 1 : 0)}|passed:{(each.Passed ? 1 : 0)}|details:{each.Details}"),
    ];

    internal sealed record RunContext(
        string Workflow, string Repository, string Ref, string Sha, string Actor, string RunId, string RunUrl);

    private sealed record Validation(string Name, bool Passed, bool Required, string Details);
}
