using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Games;
using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using static Waxseal.Cli.Games.GameOptions;

namespace Waxseal.Cli.Channels;

internal sealed class ChannelCommands : ICommandModule
{
    private static readonly Option<string?> Listen =
        Options.Text("--listen", "The one address to listen on. Port 0 takes any free port.", "host:port").Required();

    private static readonly Option<string?> Peer =
        Options.Text("--peer", "Where the host listens; or a ws:// or wss:// URL.", "host:port").Required();

    private static readonly Option<int?> Patience = new("--patience")
    {
        Description = "How long to wait for a silent opponent before forcing their move on chain. [default: 120]",
        HelpName = "seconds",
    };

    public void Register(CommandTree commands)
    {
        commands.Group("channel", "Best of N turns, off chain: three transactions whatever the length.");
        commands.Add(
            "channel host",
            "Open a channel, wait for a guest, and play to the end.",
            [Listen, Turns, Stake, Moves, GameOptions.Timeout, Patience],
            HostAsync);
        commands.Add(
            "channel join",
            "Join a host's channel, and play to the end.",
            [Peer, Moves, Stake, MaxTurns, MinTimeout, Patience],
            JoinAsync);
        TableCommands.Register(commands, Table.Channel);
        TableCommands.RegisterSettle(commands, Table.Channel);
    }

    private static async Task HostAsync(Invocation run)
    {
        var terms = new MatchTerms(run.Require(Turns), run.Require(Stake));
        terms = terms with { Timeout = Seconds(run, GameOptions.Timeout) ?? terms.Timeout };
        terms.Validated();
        // Before the stake, so that an address which cannot be had costs nothing.
        using var transport = WebSocketTransport.Listen(run.Require(Listen));
        await PlayAsync(run, transport, limits: null, async (channels, moves) =>
        {
            var id = await channels.OpenAsync(terms, transport, moves, run.Cancellation);
            run.Output.Progress($"Channel {id}: listening on {transport.Url.Host}:{transport.Url.Port}.");
            return id;
        });
    }

    private static async Task JoinAsync(Invocation run)
    {
        using var transport = WebSocketTransport.Dial(run.Require(Peer));
        await PlayAsync(
            run,
            transport,
            JoinLimitsOf(run),
            (channels, moves) => channels.AcceptAsync(transport, moves, run.Get(Stake), run.Cancellation));
    }

    private static async Task PlayAsync(
        Invocation run,
        IChannelTransport transport,
        JoinLimits? limits,
        Func<ChannelClient, Strategy, Task<long>> enter)
    {
        var contract = run.ContractAddress;
        var connection = await run.ConnectAsync();
        var channels = Seconds(run, Patience) is { } patience
            ? new ChannelClient(connection, contract) { Limits = limits, Patience = patience }
            : new ChannelClient(connection, contract) { Limits = limits };
        await channels.GetContractAsync(run.Cancellation);
        var view = run.Own(new GameView(run));
        var moves = await view.ChooseStrategyAsync(run.Get(Moves), oneTurn: false);
        long? id = null;
        using var lease = GameLease.Begin();
        try
        {
            id = await enter(channels, moves);
            var result = await channels.PlayToEndAsync(id.Value, transport, moves, view, run.Cancellation);
            view.ShowResult(result, connection.Player);
        }
        catch (Exception error)
        {
            // The view knows how long a player may stay away from a match that has no deadline on chain.
            var last = view.Forget() is [.., var seen] ? seen : null;
            id = last?.State.Id ?? id;
            if (last is { State.Phase: not GamePhase.Open } running)
            {
                run.Output.Progress(Interruption.Advice(running));
            }
            else if (error is OperationCanceledException stopped
                && await Interruption.WindUpAsync(run, channels, id, stopped) is { } result)
            {
                view.ShowResult(result, connection.Player);
                run.ExitCode = ExitCodes.Interrupted;
                return;
            }
            else if (id is not null)
            {
                run.Output.Progress($"Channel {id} holds your stake. Run `waxseal resume` to finish it.");
            }

            throw;
        }
    }

    private static TimeSpan? Seconds(Invocation run, Option<int?> option) =>
        run.Get(option) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
}
