using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Games;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Primitives;
using static Waxseal.Cli.Arcade.ArcadeOptions;

namespace Waxseal.Cli.Arcade;

internal sealed class ArcadeMatchCommands : ICommandModule
{
    private const int DefaultLimit = 20;

    private static readonly Option<Address?> Opponent =
        Options.Address("--opponent", "The only address that may join. [default: anyone]");

    private static readonly Option<long?> Limit =
        Options.Number("--limit", $"The most to list. [default: {DefaultLimit}]");

    public void Register(CommandTree commands)
    {
        commands.Group("arcade", "NFTs that play one round, keep their record and win tickets.");
        commands.Add("arcade play", "Play the house.", [PieceId, Collection, GameOptions.Move], PlayHouseAsync);
        commands.Add(
            "arcade challenge",
            "Open a match, and play to the end.",
            [PieceId, Collection, GameOptions.Move, Opponent],
            ChallengeAsync);
        commands.Add(
            "arcade join",
            "Join a match, and play to the end.",
            [GameOptions.Id, PieceId, Collection, GameOptions.Move, GameOptions.MaxTurns, GameOptions.MinTimeout],
            JoinAsync);
        commands.Add("arcade settle", "Finish anyone's decided or expired match.", [GameOptions.Id], SettleAsync);
        commands.Add(
            "arcade history",
            "List the matches and moves of a player, or of --piece, newest first.",
            [PieceId, Collection, Player, Limit],
            HistoryAsync);
        TableCommands.Register(
            commands, Table.Arcade, "Take back your piece if you have not committed a move.");
    }

    private static Task PlayHouseAsync(Invocation run) => PlayAsync(run, async (arcade, piece, move) =>
    {
        var id = await arcade.ChallengeHouseAsync(piece, move, run.Cancellation);
        if (!arcade.Connection.IsLocal)
            run.Output.Progress(
                "Waiting for the house. If this stops, run `waxseal resume` within 256 blocks, or you lose.");
        return id;
    });

    private static Task ChallengeAsync(Invocation run) => PlayAsync(
        run, (arcade, piece, move) => arcade.ChallengeAsync(piece, run.Get(Opponent), move, run.Cancellation));

    private static Task JoinAsync(Invocation run)
    {
        var (id, limits) = (run.Require(GameOptions.Id), GameOptions.JoinLimitsOf(run));
        return PlayAsync(run, (arcade, piece, move) =>
            new ArcadeClient(arcade.Connection, run.ContractAddress) { Limits = limits }
                .JoinAsync(id, piece, move, run.Cancellation));
    }

    private static async Task PlayAsync(Invocation run, Func<ArcadeClient, Piece, Strategy, Task<long>> enter)
    {
        var (arcade, piece) = await run.WithPieceAsync(writes: true);
        var view = run.Own(new GameView(run));
        var strategy = await view.ChooseStrategyAsync(run.Get(GameOptions.Move), oneTurn: true);
        await view.PlayAsync(arcade, () => enter(arcade, piece, strategy), strategy);
        if (run.Output.IsJson || run.Cancellation.IsCancellationRequested)
            return;

        var record = await arcade.GetRecordAsync(piece, run.Cancellation);
        var tickets = await arcade.GetTicketsAsync(arcade.Connection.Player, run.Cancellation);
        run.Output.Line(
            $"Piece {piece.TokenId} has {ArcadeText.Tally(record)}. You have {ArcadeText.Tickets(tickets)}.");
    }

    private static async Task SettleAsync(Invocation run)
    {
        var id = run.Require(GameOptions.Id);
        var arcade = await run.WriterAsync();
        var game = await arcade.SettleAsync(id, run.Cancellation);
        var now = await arcade.Connection.GetTimeAsync(run.Cancellation);
        run.Output.Result(GameText.Json(game), GameText.Summary(game, now));
    }

    private static async Task HistoryAsync(Invocation run)
    {
        if (run.Get(PieceId) is null && run.Get(Collection) is null)
        {
            var (reader, player) = await run.ReaderAndPlayerAsync();
            await ShowAsync(run, reader, reader.GetPlayerHistoryAsync(player, run.Cancellation), _ => player);
            return;
        }

        if (run.Get(Player) is not null)
            throw new ArgumentException("Give --piece or --player, not both.");
        var (arcade, piece) = await run.WithPieceAsync(writes: false);
        await ShowAsync(run, arcade, arcade.GetPieceHistoryAsync(piece, run.Cancellation), match =>
            (match.CreatorPiece == piece ? match.State.Creator : match.State.Opponent!).Player);
    }

    private static async Task ShowAsync(
        Invocation run, ArcadeClient arcade, IAsyncEnumerable<ArcadeMatch> history, Func<ArcadeMatch, Address> sideOf)
    {
        var limit = (int)Math.Min(run.Get(Limit) ?? DefaultLimit, int.MaxValue);
        var matches = await history.Take(limit).ToListAsync(run.Cancellation);
        var now = await arcade.Connection.GetTimeAsync(run.Cancellation);
        run.Output.Result(
            new { matches = matches.Select(match => ArcadeText.Json(match, sideOf(match))) },
            matches.Select(match => ArcadeText.Line(match, sideOf(match), now)).DefaultIfEmpty("No matches."));
    }
}
