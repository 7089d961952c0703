using System.CommandLine;
using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Batches;

/// <summary>The batch commands that need no chain.</summary>
internal sealed class ManifestCommands : ICommandModule
{
    private static readonly Option<string?> In =
        Options.Text("--in", "Rows with prompt, output and nonce, as NDJSON or a JSON array; - for stdin.", "file")
            .Required();

    private static readonly Option<string?> ManifestOut =
        Options.Text("--out", "Where to write the manifest. Keep it: nothing can be revealed without it.", "file")
            .Required();

    private static readonly Option<string?> ModelVersion =
        Options.Text("--model-version", "The model that made every decision.").Required();

    private static readonly Option<bool> GenerateNonces =
        Options.Flag("--generate-nonces", "Give a random nonce to each row that has none.");

    private static readonly Option<string?> ProofOut = Options.Text("--out", "Where to write the proof.", "file");

    private static readonly Option<bool> Force =
        Options.Flag("--force", "Replace whatever is at --out, even the only copy of another batch's nonces.");

    public void Register(CommandTree commands)
    {
        commands.Group("batch", "Seal any number of decisions with one transaction, and open each on its own.");
        commands.Add(
            "batch build",
            "Hash a file of decisions into a manifest.",
            [In, ManifestOut, ModelVersion, GenerateNonces, Force],
            BuildAsync);
        commands.Add("batch root", "Recompute a manifest's root and hash.", [BatchOptions.Manifest], RootAsync);
        commands.Add(
            "batch proof",
            "Write the proof of one decision, which discloses it and no other.",
            [BatchOptions.Manifest, BatchOptions.LeafIndex, ProofOut, Force],
            ProofAsync);
    }

    private static async Task BuildAsync(Invocation run)
    {
        var (inPath, outPath) = (run.Require(In), run.Require(ManifestOut));
        if (outPath == "-")
            throw new ArgumentException("A manifest holds every secret of its batch, so --out must name a file.");

        await using var input = run.OpenInterruptibly(inPath);
        var options = new BatchBuildOptions
        {
            GenerateNonces = run.Get(GenerateNonces),
            Overwrite = run.Get(Force),
            InputName = BatchOptions.NameOf(inPath),
            Progress = run.ProgressBar(),
        };
        var built = await BatchManifest.BuildAsync(
            input, run.PathOf(outPath), run.Require(ModelVersion), options, run.Cancellation);

        var (batch, generatedNonces, guessableNonces) = built;
        run.Output.ClearStatus();
        if (built.UnsealedKeys.Count > 0)
            run.Output.Warn(
                $"Only prompt, output and nonce are sealed. Left out: {BatchLines.Keys(built.UnsealedKeys)}.");
        if (guessableNonces > 0)
            run.Output.Warn(
                $"The nonce looks guessable in {guessableNonces} of {batch.LeafCount} rows, so a short decision may be "
                + "worked out from its hash. Leave the nonces out and have them generated (--generate-nonces).");
        if (generatedNonces > 0)
            run.Output.Progress(
                $"Nonces generated: {generatedNonces}. The manifest is their only copy, so keep it safe.");

        run.Output.Result(
            ResultJson.Merge(
                batch, new BuildResult(run.PathOf(outPath), generatedNonces, guessableNonces, built.UnsealedKeys)),
            [$"Manifest: {outPath}", .. BatchLines.Of(batch)]);
    }

    private static async Task RootAsync(Invocation run)
    {
        using var manifest = run.OpenManifest();
        var batch = await manifest.VerifyAsync(run.Cancellation);
        run.Output.ClearStatus();
        run.Output.Result(batch, [.. BatchLines.Of(batch), "Root matches."]);
    }

    private static async Task ProofAsync(Invocation run)
    {
        var index = run.Require(BatchOptions.LeafIndex);
        var outPath = run.Get(ProofOut) is { } path and not "-" ? path : null;
        if (outPath is null && !run.Output.ShowsSecrets)
            throw new ArgumentException(
                "A proof discloses its decision. Give --out FILE, or --log-sensitive to print it.");

        using var manifest = run.OpenManifest();
        var proof = (await manifest.ProveAsync([index], run.Cancellation))[0];
        run.Output.ClearStatus();
        if (outPath is null)
        {
            // Characters that could drive a terminal come out as JSON escapes, so this is still a valid proof.
            var file = proof.ToJson();
            run.Output.Result(JsonNode.Parse(file)!, file.TrimEnd('\n').Split('\n'));
            return;
        }

        proof.Save(run.PathOf(outPath), run.Get(Force));
        run.Output.Result(
            new ProofResult(proof.LeafIndex, proof.LeafHash, proof.Root, proof.ManifestHash, run.PathOf(outPath)),
            [$"Proof: {outPath}", .. BatchLines.Of(proof)]);
    }
}
