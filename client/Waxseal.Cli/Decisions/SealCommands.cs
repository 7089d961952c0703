using Waxseal.Cli.Common;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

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
            "decision commit", "Seals a decision and keeps it in the vault.", DecisionOptions.Text, CommitAsync);
        commands.Add(
            "decision reveal",
            "Opens a commitment. The text comes from the vault unless it is given.",
            [DecisionOptions.CommitId, DecisionOptions.ToLog, .. DecisionOptions.Text],
            RevealAsync);
    }

    private static async Task CommitAsync(Invocation run)
    {
        var decision = await DecisionOptions.ReadNewAsync(run);
        var connection = await run.ConnectAsync();
        var receipt = await new DecisionClient(connection, run.ContractAddress).CommitAsync(decision, run.Cancellation);

        var explorerUrl = connection.Network.TransactionUrl(receipt.TxHash);
        var nonce = run.Output.Secret(decision.Nonce);
        run.Output.Result(
            new
            {
                receipt.CommitId,
                receipt.Hash,
                receipt.TxHash,
                receipt.Contract,
                receipt.Committer,
                receipt.BlockNumber,
                receipt.GasUsed,
                explorerUrl,
                decision.ModelVersion,
                prompt = run.Output.Secret(decision.Prompt),
                output = run.Output.Secret(decision.Output),
                nonce,
            },
            $"Commit Tx: {receipt.TxHash}",
            $"Commit ID: {receipt.CommitId}",
            $"Hash: {receipt.Hash}",
            $"Nonce: {nonce}",
            $"Contract: {receipt.Contract}",
            explorerUrl is null ? null : $"Explorer: {explorerUrl}",
            $"The vault holds the decision. Open it with `waxseal decision reveal --commit-id {receipt.CommitId}`.");
    }

    private static async Task RevealAsync(Invocation run)
    {
        var (commitId, toLog) = (run.Require(DecisionOptions.CommitId), run.Get(DecisionOptions.ToLog));
        var given = await DecisionOptions.ReadAsync(run);
        var connection = await run.ConnectAsync();
        var client = new DecisionClient(connection, run.ContractAddress);
        var contract = await client.OpenAsync(run.Cancellation);

        DecisionReceipt receipt;
        if (given is (null, null, null, null))
        {
            receipt = await client.RevealAsync(commitId, toLog, run.Cancellation);
        }
        else
        {
            var hash = (await contract.GetAsync(commitId, run.Cancellation)).Hash;
            var decision = Complete(given, await client.FindInVaultAsync(hash, run.Cancellation), hash);
            receipt = await client.RevealAsync(commitId, decision, toLog, run.Cancellation);
        }

        var verified = await contract.VerifyReplayAsync(commitId, run.Cancellation);
        var explorerUrl = connection.Network.TransactionUrl(receipt.TxHash);
        run.ExitCode = verified ? ExitCodes.Done : ExitCodes.Refused;
        run.Output.Result(
            new
            {
                receipt.CommitId,
                receipt.Hash,
                receipt.TxHash,
                receipt.Contract,
                receipt.BlockNumber,
                receipt.GasUsed,
                explorerUrl,
                disclosure = toLog ? Disclosure.Logged : Disclosure.Kept,
                verified,
            },
            $"Reveal Tx: {receipt.TxHash}",
            $"On-chain verify: {(verified ? "true" : "false")}",
            explorerUrl is null ? null : $"Explorer: {explorerUrl}",
            $"Anyone can check it with `waxseal decision replay --tx {receipt.TxHash}`.");
    }

    private static Decision Complete(DecisionOptions.GivenText given, Decision? stored, Hash32 committed)
    {
        var decision = new Decision(
            given.Prompt ?? stored?.Prompt ?? throw Needed("--prompt"),
            given.Output ?? stored?.Output ?? throw Needed("--output"),
            given.ModelVersion ?? stored?.ModelVersion ?? throw Needed("--model-version"),
            given.Nonce ?? stored?.Nonce ?? throw Needed("--nonce"));

        // Commands trim a nonce before they commit it; libraries and MCP tools do not.
        return decision.ComputeHash() == committed ? decision : decision with { Nonce = ClawText.Trim(decision.Nonce) };
    }

    private static ArgumentException Needed(string option) =>
        new($"This vault has no decision for that commitment, so {option} is needed too.");
}
