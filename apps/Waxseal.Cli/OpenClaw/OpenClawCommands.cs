using System.CommandLine;
using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.OpenClaw;
using Waxseal.Primitives;
using static Waxseal.Cli.Decisions.DecisionOptions;

namespace Waxseal.Cli.OpenClaw;

/// <summary>Seals the verdict of a CI run's checks, and keeps a pull request's records.</summary>
internal sealed class OpenClawCommands : ICommandModule
{
    private static readonly Option<string?> Input =
        Options.Text("--input", "JSON with modelVersion, context and validations; - for stdin.", "file");

    private static readonly Option<long?> PullRequest =
        Options.Number("--pr", "The pull request whose record is meant.");

    private static readonly Option<string?> RecordFolder = Options.Text(
        "--record-dir", $"The folder of the records. [default: {PullRequestRecords.DefaultFolder}]", "folder");

    public void Register(CommandTree commands)
    {
        commands.Group("openclaw", "Seal the verdict of a CI run, or an OpenClaw agent's decision.");
        commands.Add("openclaw build", "Turn a run's checks into a decision.", [Input, JsonFile.Out], BuildAsync);
        commands.Add(
            "openclaw commit",
            "Seal a run's verdict. With --pr it writes pr-N-latest.json, which holds the secret.",
            [Input, Nonce, PullRequest, RecordFolder],
            CommitAsync);
        commands.Add(
            "openclaw reveal",
            "Open a verdict. With --pr it reads pr-N-latest.json, replays, and writes pr-N-revealed.json.",
            [PullRequest, RecordFolder, CommitId, Input, Nonce, ToLog],
            RevealAsync);
    }

    /// <summary>The digest has no nonce and the count of failures decides the output, so both are secrets.</summary>
    public static JsonObject JsonOf(OpenClawPayload payload, bool show) => payload.ToJson()
        .Hiding(show, "prompt", "output", "promptDigest", "context", "validations", "requiredFailureCount");

    private static async Task BuildAsync(Invocation run)
    {
        var outPath = JsonFile.OutPath(run, Input);
        var payload = await ReadAsync(run);
        JsonFile.Write(run, outPath, payload.ToJson());
        if (outPath is null && !run.Output.ShowsSecrets)
            run.Output.Warn("The payload is hidden. Give --out FILE to keep it, or --log-sensitive to see it.");
        var (json, lines) = DetailsOf(payload, run.Output);
        run.Output.Result(json, [.. lines, $"Prompt Digest: {json["promptDigest"]}", $"Prompt: {json["prompt"]}"]);
    }

    private static async Task CommitAsync(Invocation run)
    {
        var payload = await ReadAsync(run);
        var (nonce, details) = (ReadNonce(run), DetailsOf(payload, run.Output));
        if (RecordsOf(run) is not { } records)
        {
            await SealCommands.CommitAsync(run, payload.ToDecision(nonce ?? Nonces.Generate()), _ => details);
            return;
        }

        var (connection, eventName) = (await run.ConnectAsync(), run.Variable("GITHUB_EVENT_NAME") ?? "pull_request");
        var commit =
            await records.CommitAsync(connection, payload, nonce, eventName, run.ContractAddress, run.Cancellation);
        SealCommands.Print(run, connection.Network, commit, details);
    }

    private static async Task RevealAsync(Invocation run)
    {
        var records = RecordsOf(run);
        if (records is null == run.Get(CommitId) is null)
            throw new ArgumentException("Give either --pr N or --commit-id N.");
        if (records is null)
        {
            var payload = run.Get(Input) is null ? null : await ReadAsync(run);
            await SealCommands.RevealAsync(
                run, new(payload?.Prompt, payload?.Output, payload?.ModelVersion, run.Get(Nonce)));
        }
        else if (run.Get(Input) is not null || run.Get(Nonce) is not null)
        {
            throw new ArgumentException("With --pr the text comes from the record, so leave out --input and --nonce.");
        }
        else
        {
            await RevealRecordAsync(run, records);
        }
    }

    private static async Task RevealRecordAsync(Invocation run, PullRequestRecords records)
    {
        var reveal =
            await records.RevealAsync(await run.ConnectAsync(), run.Get(ToLog), run.ContractAddress, run.Cancellation);
        var (state, outcome, verdict) = (reveal.Commitment, reveal.Record, reveal.Verdict);
        var result = new RecordResult(
            state.CommitId, state.Hash, outcome.RevealTx, outcome.Output, records.RevealedPath);
        run.ExitCode = verdict.Verified ? ExitCodes.Done : ExitCodes.Refused;
        if (verdict.Reason is { } reason)
            run.Output.Warn($"It is revealed, but not verified. {reason}");
        run.Output.Result(
            ResultJson.Merge(result, verdict),
            $"Reveal Tx: {outcome.RevealTx}",
            $"On-chain verify: {outcome.OnchainVerify}",
            $"Replay: {outcome.Replay}",
            $"Decision: {outcome.Output}",
            $"Record: {records.RevealedPath}");
    }

    private static async Task<OpenClawPayload> ReadAsync(Invocation run)
    {
        var input = await JsonFile.ReadAsync(run, run.Require(Input));
        var payload = OpenClawPayload.Read(
            input["modelVersion"].NonBlank(), input["context"].Value, input["validations"].Value);
        if (payload.Warning is { } warning)
            run.Output.Warn(warning);
        return payload;
    }

    private static Details DetailsOf(OpenClawPayload payload, Output output) => new(
        JsonOf(payload, output.ShowsSecrets),
        $"Model: {payload.ModelVersion}",
        $"Decision: {output.Secret(payload.Output)}",
        $"Validations: {output.Secret(payload.Summary)}");

    private static PullRequestRecords? RecordsOf(Invocation run) => (run.Get(PullRequest), run.Get(RecordFolder)) switch
    {
        ({ } number, var folder) => new(run.PathOf(folder ?? PullRequestRecords.DefaultFolder), number),
        (null, null) => null,
        _ => throw new ArgumentException("--record-dir needs --pr N."),
    };

    private sealed record RecordResult(long CommitId, Hash32 Hash, Hash32? TxHash, string? Output, string Record);
}
