using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;
using static Waxseal.Cli.Wagers.WagerOptions;

namespace Waxseal.Cli.Wagers;

/// <summary>The commands that read wagers, or end them with no move.</summary>
internal sealed class WagerCommands : ICommandModule
{
    private const int DefaultLimit = 20;

    private static readonly Option<long?> Limit =
        Options.Number("--limit", $"The most to list. [default: {DefaultLimit}]");

    private static readonly Option<bool> Open = Options.Flag("--open", "Only those that can still be joined.");
    private static readonly Option<Address?> Player = Options.Address("--player", "Only those of this host or guest.");
    private static readonly Option<Address?> To = Options.Address("--to", "Who receives it. [default: you]");
    private static readonly Option<string?> Amount = Options.Text("--amount", "How much. [default: all]", "amount");

    public void Register(CommandTree commands)
    {
        commands.Add("wager list", "List the newest first.", [Limit, Open, Player], ListAsync);
        commands.Add("wager show", "Show where one stands, and its offer.", [Id, Offer], ShowAsync);
        commands.Add(
            "wager cancel",
            "Give notice on your offer; once that has run out, take the stake back.",
            [Id], CancelAsync);
        commands.Add(
            "wager settle", "End one that is past its deadline. It needs no secret.", [Id, Offer], SettleAsync);
        commands.Add("wager withdraw", "Collect what a wager could not pay you.", [Token, To, Amount], WithdrawAsync);
    }

    private static async Task ListAsync(Invocation run)
    {
        var (contract, player) = (run.ContractAddress, run.Get(Player));
        var connection = await run.ConnectReadOnlyAsync();
        var now = await connection.GetTimeAsync(run.Cancellation);
        var wagers = (await new WagerClient(connection, contract).ListAsync(run.Cancellation))
            .Where(wager => !run.Get(Open) || (wager.Phase == WagerPhase.Offered && wager.Deadline >= now))
            .Where(wager => player is null || player.Equals(wager.Terms.Host) || player.Equals(wager.Terms.Guest))
            .Take((int)Math.Min(run.Get(Limit) ?? DefaultLimit, int.MaxValue))
            .ToList();
        var views = new Dictionary<(Address?, Address), WagerView>();
        foreach (var terms in wagers.Select(wager => wager.Terms).DistinctBy(terms => (terms.Token, terms.Rules)))
            views[(terms.Token, terms.Rules)] = await WagerView.OfAsync(connection, terms, run.Cancellation);
        run.Output.Result(
            new { wagers = wagers.Select(wager => ViewOf(wager).Json(wager)) },
            wagers.Select(wager => ViewOf(wager).Summary(wager, now)).DefaultIfEmpty("None."));

        WagerView ViewOf(WagerState wager) => views[(wager.Terms.Token, wager.Terms.Rules)];
    }

    private static async Task ShowAsync(Invocation run)
    {
        var name = await NameAsync(run);
        var connection = await run.ConnectReadOnlyAsync();
        var wager = await name.ReadAsync(connection, run.Cancellation);
        var view = await WagerView.OfAsync(connection, wager.Terms, run.Cancellation);
        run.Output.Result(
            view.Json(wager),
            view.Summary(wager, await connection.GetTimeAsync(run.Cancellation)),
            wager.Phase == WagerPhase.Offered ? wager.Terms.ToOffer() : null);
    }

    private static async Task CancelAsync(Invocation run)
    {
        var (id, contract) = (run.Require(Id), run.ContractAddress);
        var connection = await run.ConnectAsync();
        var wager = await new WagerClient(connection, contract).CancelAsync(id, run.Cancellation);
        var view = await WagerView.OfAsync(connection, wager.Terms, run.Cancellation);
        run.Output.Result(
            view.Json(wager),
            wager.IsOver
                ? $"Wager {id}: {view.Standing(wager)}."
                : $"Wager {id} can still be joined until {wager.Deadline:u}, and you must then reveal. Leave "
                    + "`waxseal wager open` running, or run `waxseal resume`: either takes the stake back after that.");
    }

    private static async Task SettleAsync(Invocation run)
    {
        var name = await NameAsync(run);
        var connection = await run.ConnectAsync();
        var terms = name.Terms ?? (await name.ReadAsync(connection, run.Cancellation)).Terms;
        var wager = await name.ClientOn(connection).SettleAsync(terms, run.Cancellation);
        var view = await WagerView.OfAsync(connection, terms, run.Cancellation);
        run.Output.Result(
            new Dictionary<string, object?>(view.Json(wager)) { ["outcome"] = wager.OutcomeFor(connection.Player) },
            $"Wager {wager.Id}: {view.Standing(wager)}.");
    }

    private static async Task WithdrawAsync(Invocation run)
    {
        var contract = run.ContractAddress;
        var connection = await run.ConnectAsync();
        var (asset, to) = (
            await StakeAsset.ReadAsync(connection, run.Get(Token), run.Cancellation), run.Get(To) ?? connection.Player);
        var withdrawn = await new WagerClient(connection, contract)
            .WithdrawAsync(asset.Token, to, run.Get(Amount) is { } text ? asset.Parse(text) : null, run.Cancellation);
        run.Output.Result(
            new { withdrawn, to, asset.Token, asset.Symbol, asset.Decimals },
            withdrawn.IsZero ? $"No {asset.Symbol} is owed to you." : $"Withdrew {asset.Format(withdrawn)} to {to}.");
    }
}
