using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.OpenClaw;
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
        var decision = payload.ToDecision(ReadNonce(run) ?? Nonces.Generate());

        // Opened now, so that a path that cannot be written costs no gas.
        var records = RecordsOf(run);
        using var file = records is null ? null : new AtomicFile(records.LatestPath);
        var connection = await run.ConnectAsync();
        (var receipt, decision) =
            await SealCommands.CommitAsync(run, connection, decision, _ => DetailsOf(payload, run.Output));
        var eventName = run.Variable("GITHUB_EVENT_NAME") ?? "pull_request";
        if (records is not null)
            Save(file!, records.Latest(payload, decision.Nonce, receipt, connection.Network, eventName));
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
        var latest = await JsonFile.ReadAsync(run, records.LatestPath);
        var record = CycleRecord.Parse(latest.Value.GetRawText());
        var commitId = latest["commitId"].WholeNumber();
        var contract = run.ContractAddress ?? record.Contract;
        using var file = new AtomicFile(records.RevealedPath);

        var connection = await run.ConnectAsync();
        if (record.ChainId is { } chainId && chainId != connection.Network.ChainId)
            throw new WaxsealException($"The record is for chain {chainId}, but the node is on {connection.Network}.");

        // A job that is run again finds its commitment open, and has only the record left to write.
        var client = new DecisionClient(connection, contract);
        var state = await client.GetAsync(commitId, run.Cancellation);
        var given = new GivenText(record.Prompt, record.Output, record.ModelVersion, record.Nonce);
        var toLog = run.Get(ToLog);
        if (state.Decision is not { } open)
            await Opening.RunAsync(client, commitId, given, toLog, name => $"the record's {name}", run.Cancellation);
        else if (given != new GivenText(open.Prompt, open.Output, open.ModelVersion, open.Nonce))
            throw new WaxsealException($"Commitment {commitId} is already open, and its text is not the record's.");

        var outcome = await ChainRecord.ReadAsync(connection, contract, commitId, run.Cancellation);
        Save(file, PullRequestRecords.Revealed(latest, outcome, state.RevealedAt ?? DateTimeOffset.UtcNow));
        var verified = outcome is { OnchainVerify: "true", Replay: "verified" };
        run.ExitCode = verified ? ExitCodes.Done : ExitCodes.Refused;
        var txHash = outcome.RevealTx;
        run.Output.Result(
            new { commitId, state.Hash, txHash, outcome.Output, verified, record = records.RevealedPath },
            $"Reveal Tx: {txHash}",
            $"On-chain verify: {outcome.OnchainVerify}",
            $"Replay: {outcome.Replay}",
            $"Decision: {outcome.Output}",
            $"Record: {records.RevealedPath}");
    }

    private static async Task<OpenClawPayload> ReadAsync(Invocation run)
    {
        var input = await JsonFile.ReadAsync(run, run.Require(Input));
        var payload = OpenClawPayload.Read(input["modelVersion"], input["context"], input["validations"]);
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

    private static void Save(AtomicFile file, string text)
    {
        file.Stream.Write(Encoding.UTF8.GetBytes(text));
        file.Commit();
    }
}
