using System.CommandLine;
using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Decisions;

/// <summary><c>decision replay</c>: checks a reveal from chain data, with no key and no vault.</summary>
internal sealed class ReplayCommand : ICommandModule
{
    private static readonly Option<Hash32?> Transaction =
        Options.Hash("--tx", "The reveal's transaction.").Required();

    private static readonly Option<string?> Model =
        Options.Text("--model", "Apply this model's own checks, whichever model the decision names.", "name");

    public void Register(CommandTree commands) => commands.Add(
        "decision replay",
        "Recompute a reveal from chain data. With --contract or --deployment, it must be on that contract.",
        [Transaction, DecisionOptions.CommitId, .. DecisionOptions.Expectations, Model],
        ReplayAsync);

    public static string VerdictOf(ReplayResult? result) => result switch
    {
        null => "Replay skipped",
        { Verified: true } => "✓ Deterministic Replay Verified",
        _ => "✗ Replay failed",
    };

    private static async Task ReplayAsync(Invocation run)
    {
        var connection = await run.ConnectReadOnlyAsync();
        var contract = run.ContractAddress;
        if (contract is null && run.Get(CommonOptions.Deployment) is not null)
            contract = await new DecisionClient(connection).GetAddressAsync(run.Cancellation);

        var expected = new ReplayOptions
        {
            Contract = contract,
            CommitId = run.Get(DecisionOptions.CommitId),
            Committer = run.Get(DecisionOptions.Committer),
            RequireKnownCode = run.Get(DecisionOptions.RequireKnownCode),
            Model = run.Get(Model),
        };
        var result = await new DecisionReplayer(connection)
            .ReplayAsync(run.Require(Transaction), expected, run.Cancellation);

        // Nearly every transaction has one reveal, so its facts are repeated at the top.
        var only = result.Reveals is [var one] ? one : null;
        var replayed = new ReplayedTransaction(
            result.TxHash,
            only?.Commitment.Contract,
            only?.Commitment.Committer,
            only?.Commitment.CommitId,
            only?.Commitment.Hash,
            only?.IsKnownCode,
            result.Reveals.Select(JsonOf));
        run.Output.Result(
            ResultJson.Merge(result.Verdict, replayed), [.. result.Reveals.SelectMany(LinesOf), VerdictOf(result)]);

        if (result.Reason is { } reason)
            throw new WaxsealException(reason);
        if (contract is null && result.Reveals.Any(reveal => !reveal.IsKnownCode))
            run.Output.Warn("The contract's code is not Waxseal's. Name the contract that you trust with --contract.");
    }

    private static JsonObject JsonOf(ReplayedReveal reveal) => ResultJson.Merge(
        reveal.Verdict,
        new ReplayedCommitment(
            reveal.Commitment.Contract,
            reveal.IsKnownCode,
            reveal.Commitment.Committer,
            reveal.Commitment.CommitId,
            reveal.Commitment.CommittedAt,
            reveal.CommitTx,
            reveal.Commitment.Disclosure,
            reveal.Commitment.Hash,
            reveal.ReplayHash,
            reveal.Findings),
        reveal.Decision);

    private static IEnumerable<string?> LinesOf(ReplayedReveal reveal) =>
    [
        $"Contract: {reveal.Commitment.Contract} ({(reveal.IsKnownCode ? "Waxseal's" : "unknown")} code)",
        $"Committer: {reveal.Commitment.Committer}",
        $"Commit ID: {reveal.Commitment.CommitId}",
        $"Committed: {ViewCommands.TimeOf(reveal.Commitment.CommittedAt)}",
        $"Commit Tx: {reveal.CommitTx?.ToString() ?? "not found"}",
        .. ViewCommands.LinesOf(reveal.Decision),
        $"Committed Hash: {reveal.Commitment.Hash}",
        $"Replayed Hash: {reveal.ReplayHash}",
        .. reveal.Findings.SelectMany(finding => finding.Details
            .Select(detail => $"{detail.Key}: {detail.Value}")
            .Prepend($"{(finding.Passed ? '✓' : '✗')} {finding.Message}")),
    ];
}
