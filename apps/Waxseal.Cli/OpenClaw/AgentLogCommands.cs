using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Decisions.OpenClaw;

namespace Waxseal.Cli.OpenClaw;

/// <summary>Takes an OpenClaw agent's log of a decision to the chain.</summary>
internal sealed class AgentLogCommands : ICommandModule
{
    private static readonly Option<string?> Input =
        Options.Text("--input", "The agent's log of one decision; - for stdin.", "file").Required();

    private static readonly Option<bool> RunCycle = new("--run-decision-cycle", "--clawcommit")
    {
        Description = "Go on to commit, reveal and replay the decision.",
    };

    // ClawCommit's converter needs the path of its own schema. Accepted so that its callers keep working.
    private static readonly Option<string?> Schema = new("--schema") { Hidden = true };

    private static readonly Option<string?> DecisionJson =
        Options.Text("--decision-json", "A file from `openclaw convert`, whose fields win over the options.", "file");

    public void Register(CommandTree commands)
    {
        commands.Add(
            "openclaw convert",
            "Turn an agent's log into a decision, in a Gemini envelope if the model is Gemini.",
            [Input, JsonFile.Out, RunCycle, Schema, .. CycleCommand.RunOptions],
            ConvertAsync);
        commands.Add(
            "openclaw attest",
            "Commit a converted decision, reveal it at once and replay it.",
            [DecisionJson, .. DecisionOptions.Text, .. CycleCommand.RunOptions],
            AttestAsync);
    }

    private static async Task ConvertAsync(Invocation run)
    {
        if (run.Get(Schema) is not null)
            run.Output.Warn("--schema is not read. The log is checked against the built-in rules alone.");

        var outPath = JsonFile.OutPath(run, Input);
        var converted = OpenClawRun.Read((await JsonFile.ReadAsync(run, run.Require(Input))).Value);
        var (decision, file) = (converted.Decision, converted.File);
        JsonFile.Write(run, outPath, file);
        if (run.Get(RunCycle))
        {
            await CycleCommand.RunAsync(run, decision, anyNonce: false);
            return;
        }

        var hash = decision.ComputeHash();
        file["hash"] = $"{hash}";
        run.Output.Result(
            ResultJson.Merge(file).Hiding(run.Output.ShowsSecrets, "prompt", "output", "nonce", "metadata", "gemini"),
            $"Model: {decision.ModelVersion}",
            $"Provider: {file["metadata"]!["provider"]}",
            $"Hash: {hash}");
    }

    private static async Task AttestAsync(Invocation run)
    {
        var given = await DecisionOptions.ReadAsync(run);
        var file = await JsonFile.ReadAsync(run, run.Get(DecisionJson));
        var nonce = file["nonce"].OptionalText() ?? given.Nonce;
        var decision = DecisionOptions.NewFrom(new(
            file["prompt"].OptionalText() ?? given.Prompt,
            file["output"].OptionalText() ?? given.Output,
            file["modelVersion"].OptionalText() ?? given.ModelVersion,
            nonce));
        await CycleCommand.RunAsync(run, decision, anyNonce: nonce is null);
    }
}
