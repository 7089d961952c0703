using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Decisions;

/// <summary>
/// ClawCommit's four text files that show a deployment working: an address or a hash, then key=value lines.
/// </summary>
internal static class DeploymentProof
{
    /// <summary>A harmless decision to seal and open. Each text is one line, as the files need.</summary>
    public static Decision SampleDecision() =>
        Decision.Create("Does this deployment seal a decision and open it again?", "YES", "waxseal-deployment-proof");

    /// <returns>The paths written.</returns>
    public static IReadOnlyList<string> Write(string folder, DecisionCycle cycle, Network network, DateTimeOffset now)
    {
        var (decision, commit, reveal) = (cycle.Reveal.Decision, cycle.Commit, cycle.Reveal.Receipt);
        var contract = $"contract={commit.Contract}";
        var commitId = $"commit_id={commit.CommitId}";
        return
        [
            WriteFile("contract.txt", commit.Contract, network.AddressUrl(commit.Contract),
                $"network={network.Name}", $"chain_id={network.ChainId}"),
            WriteFile("deploy-tx.txt", cycle.Record.DeployTx, LinkTo(cycle.Record.DeployTx), contract),
            WriteFile("commit-tx.txt", commit.TxHash, LinkTo(commit.TxHash), contract, commitId, $"hash={commit.Hash}"),
            WriteFile("reveal-tx.txt", reveal.TxHash, LinkTo(reveal.TxHash), contract, commitId,
                $"prompt={decision.Prompt}", $"output={decision.Output}", $"model_version={decision.ModelVersion}",
                $"nonce={decision.Nonce}"),
        ];

        Uri? LinkTo(Hash32? transaction) => transaction is { } hash ? network.TransactionUrl(hash) : null;

        string WriteFile(string name, object? subject, Uri? explorer, params string[] facts)
        {
            var time = IsoTime.Format(now);
            string[] lines = [$"{subject}", .. facts, $"explorer={explorer}", $"generated_at={time}"];
            var path = Path.Combine(folder, name);
            AtomicFile.WriteAllText(path, string.Join('\n', lines) + "\n");
            return path;
        }
    }
}
