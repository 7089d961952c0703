using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Cli.Decisions;
using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Gemini;

namespace Waxseal.Cli.Gemini;

/// <summary>Seals a Gemini answer with its generation settings. No command here calls a model.</summary>
internal sealed class GeminiCommands : ICommandModule
{
    private static readonly Option<string?> Preset = Options.Parsed<string?>(
        "--preset",
        "The model, without --model-version. [default: geminiPro]",
        "geminiPro|geminiFlash",
        GeminiEnvelope.ModelOf);

    private static readonly Option<string?> Config = Options.Text(
        "--generation-config", "JSON with temperature, topP, candidateCount, stopSequences, safetySettings.", "file");

    private static readonly Option<string?> Temperature =
        Options.Text("--temperature", "Wins over the file's. [default: 0.2, or 0.3 for Flash]", "number");

    private static readonly Option<string?> TopP =
        Options.Text("--top-p", "Wins over the file's. [default: 0.95, or 0.9 for Flash]", "number");

    private static readonly Option<string?> Tools =
        Options.Text("--tools", "A JSON array of the call's tools.", "file");

    private static readonly Option<string?> Template = Options
        .Text("--template", "The envelope. [default: v1, or v2 with --tools]", "v1|v2")
        .AcceptOnlyFromAmong("v1", "v2");

    private static readonly Option<string?> Strategy = Options
        .Text("--nonce-strategy", "A counted nonce can be guessed. [default: random]", "random|counter")
        .AcceptOnlyFromAmong("random", "counter");

    private static readonly Option<string?> CounterFile =
        Options.Text("--nonce-counter-file", $"The counter. [default: {NonceCounter.DefaultPath}]", "file");

    private static readonly Option[] Settings = [Preset, Config, Temperature, TopP, Tools, Template];

    public void Register(CommandTree commands)
    {
        Option[] toSeal = [.. DecisionOptions.Text, .. Settings, Strategy, CounterFile];
        commands.Group("gemini", "Seal a Gemini answer together with its generation settings.");
        commands.Add("gemini build", "Write the envelope and its hashes.", [.. toSeal, JsonFile.Out], BuildAsync);
        commands.Add("gemini commit", "Seal an answer in its envelope.", toSeal, CommitAsync);
        commands.Add(
            "gemini reveal",
            "Open a commitment. The text comes from the vault unless it is given.",
            [DecisionOptions.CommitId, DecisionOptions.ToLog, .. DecisionOptions.Text, .. Settings],
            RevealAsync);
        commands.Add("gemini audit", "Show a revealed answer's settings.", [DecisionOptions.CommitId], AuditAsync);
    }

    private static async Task BuildAsync(Invocation run)
    {
        var outPath = JsonFile.OutPath(run, Config, Tools, DecisionOptions.PromptFile, DecisionOptions.OutputFile);
        var decision = await ReadNewAsync(run);
        JsonFile.Write(run, outPath, GeminiResults.Of(decision, show: true)!);
        if (outPath is null && !run.Output.ShowsSecrets && run.Get(DecisionOptions.Nonce) is null)
            run.Output.Warn("The nonce is not kept. Give --out FILE, or use `waxseal gemini commit`.");

        var (json, lines) = DetailsOf(decision, run.Output.ShowsSecrets)!;
        run.Output.Result(json, [$"Hash: {json["chainHash"]}", .. lines, $"Nonce: {json["nonce"]}"]);
    }

    private static async Task CommitAsync(Invocation run)
    {
        var decision = await ReadNewAsync(run);
        await SealCommands.CommitAsync(run, decision, committed => DetailsOf(committed, run.Output.ShowsSecrets));
    }

    private static async Task RevealAsync(Invocation run)
    {
        var given = await DecisionOptions.ReadAsync(run);
        if (given.Prompt is not null)
            given = await WrapAsync(run, given);
        else if (Array.Find(Settings, option => run.Parsed.GetResult(option) is not null) is { } setting)
            throw new ArgumentException($"{setting.Name} needs the prompt too. Leave both out to use the vault.");

        await SealCommands.RevealAsync(run, given, decision => DetailsOf(decision, show: true));
    }

    private static async Task AuditAsync(Invocation run)
    {
        var commitId = run.Require(DecisionOptions.CommitId);
        var client = new DecisionClient(await run.ConnectReadOnlyAsync(), run.ContractAddress);
        var audit = GeminiResults.AuditOf(await client.GetAsync(commitId, run.Cancellation));
        var members = ResultJson.Merge(audit, audit["gemini"])
            .Where(each => each is { Key: not "gemini", Value: not null });
        run.Output.Result(audit, members.Select(each => $"{each.Key}: {TextOf(each.Value!)}"));

        static string TextOf(JsonNode value) =>
            value.GetValueKind() == JsonValueKind.String ? $"{value}" : value.ToJsonString(WaxsealJson.Stored);
    }

    private static async Task<Decision> ReadNewAsync(Invocation run)
    {
        var given = await DecisionOptions.ReadAsync(run);
        var decision = DecisionOptions.NewFrom(given.Prompt is null or "" ? given : await WrapAsync(run, given));
        if (given.Nonce is not null || run.Get(Strategy) != "counter")
            return decision;

        var counter = run.PathOf(run.Get(CounterFile) ?? NonceCounter.DefaultPath);
        return decision with { Nonce = await NonceCounter.NextAsync(counter, run.Cancellation) };
    }

    private static async Task<PartialDecision> WrapAsync(Invocation run, PartialDecision given)
    {
        var model = given.ModelVersion ?? run.Get(Preset) ?? GeminiEnvelope.ModelOf(null);
        var isV2 = run.Get(Template) is { } name ? name == "v2" : run.Get(Tools) is not null;
        var template = isV2 ? GeminiTemplate.V2 : GeminiTemplate.V1;
        var config = await JsonFile.ReadAsync(run, run.Get(Config));
        var tools = await JsonFile.ReadAsync(run, run.Get(Tools), "tools");
        var settings = GeminiSettings.Read(config.Value, model, template, tools.Value);
        settings = settings with
        {
            Temperature = DecimalOf(Temperature) ?? settings.Temperature,
            TopP = DecimalOf(TopP) ?? settings.TopP,
        };
        return given with { Prompt = new GeminiEnvelope(given.Prompt!, model, settings).Text, ModelVersion = model };

        string? DecimalOf(Option<string?> option) =>
            run.Get(option) is { } number ? GeminiSettings.FormatNumber(number, option.Name) : null;
    }

    private static Details? DetailsOf(Decision decision, bool show) =>
        GeminiResults.Of(decision, show) is { } json ? new(json, $"Expanded Hash: {json["expandedHash"]}") : null;
}
