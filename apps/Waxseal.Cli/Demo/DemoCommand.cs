using System.CommandLine;
using Waxseal.Cli.Batches;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Demo;

internal sealed class DemoCommand(DemoPart[] parts) : ICommandModule
{
    private static readonly Option<string?> In =
        Options.Text("--in", "Your own decisions for the batch, as for 'batch build'; - for stdin.", "file");

    private static ReadOnlySpan<byte> Sample => """
        {"prompt":"Refund order 1182, which arrived broken?","output":"REFUND"}
        {"prompt":"Raise the credit limit of account 77?","output":"REFER_TO_STAFF"}
        {"prompt":"Is review 5310 spam?","output":"KEEP"}
        {"prompt":"Restock item 204 before the weekend?","output":"ORDER_40_UNITS"}
        {"prompt":"Merge the dependency update?","output":"WAIT_FOR_TESTS"}
        """u8;

    public void Register(CommandTree commands) =>
        commands.Add("demo", "Start a throwaway chain and tour the product on it.", [In], RunAsync);

    private async Task RunAsync(Invocation run)
    {
        var stage = run.Own(new DemoStage(run));
        // First, so that a bad file is reported at once.
        var batch = await BuildManifestAsync(run, stage.Manifest);
        await stage.StartAsync();
        foreach (var (title, steps) in parts)
        {
            run.Output.Line();
            run.Output.Line(title);
            foreach (var step in steps)
                await step.RunAsync(stage);
        }

        run.Output.Result(
            new { steps = stage.Steps, batch },
            "",
            "Next: `waxseal init DIR` starts a project, and `waxseal node` runs a chain for games and trails.");
    }

    private static async Task<BatchSummary> BuildManifestAsync(Invocation run, string manifestPath)
    {
        var path = run.Get(In);
        await using var input = path is null ? new MemoryStream(Sample.ToArray()) : run.OpenInput(path);
        var options = new BatchBuildOptions
        {
            GenerateNonces = true,
            InputName = BatchOptions.NameOf(path ?? "the sample"),
            Progress = run.ProgressBar(),
        };
        var built =
            await BatchManifest.BuildAsync(input, manifestPath, DemoStage.ModelVersion, options, run.Cancellation);
        run.Output.ClearStatus();
        return built.Batch;
    }
}
