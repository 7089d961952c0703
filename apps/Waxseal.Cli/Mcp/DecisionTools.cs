using System.Text.Json.Nodes;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Decisions;
using static Waxseal.Cli.Mcp.SharedParameters;

namespace Waxseal.Cli.Mcp;

/// <summary>The tools for one plain decision.</summary>
internal static class DecisionTools
{
    private static readonly Parameter[] NewText =
        [Prompt.Required(), Answer.Required(), ModelVersion.Required(), NewNonce];

    public static IReadOnlyList<ToolDefinition> All { get; } =
    [
        new(
            "commit",
            "Seals a decision: only its hash goes on chain. The server keeps the text and the nonce for the reveal.",
            Effect.Adds,
            [.. NewText, .. Writing],
            call => call.CommitAsync(ReadNew(call))),
        new(
            "reveal",
            "Publishes a sealed decision on chain, for ever. commit_id is enough if this server sealed it.",
            Effect.Publishes,
            [CommitId, Prompt, Answer, ModelVersion, .. Revealing],
            RevealAsync),
        new(
            "verify",
            "Checks that a revealed decision is the one that was sealed.",
            Effect.None,
            [CommitId, .. Reading],
            VerifyAsync),
        new(
            "get_commitment",
            "Shows a commitment, with its text once that is revealed.",
            Effect.None,
            [CommitId, .. Reading],
            GetAsync),
        new(
            "compute_hash",
            "Hashes a decision without any chain. Nothing is kept, a generated nonce included.",
            Effect.None,
            NewText,
            call => Task.FromResult(ComputeHash(call))),
    ];

    private static Decision ReadNew(ToolCall call) => new(
        call["prompt"].NonEmptyText(),
        call["output"].NonEmptyText(),
        call["model_version"].NonEmptyText(),
        call.Nonce ?? Nonces.Generate());

    private static JsonObject ComputeHash(ToolCall call)
    {
        var nonce = call.Nonce ?? Nonces.Generate();
        var decision = new Decision(call["prompt"].Text(), call["output"].Text(), call["model_version"].Text(), nonce);
        const string Algorithm = "keccak256(abi.encode(prompt, output, modelVersion, nonce))";
        return ResultJson.Merge(
            ResultJson.Of(decision, call.ShowsSecrets),
            new HashResult(decision.ComputeHash(), Algorithm, Note.NothingKept));
    }

    private static async Task<JsonObject> RevealAsync(ToolCall call) => (await call.RevealAsync(
        call["prompt"].OptionalText(), call["output"].OptionalText(), call["model_version"].OptionalText())).Result;

    private static async Task<JsonObject> VerifyAsync(ToolCall call)
    {
        var (commitId, connection) = (call.CommitId, await call.ConnectToReadAsync());
        var check = await new DecisionClient(connection, call.Contract).VerifyAsync(commitId, call.Cancellation);
        var (state, verdict, replayHash) = (check.Commitment, check.Verdict, check.ReplayHash);
        var decision = state.Decision ?? throw new WaxsealException(verdict.Reason!);
        var message = verdict.Reason ?? "The revealed text is what was sealed.";
        return ResultJson.Merge(
            StateResult.Of(state, connection.Network),
            decision,
            verdict,
            new VerifyResult(
                state.Hash, replayHash, check.ContractVerified, replayHash == state.Hash, check.IsKnownCode, message));
    }

    private static async Task<JsonObject> GetAsync(ToolCall call)
    {
        var (commitId, connection) = (call.CommitId, await call.ConnectToReadAsync());
        var client = new DecisionClient(connection, call.Contract);
        var state = await client.GetAsync(commitId, call.Cancellation);
        var stored = await client.FindReadableAsync(state.Hash, call.Cancellation);
        var result = ResultJson.Merge(
            StateResult.Of(state, connection.Network),
            ResultJson.Of(state.Decision ?? stored ?? new("", "", "", ""), call.ShowsSecrets || state.IsRevealed));
        result["inVault"] = stored is not null;
        return result;
    }
}
