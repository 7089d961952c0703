using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Games;

/// <summary>The list, show, cancel and settle commands, which the kinds of game share.</summary>
internal static class TableCommands
{
    private const int DefaultLimit = 20;

    private static readonly Option<long?> Limit = Options.Number(
        "--limit",
        $"The most to list. [default: {DefaultLimit}]");
    private static readonly Option<bool> Open = Options.Flag("--open", "Only those that can still be joined.");
    private static readonly Option<Address?> Player = Options.Address("--player", "Only those of this player.");

    public static void Register(
        CommandTree commands, Table kind, string cancelling = "Take back your stake if nobody has joined.")
    {
        commands.Add($"{kind.Name} list", "List the newest first.", [Limit, Open, Player], run => ListAsync(run, kind));
        commands.Add($"{kind.Name} show", "Show where one stands.", [GameOptions.Id], run => ShowAsync(run, kind));
        commands.Add(
            $"{kind.Name} cancel",
            $"{cancelling} Without --id, from the one that you have open.",
            [GameOptions.Id],
            run => CancelAsync(run, kind));
    }

    public static void RegisterSettle(CommandTree commands, Table kind) => commands.Add(
        $"{kind.Name} settle",
        "Pay out one that is decided or past its deadline. It needs no secret.",
        [GameOptions.Id],
        run => SettleAsync(run, kind));

    private static async Task SettleAsync(Invocation run, Table kind)
    {
        var (id, contract) = (run.Require(GameOptions.Id), run.ContractAddress);
        var connection = await run.ConnectAsync();
        var client = kind.NewClient(connection, contract);
        var (game, hash) = await client.PayOutAsync(id, run.Cancellation);
        var result = game.SeatOf(connection.Player) is null ? null : await client.CollectAsync(game, run.Cancellation);
        var json = result is null ? GameText.Json(game) : GameText.Json(result);
        (json["txHash"], json["gasUsed"], json["gasCost"]) = (hash, run.Gas.GasUsed, run.Gas.Cost);
        run.Output.Result(
            json,
            result is null ? GameText.Summary(game, now: default) : GameText.Ending(result, connection.Player),
            hash is null ? "It was settled already." : $"Settled in {hash}.",
            result is null ? null : GameText.Share(result, connection.Player),
            result is null ? null : GameText.OwedHint(result),
            run.Gas.Line);
    }

    private static async Task ListAsync(Invocation run, Table kind)
    {
        var contract = run.ContractAddress;
        var filter = new GameFilter { Player = run.Get(Player), IsJoinable = run.Get(Open) };
        var connection = await run.ConnectReadOnlyAsync();
        var now = await connection.GetTimeAsync(run.Cancellation);
        var games = await kind.NewClient(connection, contract).ListAsync(filter, run.Cancellation)
            .Take((int)Math.Min(run.Get(Limit) ?? DefaultLimit, int.MaxValue))
            .ToListAsync(run.Cancellation);
        run.Output.Result(
            new { games = games.Select(GameText.Json) },
            games.Select(game => GameText.Summary(game, now)).DefaultIfEmpty("None."));
    }

    private static async Task ShowAsync(Invocation run, Table kind)
    {
        var (id, contract) = (run.Require(GameOptions.Id), run.ContractAddress);
        var connection = await run.ConnectReadOnlyAsync();
        var game = await kind.NewClient(connection, contract).GetAsync(id, run.Cancellation);
        run.Output.Result(
            GameText.Json(game),
            GameText.Summary(game, await connection.GetTimeAsync(run.Cancellation)),
            Describe("Creator", game.Creator),
            Describe("Opponent", game.Opponent));

        static string? Describe(string role, Seat? seat) => seat is null ? null
            : $"  {role,-9}{seat.Player}  score {seat.Score}, "
                + (seat.Move is { } move ? GameText.Word(move) : seat.HasCommitted ? "move sealed" : "no move");
    }

    private static async Task CancelAsync(Invocation run, Table kind)
    {
        var contract = run.ContractAddress;
        var connection = await run.ConnectAsync();
        var id = run.Get(GameOptions.Id);
        if (id is null)
        {
            var open = (await new PlayerGames(connection) { Contract = contract }.ListAsync(run.Cancellation))
                .Where(game => game.Kind == kind.Name && game.State?.Phase == GamePhase.Open)
                .Where(game => contract is null || game.Contract == contract.Value)
                .ToList();
            (id, contract) = open is [var only]
                ? (only.Id, only.Contract)
                : throw new ArgumentException(
                    $"You have {open.Count} open to cancel. Name one with --id.");
        }

        var client = kind.NewClient(connection, contract);
        var cancelled = await client.CancelAsync(id!.Value, run.Cancellation);
        var result = await client.CollectAsync(cancelled, run.Cancellation);
        GameText.Show(run, result, connection.Player);
    }
}
