using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Decisions;

namespace Waxseal.Cli.Decisions;

/// <summary>Renders a report and sends it to each place that was asked for.</summary>
internal sealed class ReportPublisher(
    DecisionReport report, string? file, string? stepSummary, PullRequest? pullRequest)
{
    public string? File => file;

    /// <summary>The Markdown, harmless in a terminal as well as on a page.</summary>
    public string Render(CycleRecord record) => TerminalText.Block(report.Render(record));

    /// <returns>The comment's URL, if one was posted.</returns>
    public async Task<string?> PublishAsync(Invocation run, string markdown)
    {
        if (file is not null)
        {
            AtomicFile.WriteAllText(file, markdown);
            run.Output.Progress($"Wrote the report to {file}");
        }

        // The blank line keeps the heading out of whatever block an earlier step left open.
        if (stepSummary is not null)
            await System.IO.File.AppendAllTextAsync(stepSummary, "\n" + markdown, run.Cancellation);

        if (pullRequest is null)
            return null;

        var commentUrl = await pullRequest.CommentAsync(markdown, run.Cancellation);
        run.Output.Progress($"Posted the report: {commentUrl}");
        return commentUrl;
    }
}
