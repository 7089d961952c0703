using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;
using Outputs = System.Collections.Generic.Dictionary<string, object>;

namespace Waxseal.Cli.GitHubAction;

/// <summary>The GitHub Action's step. Its inputs come in variables, so no shell sees them.</summary>
internal sealed class ActionCommand : ICommandModule
{
    public void Register(CommandTree commands) =>
        commands.Add("github-action", "Runs the GitHub Action's step.", [], RunAsync).Hidden = true;

    private static async Task RunAsync(Invocation run)
    {
        var workflow = new Workflow(run);
        try
        {
            workflow.Mask(workflow.Input("private-key"));
            workflow.Mask(workflow.Input("rpc-url"));
            await using var file = workflow.OpenOutputs();
            var step = new Step(run, workflow);
            var outputs = await (workflow.Required("action").ToUpperInvariant() switch
            {
                "COMMIT" => step.CommitAsync(),
                "REVEAL" => step.RevealAsync(),
                "VERIFY" => step.VerifyAsync(),
                _ => throw new FormatException("The input action must be commit, reveal or verify."),
            });
            foreach (var (name, value) in outputs)
            {
                await file.WriteAsync(Workflow.OutputOf(name, value));
                run.Output.Line($"{name}: {(name == "nonce" && !step.ShowsSecrets ? Output.Redacted : value)}");
            }
        }
        catch (Exception error)
        {
            workflow.Tell("error", Failures.MessageOf(error));
            run.ExitCode = Failures.ExitCodeOf(error);
        }
    }

    private sealed class Step(Invocation run, Workflow workflow)
    {
        private readonly Address _contract =
            Invocation.ParseAddress("The input contract-address", workflow.Required("contract-address"));

        public bool ShowsSecrets { get; } = workflow.Flag("log-sensitive");

        private long CommitId => JsonField.Of(workflow.Required("commit-id"), "commit-id").WholeNumber();

        public async Task<Outputs> CommitAsync()
        {
            var given = await ReadTextAsync(workflow.Input("nonce") ?? Nonces.Generate());
            var decision = new Decision(
                given.Prompt is { Length: > 0 } prompt ? prompt : throw Workflow.Missing("prompt"),
                given.Output is { Length: > 0 } output ? output : throw Workflow.Missing("output"),
                workflow.Required("model-version"),
                given.Nonce!);
            var client = new DecisionClient(await ConnectToWriteAsync(), _contract);
            (var receipt, decision) =
                await client.SealAsync(decision, anyNonce: workflow.Input("nonce") is null, run.Cancellation);
            if (decision.Nonce != given.Nonce && !ShowsSecrets)
                workflow.Mask(decision.Nonce);
            var outputs = OutputsOf(receipt);
            outputs["nonce"] = decision.Nonce;
            return outputs;
        }

        public async Task<Outputs> RevealAsync()
        {
            var given = await ReadTextAsync(workflow.Input("nonce"));
            var (commitId, toLog) = (CommitId, workflow.Flag("to-log"));
            var client = new DecisionClient(await ConnectToWriteAsync(), _contract);
            var reveal = await client.RevealGivenAsync(
                commitId, given, toLog, name => $"the input {name}", run.Cancellation);
            return With(reveal.Verdict, OutputsOf(reveal.Receipt));
        }

        public async Task<Outputs> VerifyAsync()
        {
            var (commitId, connection) = (CommitId, await run.ConnectReadOnlyAsync(Target()));
            var check = await new DecisionClient(connection, _contract).VerifyAsync(commitId, run.Cancellation);
            return With(check.Verdict, new()
            {
                ["commit-id"] = commitId,
                ["hash"] = check.Commitment.Hash,
                ["committer"] = check.Commitment.Committer,
            });
        }

        private Outputs With(Verdict verdict, Outputs outputs)
        {
            if (verdict.Reason is { } reason)
                workflow.Tell("warning", reason);
            outputs["verified"] = verdict.Verified ? "true" : "false";
            return outputs;
        }

        private static Outputs OutputsOf(DecisionReceipt receipt) => new()
        {
            ["commit-id"] = receipt.CommitId,
            ["hash"] = receipt.Hash,
            ["committer"] = receipt.Committer,
            ["tx-hash"] = receipt.TxHash,
        };

        private async Task<PartialDecision> ReadTextAsync(string? nonce)
        {
            workflow.Mask(ShowsSecrets ? null : nonce);
            var (prompt, output) = (await workflow.TextAsync("prompt"), await workflow.TextAsync("output"));
            return new(prompt, output, workflow.Input("model-version"), nonce);
        }

        private Task<WaxsealConnection> ConnectToWriteAsync()
        {
            var (allowed, key) = (workflow.Flag("allow-mainnet-writes"), Workflow.VariableOf("private-key"));
            return run.Variable([key, .. Signers.KeyVariables]) is null
                ? throw Workflow.Missing("private-key")
                : run.ConnectAsync(Target(), options => options with { AllowMainnetWrites = allowed }, [key]);
        }

        // With nothing named, the chain is BNB Smart Chain, as in ClawCommit's action.
        private ChainTarget Target()
        {
            var url = workflow.Input("rpc-url");
            var isNamed = (url ?? run.Variable("WAXSEAL_RPC_URL")) is not null;
            return ChainTarget.Of(run, url, workflow.Input("network") ?? (isNamed ? null : "bsc"));
        }
    }
}
