using Waxseal.Cli.Common;
using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;

namespace Waxseal.Cli.Decisions;

/// <summary>
/// <c>decision commit</c> and <c>decision reveal</c>. Scripts written for ClawCommit parse their lines.
/// </summary>
internal sealed class SealCommands : ICommandModule
{
    public void Register(CommandTree commands)
    {
        commands.Group("decision", "Seal one AI decision, open it later, and check it.");
        commands.Add(
            "decision commit", "Seal a decision and keep it in the vault.", DecisionOptions.Text, CommitAsync);
        commands.Add(
            "decision reveal",
            "Open a commitment. The text comes from the vault unless it is given.",
            [DecisionOptions.CommitId, DecisionOptions.ToLog, .. DecisionOptions.Text],
            RevealAsync);
    }

    /// <summary>Commits a decision and prints the result, with whatever more the command has to say.</summary>
    public static async Task CommitAsync(Invocation run, Decision decision, Func<Decision, Details?>? describe = null)
    {
        var connection = await run.ConnectAsync();
        var commit = await new DecisionClient(connection, run.ContractAddress)
            .SealAsync(decision, anyNonce: run.Get(DecisionOptions.Nonce) is null, run.Cancellation);
        Print(run, connection.Network, commit, describe?.Invoke(commit.Decision));
    }

    public static void Print(Invocation run, Network network, SealedDecision commit, Details? more)
    {
        var (receipt, decision) = commit;
        var link = new ExplorerLink(network.TransactionUrl(receipt.TxHash));
        run.Output.Result(
            ResultJson.Merge(receipt, link, ResultJson.Of(decision, run.Output.ShowsSecrets), more?.Json),
            [
                $"Commit Tx: {receipt.TxHash}",
                $"Commit ID: {receipt.CommitId}",
                $"Hash: {receipt.Hash}",
                $"Nonce: {run.Output.Secret(decision.Nonce)}",
                $"Contract: {receipt.Contract}",
                .. more?.Lines ?? [],
                ExplorerLine(receipt, network),
                $"The vault holds the decision. Open it with `waxseal decision reveal --commit-id {receipt.CommitId}`.",
            ]);
    }

    /// <summary>Reveals --commit-id and prints the result, with whatever more is to be said of its text.</summary>
    public static async Task RevealAsync(
        Invocation run, PartialDecision given, Func<Decision, Details?>? describe = null)
    {
        var (commitId, toLog) = (run.Require(DecisionOptions.CommitId), run.Get(DecisionOptions.ToLog));
        var connection = await run.ConnectAsync();
        var client = new DecisionClient(connection, run.ContractAddress);
        var reveal = await client.RevealGivenAsync(commitId, given, toLog, name => $"--{name}", run.Cancellation);

        var (receipt, more) = (reveal.Receipt, describe?.Invoke(reveal.Decision));
        var result = new RevealResult(
            connection.Network.TransactionUrl(receipt.TxHash), toLog ? Disclosure.Logged : Disclosure.Kept);
        Conclude(run, reveal);
        run.Output.Result(
            ResultJson.Merge(receipt, result, reveal.Verdict, more?.Json),
            [
                $"Reveal Tx: {receipt.TxHash}",
                $"On-chain verify: {(reveal.ContractVerified ? "true" : "false")}",
                .. more?.Lines ?? [],
                ExplorerLine(receipt, connection.Network),
                $"Anyone can check it with `waxseal decision replay --tx {receipt.TxHash}`.",
            ]);
    }

    /// <summary>A reveal that the contract accepts has done its job, even if its text fails another check.</summary>
    public static void Conclude(Invocation run, RevealedDecision reveal)
    {
        run.ExitCode = reveal.ContractVerified ? ExitCodes.Done : ExitCodes.Refused;
        if (reveal.Verdict.Reason is { } reason)
            run.Output.Warn($"It is revealed, but not verified. {reason}");
    }

    private static async Task CommitAsync(Invocation run) =>
        await CommitAsync(run, await DecisionOptions.ReadNewAsync(run));

    private static async Task RevealAsync(Invocation run) =>
        await RevealAsync(run, await DecisionOptions.ReadAsync(run));

    private static string? ExplorerLine(DecisionReceipt receipt, Network network) =>
        network.TransactionUrl(receipt.TxHash) is { } url ? $"Explorer: {url}" : null;
}
