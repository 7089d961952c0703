using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions;

namespace Waxseal.Cli.Decisions;

/// <summary><c>decision report</c>: Markdown about one decision, from a record or from the chain.</summary>
internal sealed class ReportCommand : ICommandModule
{
    private static readonly Option<string?> Artifact =
        Options.Text("--artifact", "A record from `decision cycle --json-out`, or stdin for -.", "file");

    public void Register(CommandTree commands) => commands.Add(
        "decision report",
        "Write Markdown about a decision, from a record or from the chain. Sealed text is never in it.",
        [Artifact, DecisionOptions.CommitId, .. ReportOptions.OfReport.All],
        ReportAsync);

    private static async Task ReportAsync(Invocation run)
    {
        var publisher = ReportOptions.OfReport.Read(run);
        if (run.Get(Artifact) is { } source && run.PathOf(source) == publisher.File)
            throw new ArgumentException("--out names the record itself, which may hold the only copy of a nonce.");

        var record = (run.Get(Artifact), run.Get(DecisionOptions.CommitId)) switch
        {
            ({ } path, null) => CycleRecord.Parse(await TextFile.ReadAsync(run, path)),
            (null, { } commitId) => await new DecisionClient(await run.ConnectReadOnlyAsync(), run.ContractAddress)
                .GetRecordAsync(commitId, run.Cancellation),
            _ => throw new ArgumentException("Give either --artifact FILE or --commit-id N."),
        };

        var markdown = publisher.Render(record);
        if (!run.Output.IsJson && publisher.File is null)
            run.Output.Raw(markdown);
        var commentUrl = await publisher.PublishAsync(run, markdown);
        run.Output.Result(new ReportResult(markdown, record.IsRevealed, publisher.File, commentUrl));
    }
}
