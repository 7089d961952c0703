using System.Text;
using System.Text.Json.Nodes;
using Waxseal.Cli.Batches;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Decisions.Batches;
using static Waxseal.Cli.Mcp.Parameter;
using static Waxseal.Cli.Mcp.SharedParameters;

namespace Waxseal.Cli.Mcp;

/// <summary>The tools for batches. Manifests stay beside the vault, filed by their hash, so no nonce travels.</summary>
internal static class BatchTools
{
    private const int MaxKeysNamed = 20;

    private static readonly Parameter BatchId = Integer("batch_id", "The id that batch_commit returned.").Required();

    private static readonly Parameter ManifestFile =
        Text("manifest_file", "For a batch sealed elsewhere: its manifest, inside the server's working folder.");

    public static IReadOnlyList<ToolDefinition> All { get; } =
    [
        new(
            "batch_commit",
            "Seals any number of decisions with one transaction. Each can later be proved or revealed on its own.",
            Effect.Adds,
            [
                List("decisions", "A decision's position, from 0, is its leaf index.", Group(
                    "", "One decision.", Prompt.Required(), Answer.Required(), NewNonce)).Required(),
                ModelVersion.Required(),
                .. Writing,
            ],
            CommitAsync),
        new("batch_get", "Shows a batch as its contract holds it.", Effect.None, [BatchId, .. Reading], GetAsync),
        new(
            "batch_reveal",
            "Publishes some decisions of a batch on chain, for ever. The others stay sealed.",
            Effect.Publishes,
            [
                BatchId,
                List("leaf_indexes", "The decisions to publish.", Integer("", "A leaf index.")).Required(),
                ManifestFile,
                ToLog,
                .. Writing,
            ],
            RevealAsync),
        new(
            "batch_proof",
            "Gives the proof of one decision, which discloses it and no other. It needs log_sensitive.",
            Effect.None,
            [BatchId, Integer("leaf_index", "The decision's position, from 0.").Required(), ManifestFile, .. Reading],
            ProveAsync),
        new(
            "batch_verify",
            "Checks a proof against a batch on chain.",
            Effect.None,
            [BatchId, Text("proof", "The JSON text of a proof.").Required(), .. Reading],
            VerifyAsync),
    ];

    private static async Task<JsonObject> CommitAsync(ToolCall call)
    {
        var model = call["model_version"].NonEmptyText();
        List<BatchEntry> entries =
        [
            .. call["decisions"].Items().Select(each =>
                new BatchEntry(each["prompt"].Text(), each["output"].Text(), each["nonce"].OptionalText())),
        ];
        if (entries.Count == 0)
            throw call["decisions"].Error("needs at least one decision");

        var connection = await call.ConnectToWriteAsync();
        var batch = await ClientOf(call, connection).SealAsync(entries, model, call.Cancellation);
        var receipt = batch.Receipt;
        var leftOut = call["decisions"].Items().SelectMany(each => each.Value.EnumerateObject())
            .Select(member => member.Name).Except(["prompt", "output", "nonce"]);
        return ResultJson.Merge(receipt.Batch, new SealedBatchResult(
            ClawValues.Id(receipt.BatchId),
            receipt.TxHash,
            connection.Network.TransactionUrl(receipt.TxHash),
            receipt.BlockNumber,
            $"{receipt.GasUsed}",
            receipt.Committer,
            receipt.Contract,
            connection.Network.Name,
            batch.ManifestPath,
            batch.GuessableNonces > 0 ? Note.GuessableNonce : null,
            [.. leftOut.Order(StringComparer.Ordinal).Take(MaxKeysNamed)]));
    }

    private static async Task<JsonObject> GetAsync(ToolCall call) =>
        JsonOf((await FindAsync(call, call.ConnectToReadAsync)).Batch);

    private static async Task<JsonObject> RevealAsync(ToolCall call)
    {
        int[] indexes = [.. call["leaf_indexes"].Items().Select(IndexOf)];
        if (indexes is [])
            throw call["leaf_indexes"].Error("needs at least one index");

        var (client, batch) = await FindAsync(call, call.ConnectToWriteAsync);
        var reveal = await client.RevealAsync(
            batch.BatchId, ManifestOf(call, client, batch), indexes, call.ToLog, progress: null, call.Cancellation);
        return ResultJson.Merge(JsonOf(batch), reveal);
    }

    private static async Task<JsonObject> ProveAsync(ToolCall call)
    {
        var index = IndexOf(call["leaf_index"]);
        if (!call.ShowsSecrets)
            throw call["log_sensitive"].Error("must be true, as a proof discloses its decision");

        var (client, batch) = await FindAsync(call, call.ConnectToReadAsync);
        var manifest = ManifestOf(call, client, batch);
        var proofs = await BatchManifest.ProveAsync(manifest, [index], progress: null, call.Cancellation);
        if (proofs[0].Root != batch.Root)
            throw call["manifest_file"].Error("is the manifest of another batch");

        var result = JsonOf(batch);
        result["proof"] = proofs[0].ToJson();
        return result;
    }

    private static async Task<JsonObject> VerifyAsync(ToolCall call)
    {
        var proof = call["proof"].As(text => LeafProof.Read(new MemoryStream(Encoding.UTF8.GetBytes(text))));
        var (batchId, client) = (call["batch_id"].WholeNumber(), ClientOf(call, await call.ConnectToReadAsync()));
        var found = await client.VerifyAsync(batchId, proof, call.Cancellation);
        var result = ResultJson.Merge(JsonOf(found.OnChain), found.Verdict);
        result["leafIndex"] = proof.LeafIndex;
        return result;
    }

    private static async Task<(BatchClient Client, BatchState Batch)> FindAsync(
        ToolCall call, Func<Task<WaxsealConnection>> connect)
    {
        var (batchId, client) = (call["batch_id"].WholeNumber(), ClientOf(call, await connect()));
        return (client, await client.GetAsync(batchId, call.Cancellation));
    }

    // The server's --contract is the one for single decisions.
    private static BatchClient ClientOf(ToolCall call, WaxsealConnection connection) =>
        new(connection, call.NamedContract ?? call.Run.Get(McpCommands.BatchContract));

    private static JsonObject JsonOf(BatchState batch)
    {
        var json = ResultJson.Merge(BatchResult.Of(batch));
        json["batchId"] = ClawValues.Id(batch.BatchId);
        return json;
    }

    private static int IndexOf(JsonField index) => (int)index.WholeNumber(int.MaxValue);

    private static string ManifestOf(ToolCall call, BatchClient client, BatchState batch) =>
        call["manifest_file"].IsAbsent
            ? client.FindManifest(batch)
                ?? throw call["manifest_file"].Error("is needed, as this server did not seal that batch")
            : call.PathOf("manifest_file");
}
