using System.CommandLine;
using System.Globalization;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Decisions;

/// <summary><c>decision show</c> and <c>decision list</c>. Neither needs a key.</summary>
internal sealed class ViewCommands : ICommandModule
{
    private static readonly Option<Address?> Committer =
        Options.Address("--committer", "Only this account's.");

    private static readonly Option<bool> Unopened = Options.Flag("--unopened", "Only those that are still sealed.");
    private static readonly Option<long?> FromId = Options.Number("--from-id", "Start at this id. [default: 0]");
    private static readonly Option<long?> Limit = Options.Number("--limit", "Stop after this many.");

    public void Register(CommandTree commands)
    {
        commands.Add("decision show", "Show one commitment.", [DecisionOptions.CommitId], ShowAsync);
        commands.Add(
            "decision list",
            "List everyone's commitments, sealed ones included.",
            [Committer, Unopened, FromId, Limit],
            ListAsync);
    }

    public static string TimeOf(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    private static async Task ShowAsync(Invocation run)
    {
        var commitId = run.Require(DecisionOptions.CommitId);
        var client = new DecisionClient(await run.ConnectReadOnlyAsync(), run.ContractAddress);
        var state = await client.GetAsync(commitId, run.Cancellation);
        var stored = await client.FindReadableAsync(state.Hash, run.Cancellation);
        var text = state.Decision ?? (stored is null ? null : new Decision(
            run.Output.Secret(stored.Prompt),
            run.Output.Secret(stored.Output),
            stored.ModelVersion,
            run.Output.Secret(stored.Nonce)));

        run.Output.Result(
            ResultJson.Merge(
                CommitmentResult.Of(state, inVault: stored is not null),
                new ShownText(state.Contract, text?.Prompt, text?.Output, text?.ModelVersion, text?.Nonce)),
            [
                $"Commit ID: {state.CommitId}",
                $"Contract: {state.Contract}",
                $"Hash: {state.Hash}",
                $"Committer: {state.Committer}",
                $"Committed: {TimeOf(state.CommittedAt)}",
                $"State: {StateOf(state, stored is not null)}",
                state.RevealedAt is { } revealedAt ? $"Revealed: {TimeOf(revealedAt)}" : null,
                .. text is null ? [] : LinesOf(text),
            ]);
    }

    public static string[] LinesOf(Decision text) =>
        [$"Prompt: {text.Prompt}", $"Output: {text.Output}", $"Model: {text.ModelVersion}", $"Nonce: {text.Nonce}"];

    private static async Task ListAsync(Invocation run)
    {
        var client = new DecisionClient(await run.ConnectReadOnlyAsync(), run.ContractAddress);
        var contract = await client.GetAddressAsync(run.Cancellation);
        var states = client.ListAsync(run.Get(Committer), run.Get(FromId) ?? 0, run.Cancellation)
            .Where(state => !(run.Get(Unopened) && state.IsRevealed))
            .Take((int)Math.Min(run.Get(Limit) ?? int.MaxValue, int.MaxValue));

        var commitments = new List<CommitmentResult>();
        var unopened = 0;
        await foreach (var state in states)
        {
            var inVault = await client.FindReadableAsync(state.Hash, run.Cancellation) is not null;
            if (commitments.Count == 0)
                run.Output.Line($"{"ID",6}  {"Committed",-20}  {"Committer",-42}  State");
            run.Output.Line(
                $"{state.CommitId,6}  {TimeOf(state.CommittedAt)}  {state.Committer}  {StateOf(state, inVault)}");
            unopened += state.IsRevealed ? 0 : 1;
            commitments.Add(CommitmentResult.Of(state, inVault));
        }

        run.Output.Result(
            new ListResult(contract, unopened, commitments),
            $"{commitments.Count} listed on {contract}, {unopened} still sealed.");
    }

    private static string StateOf(CommitmentState state, bool inVault) => state.Disclosure switch
    {
        Disclosure.Kept => "revealed",
        Disclosure.Logged => "revealed to the log",
        _ => inVault ? "sealed, in this vault" : "sealed",
    };
}
