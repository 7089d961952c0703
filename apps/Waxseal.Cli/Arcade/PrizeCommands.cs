using System.CommandLine;
using Waxseal.Cli.Common;
using static Waxseal.Cli.Arcade.ArcadeOptions;

namespace Waxseal.Cli.Arcade;

internal sealed class PrizeCommands : ICommandModule
{
    private const long UsualPrice = 10;

    private static readonly Option<long?> MaxPrice =
        Options.Number("--max-price", $"The most tickets to pay. [default: {UsualPrice}]");

    private static readonly Option<long?> NewPrice =
        Options.Number("--set", "A new price, if you are the administrator.");

    public void Register(CommandTree commands)
    {
        commands.Add("arcade holdings", "Show tickets, monsters, ducks and open matches.", [Player], HoldingsAsync);
        commands.Add("arcade redeem", "Buy a rainbow duck with tickets.", [MaxPrice, To], RedeemAsync);
        commands.Add("arcade price", "Show or change the duck's price.", [NewPrice], PriceAsync);
    }

    private static async Task HoldingsAsync(Invocation run)
    {
        var (arcade, player) = await run.ReaderAndPlayerAsync();
        var holdings = await arcade.GetHoldingsAsync(player, run.Cancellation);
        var open = await arcade.GetOpenMatchesAsync(player, run.Cancellation);
        var unreturned = await arcade.GetUnreturnedPiecesAsync(player, run.Cancellation);
        var now = await arcade.Connection.GetTimeAsync(run.Cancellation);
        run.Output.Result(
            new
            {
                player,
                holdings.Tickets,
                holdings.Pieces,
                holdings.Prizes,
                openMatches = open.Select(match => ArcadeText.Json(match, player)),
                unreturned = unreturned.Select(ArcadeText.Json),
            },
            [
                $"Tickets:  {holdings.Tickets}",
                $"Monsters: {Listed(holdings.Pieces)}",
                $"Ducks:    {Listed(holdings.Prizes)}",
                .. open.Select(match => ArcadeText.Line(match, player, now)),
                .. unreturned.Select(piece => $"The arcade is keeping {piece} for `waxseal arcade retrieve`."),
            ]);

        static string Listed(IReadOnlyList<long> ids) => ids.Count == 0 ? "none" : string.Join(", ", ids);
    }

    private static async Task RedeemAsync(Invocation run)
    {
        var arcade = await run.WriterAsync();
        var owner = run.Get(To) ?? arcade.Connection.Player;
        var tokenId = await arcade.RedeemAsync(run.Get(MaxPrice) ?? UsualPrice, owner, run.Cancellation);
        var tickets = await arcade.GetTicketsAsync(arcade.Connection.Player, run.Cancellation);
        run.Output.Result(
            new { tokenId, owner, tickets },
            $"Rainbow duck {tokenId} belongs to {owner}. You have {ArcadeText.Tickets(tickets)} left.",
            $"See it with `waxseal arcade picture --prize {tokenId}`.");
    }

    private static async Task PriceAsync(Invocation run)
    {
        var arcade = await (run.Get(NewPrice) is null ? run.ReaderAsync() : run.WriterAsync());
        if (run.Get(NewPrice) is { } newPrice)
            await arcade.SetPriceAsync(newPrice, run.Cancellation);
        var price = await arcade.GetPriceAsync(run.Cancellation);
        run.Output.Result(new { price }, $"A duck costs {ArcadeText.Tickets(price)}.");
    }
}
