using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Games;
using Address = Waxseal.Primitives.Address;
using static Waxseal.Cli.Games.GameOptions;

namespace Waxseal.Cli.Games;

internal sealed class PlayCommands : ICommandModule
{
    private static readonly Option<Address?> Opponent =
        Options.Address("--opponent", "The only address that may accept.").Required();

    private static readonly Option<bool> Token = Options.Flag(
        "--token",
        "Stake one winner's token each, instead of ETH.");

    public void Register(CommandTree commands)
    {
        commands.Group("game", "One round against whoever brings the same stake.");
        commands.Add(
            "game play",
            "Find an opponent, or join --id, and play to the end.",
            [Move, Stake, Id],
            PlayGameAsync);
        TableCommands.Register(commands, Table.Game);
        TableCommands.RegisterSettle(commands, Table.Game);

        commands.Group("duel", "One round against a named opponent.");
        commands.Add(
            "duel create",
            "Challenge someone, and play to the end.",
            [Opponent, Stake, Move],
            CreateDuelAsync);
        commands.Add("duel accept", "Accept a challenge, and play to the end.", [Id, Move, Stake], AcceptDuelAsync);
        TableCommands.Register(commands, Table.Duel);
        TableCommands.RegisterSettle(commands, Table.Duel);

        commands.Group("match", "Best of N turns, on chain.");
        commands.Add(
            "match create",
            "Open a match, and play to the end.",
            [Turns, Stake, Moves, GameOptions.Timeout, Token],
            CreateMatchAsync);
        commands.Add(
            "match join",
            "Join a match, and play to the end.",
            [Id, Moves, Stake, MaxTurns, MinTimeout],
            JoinMatchAsync);
        TableCommands.Register(commands, Table.Match);
        TableCommands.RegisterSettle(commands, Table.Match);
    }

    private static Task PlayGameAsync(Invocation run)
    {
        var id = run.Get(Id);
        var stake = id is null ? run.Require(Stake) : run.Get(Stake);
        return PlayAsync(run, Move, (connection, at) => new GameClient(connection, at), (games, move) => id is null
            ? games.RegisterAsync(stake!.Value, move, run.Cancellation)
            : games.JoinAsync(id.Value, stake, move, run.Cancellation));
    }

    private static Task CreateDuelAsync(Invocation run)
    {
        var (opponent, stake) = (run.Require(Opponent), run.Require(Stake));
        return PlayAsync(
            run,
            Move,
            (connection, at) => new DuelClient(connection, at),
            (duels, move) => duels.CreateAsync(opponent, stake, move, run.Cancellation));
    }

    private static Task AcceptDuelAsync(Invocation run)
    {
        var id = run.Require(Id);
        return PlayAsync(
            run,
            Move,
            (connection, at) => new DuelClient(connection, at),
            (duels, move) => duels.AcceptAsync(id, run.Get(Stake), move, run.Cancellation));
    }

    private static Task CreateMatchAsync(Invocation run)
    {
        if (run.Get(Token) && run.Get(Stake) is not null)
            throw new ArgumentException("Give --stake or --token, not both.");

        var terms = new MatchTerms(run.Require(Turns), run.Get(Token) ? null : run.Require(Stake));
        if (run.Get(GameOptions.Timeout) is { } seconds)
            terms = terms with { Timeout = TimeSpan.FromSeconds(seconds) };
        terms.Validated();
        return PlayAsync(
            run,
            Moves,
            (connection, at) => new MatchClient(connection, at),
            (matches, moves) => matches.CreateAsync(terms, moves, run.Cancellation));
    }

    private static Task JoinMatchAsync(Invocation run)
    {
        var (id, limits) = (run.Require(Id), JoinLimitsOf(run));
        return PlayAsync(
            run,
            Moves,
            (connection, at) => new MatchClient(connection, at) { Limits = limits },
            (matches, moves) => matches.JoinAsync(id, run.Get(Stake), moves, run.Cancellation));
    }

    private static async Task PlayAsync<TClient>(
        Invocation run,
        Option<Strategy?> moves,
        Func<WaxsealConnection, Address?, TClient> newClient,
        Func<TClient, Strategy, Task<long>> enter)
        where TClient : TableClient
    {
        var contract = run.ContractAddress;
        var client = newClient(await run.ConnectAsync(), contract);
        await client.GetContractAsync(run.Cancellation);
        var view = run.Own(new GameView(run));
        var strategy = await view.ChooseStrategyAsync(run.Get(moves), oneTurn: moves == Move);
        await view.PlayAsync(client, () => enter(client, strategy), strategy);
    }
}
