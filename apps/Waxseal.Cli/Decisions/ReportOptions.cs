using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions;

namespace Waxseal.Cli.Decisions;

/// <summary>How a report looks and where it goes. ClawCommit spells these options differently in a cycle.</summary>
/// <param name="prefix">What the names of a report's own options start with.</param>
/// <param name="repositoryName">The option that names the GitHub repository.</param>
internal sealed class ReportOptions(string prefix, string repositoryName)
{
    private static readonly DecisionReport Defaults = new();

    private readonly Option<string?> _out = Options.Text($"{prefix}out", "Write the report to this file.", "file");

    private readonly Option<string?> _title =
        Options.Text($"{prefix}title", $"The report's heading. [default: {Defaults.Title}]");

    private readonly Option<bool> _includePrompt =
        Options.Flag($"{prefix}include-prompt", "Put the prompt in the report, once it is revealed.");

    private readonly Option<long?> _promptLength = Options.Number(
        $"{prefix}prompt-max-chars", $"Cut the prompt to this length. [default: {Defaults.PromptLength}]");

    private readonly Option<bool> _noRedact =
        Options.Flag($"{prefix}no-redact", "Leave what looks like a credential in revealed text.");

    private readonly Option<bool> _stepSummary =
        Options.Flag("--append-step-summary", "Append the report to the file that GITHUB_STEP_SUMMARY names.");

    private readonly Option<long?> _pullRequest =
        Options.Number("--post-gh-pr", "Post the report on this pull request, with GITHUB_TOKEN.");

    private readonly Option<string?> _repository =
        Options.Text(repositoryName, "The pull request's repository. [default: GITHUB_REPOSITORY]", "owner/name");

    public static ReportOptions OfReport { get; } = new("--", "--repo");

    public static ReportOptions OfCycle { get; } = new("--links-", "--gh-repo");

    public IEnumerable<Option> All =>
        [_out, _title, _includePrompt, _promptLength, _noRedact, _stepSummary, _pullRequest, _repository];

    /// <summary>Checks the options. Call it before any transaction, so that a slip in them costs no gas.</summary>
    public ReportPublisher Read(Invocation run) => new(
        new DecisionReport
        {
            Title = run.Get(_title) ?? Defaults.Title,
            IncludePrompt = run.Get(_includePrompt),
            Redact = !run.Get(_noRedact),
            PromptLength = (int)Math.Min(run.Get(_promptLength) ?? Defaults.PromptLength, int.MaxValue),
        },
        run.Get(_out) is { } file ? run.PathOf(file) : null,
        run.Get(_stepSummary) ? StepSummaryOf(run) : null,
        run.Get(_pullRequest) is { } number
            ? new PullRequest(run, number, run.Get(_repository), _repository.Name)
            : null);

    private static string StepSummaryOf(Invocation run) => run.PathOf(run.Variable("GITHUB_STEP_SUMMARY")
        ?? throw new ArgumentException("--append-step-summary needs GITHUB_STEP_SUMMARY, which GitHub Actions sets."));
}
