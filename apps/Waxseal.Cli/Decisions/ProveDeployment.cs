using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Deployment;
using Waxseal.Client;
using Waxseal.Client.Decisions;

namespace Waxseal.Cli.Decisions;

/// <summary><c>deploy --prove</c>: shows the new decision contract working, in ClawCommit's four proof files.</summary>
internal sealed class ProveDeployment : IDeployExtension
{
    private const string DefaultFolder = "deployment-proof";

    private static readonly Option<bool> Prove =
        Common.Options.Flag("--prove", "Then seal, open and replay a sample decision, and write the proof files.");

    private static readonly Option<string?> Folder =
        Common.Options.Text("--proof-dir", $"Where --prove writes. [default: {DefaultFolder}]", "folder");

    public IEnumerable<Option> Options => [Prove, Folder];

    public async Task<(string Key, object Json, string[] Lines)?> AfterDeployAsync(
        Invocation run, WaxsealConnection connection)
    {
        if (!run.Get(Prove))
            return null;

        var folder = Directory.CreateDirectory(run.PathOf(run.Get(Folder) ?? DefaultFolder)).FullName;
        var cycle = await new DecisionClient(connection)
            .CycleAsync(DeploymentProof.SampleDecision(), new() { AnyNonce = true }, run.Cancellation);
        if (cycle.Verdict.Reason is { } reason)
            throw new WaxsealException($"The contracts are deployed, but the proof failed. {reason}");

        var files = DeploymentProof.Write(folder, cycle, connection.Network, DateTimeOffset.UtcNow);
        var json = new DeploymentProofResult(
            cycle.Commit.CommitId, cycle.Commit.TxHash, cycle.Reveal.Receipt.TxHash, files);
        return ("proof", json, [.. CycleCommand.LinesOf(cycle), $"Proof files: {folder}"]);
    }
}
