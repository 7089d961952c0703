using System.CommandLine;
using System.Text;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Decisions;

/// <summary><c>decision cycle</c>: commit, reveal and replay in one run, with a record and a report.</summary>
internal sealed class CycleCommand : ICommandModule
{
    private static readonly Option<bool> SkipReplay = Options.Flag("--skip-replay", "Stop after the reveal.");

    private static readonly Option<string?> JsonOut =
        Options.Text("--json-out", "Write the cycle's record to this file.", "file");

    private static readonly Option<bool> JsonIncludePrompt =
        Options.Flag("--json-include-prompt", "Put the prompt, output and model version in the record.");

    private static readonly Option<Hash32?> DeployTx = Options.Parsed<Hash32?>(
        "--deploy-tx",
        "The contract's deployment, for the record. [default: the recorded one]",
        "hash",
        text => text.Length == 0 ? null : Hash32.Parse(text));

    // ClawCommit's script needs the path of its own checkout. Accepted so that its callers keep working.
    private static readonly Option<string?> Checkout = new("--repo") { Hidden = true };

    /// <summary>
    /// Every option but the decision's text, for a command that makes its own decision and cycles it.
    /// </summary>
    public static IReadOnlyList<Option> RunOptions { get; } =
    [
        DecisionOptions.ToLog, SkipReplay, JsonOut, JsonIncludePrompt, DeployTx, Checkout, .. ReportOptions.OfCycle.All,
    ];

    public void Register(CommandTree commands) => commands.Add(
        "decision cycle",
        "Commit a decision, reveal it at once and replay it.",
        [.. DecisionOptions.Text, .. RunOptions],
        async run => await RunAsync(
            run, await DecisionOptions.ReadNewAsync(run), anyNonce: run.Get(DecisionOptions.Nonce) is null));

    /// <summary>Runs the cycle as <see cref="RunOptions"/> ask, and prints the command's result.</summary>
    public static async Task RunAsync(Invocation run, Decision decision, bool anyNonce)
    {
        var publisher = ReportOptions.OfCycle.Read(run);
        if (run.Get(Checkout) is not null)
            run.Output.Warn("--repo has no effect in a cycle. A pull request's repository is --gh-repo.");

        // Opened now, so that a path that cannot be written costs no gas.
        using var recordFile = run.Get(JsonOut) is { } path ? new AtomicFile(run.PathOf(path)) : null;

        var options = new CycleOptions
        {
            AnyNonce = anyNonce,
            ToLog = run.Get(DecisionOptions.ToLog),
            SkipReplay = run.Get(SkipReplay),
        };
        var cycle = await new DecisionClient(await run.ConnectAsync(), run.ContractAddress)
            .CycleAsync(decision, options, run.Cancellation);
        var record = cycle.Record with { DeployTx = run.Get(DeployTx) ?? cycle.Record.DeployTx };
        run.Output.Result(ResultJson.Merge(ResultOf(cycle), cycle.Verdict), LinesOf(cycle));

        recordFile?.Stream.Write(Encoding.UTF8.GetBytes(record.ToFile(run.Get(JsonIncludePrompt))));
        recordFile?.Commit();
        await publisher.PublishAsync(run, publisher.Render(record));
        if (cycle.Replay is not null && cycle.Verdict.Reason is { } reason)
            throw new WaxsealException(reason);
        SealCommands.Conclude(run, cycle.Reveal);
    }

    public static IEnumerable<string> LinesOf(DecisionCycle cycle) =>
    [
        $"Commit Tx: {cycle.Commit.TxHash}",
        $"Commit ID: {cycle.Commit.CommitId}",
        $"Hash: {cycle.Commit.Hash}",
        $"Reveal Tx: {cycle.Reveal.Receipt.TxHash}",
        $"On-chain verify: {(cycle.Reveal.ContractVerified ? "true" : "false")}",
        ReplayCommand.VerdictOf(cycle.Replay),
    ];

    private static CycleResult ResultOf(DecisionCycle cycle) => new(
        cycle.Record.Network,
        cycle.Record.ChainId,
        cycle.Commit.Contract,
        cycle.Commit.CommitId,
        cycle.Commit.Hash,
        CommitTx: cycle.Commit.TxHash,
        RevealTx: cycle.Reveal.Receipt.TxHash,
        TxHash: cycle.Reveal.Receipt.TxHash,
        cycle.Reveal.ContractVerified,
        cycle.Record.Replay);
}
