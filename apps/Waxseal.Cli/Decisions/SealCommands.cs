using Waxseal.Cli.Common;
using Waxseal.Client;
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
    public static async Task<SealedDecision> CommitAsync(
        Invocation run, WaxsealConnection connection, Decision decision, Func<Decision, Details?>? describe = null)
    {
        (var receipt, decision) = await new DecisionClient(connection, run.ContractAddress)
            .SealAsync(decision, anyNonce: run.Get(DecisionOptions.Nonce) is null, run.Cancellation);
        var more = describe?.Invoke(decision);
        run.Output.Result(
            Facts.Merge(
                Facts.Of(receipt, connection.Network), Facts.Of(decision, run.Output.ShowsSecrets), more?.Json),
            [
                $"Commit Tx: {receipt.TxHash}",
                $"Commit ID: {receipt.CommitId}",
                $"Hash: {receipt.Hash}",
                $"Nonce: {run.Output.Secret(decision.Nonce)}",
                $"Contract: {receipt.Contract}",
                .. more?.Lines ?? [],
                ExplorerLine(receipt, connection.Network),
                $"The vault holds the decision. Open it with `waxseal decision reveal --commit-id {receipt.CommitId}`.",
            ]);
        return new(receipt, decision);
    }

    /// <summary>Reveals --commit-id and prints the result, with whatever more is to be said of its text.</summary>
    public static async Task RevealAsync(
        Invocation run, DecisionOptions.GivenText given, Func<Decision, Details?>? describe = null)
    {
        var (commitId, toLog) = (run.Require(DecisionOptions.CommitId), run.Get(DecisionOptions.ToLog));
        var connection = await run.ConnectAsync();
        var client = new DecisionClient(connection, run.ContractAddress);
        var (receipt, decision, verified) =
            await Opening.RunAsync(client, commitId, given, toLog, name => $"--{name}", run.Cancellation);

        var more = describe?.Invoke(decision);
        run.ExitCode = verified ? ExitCodes.Done : ExitCodes.Refused;
        run.Output.Result(
            Facts.Merge(
                Facts.Of(receipt, connection.Network),
                new { disclosure = toLog ? Disclosure.Logged : Disclosure.Kept, verified },
                more?.Json),
            [
                $"Reveal Tx: {receipt.TxHash}",
                $"On-chain verify: {(verified ? "true" : "false")}",
                .. more?.Lines ?? [],
                ExplorerLine(receipt, connection.Network),
                $"Anyone can check it with `waxseal decision replay --tx {receipt.TxHash}`.",
            ]);
    }

    private static async Task CommitAsync(Invocation run)
    {
        var decision = await DecisionOptions.ReadNewAsync(run);
        await CommitAsync(run, await run.ConnectAsync(), decision);
    }

    private static async Task RevealAsync(Invocation run) =>
        await RevealAsync(run, await DecisionOptions.ReadAsync(run));

    private static string? ExplorerLine(DecisionReceipt receipt, Network network) =>
        network.TransactionUrl(receipt.TxHash) is { } url ? $"Explorer: {url}" : null;
}
