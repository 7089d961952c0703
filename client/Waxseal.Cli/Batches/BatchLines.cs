using Waxseal.Cli.Common;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Batches;

/// <summary>What the batch commands print for people. Scripts written for ClawCommit parse these labels.</summary>
internal static class BatchLines
{
    public static string[] Of(BatchSummary batch) =>
    [
        $"Model version: {batch.ModelVersion}",
        $"Leaf count: {batch.LeafCount}",
        $"Root: {batch.Root}",
        $"Canonical manifest hash: {batch.ManifestHash}",
    ];

    public static string[] Of(LeafProof proof) =>
        [$"Leaf index: {proof.LeafIndex}", $"Leaf hash: {proof.LeafHash}", $"Root: {proof.Root}"];

    public static void WarnOfGuessableNonces(this Invocation run, int count, BatchSummary batch)
    {
        if (count > 0)
        {
            run.Output.Warn(
                $"The nonce looks guessable in {count} of {batch.LeafCount} rows, so a short decision may be worked out "
                + "from its hash. Leave the nonces out and build with --generate-nonces.");
        }
    }
}
