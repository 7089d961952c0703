using Waxseal.Client;
using Waxseal.Client.Arcade;
using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Client.Wagers;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>One side of a pairing: the calls that an application makes to play it, and what it has noted.</summary>
internal sealed class Seat(Pairing pairing, bool isHost, Wire wire, World world, Func<ChainGame?> findGame)
    : IProgress<GameProgress>, IProgress<WagerState>
{
    public Pairing Pairing => pairing;

    public bool IsHost => isHost;

    public PlayerSpec Player => isHost ? pairing.Host : pairing.Guest;

    /// <summary>The game that the host has opened, once that is confirmed.</summary>
    public ChainGame? Game => findGame();

    /// <summary>The id that the client has reported.</summary>
    public long? Id { get; set; }

    public bool HasBegun { get; set; }

    public bool IsDone { get; set; }

    /// <summary>Whether it is time to stake: the host's hour has come, or the guest has a game to join.</summary>
    public bool IsDue(TimeSpan now) => isHost ? now >= pairing.At : Game is { IsJoined: false, IsEnded: false };

    public void Report(GameProgress value) => Id = value.State.Id;

    public void Report(WagerState value) => Id = value.Id;

    /// <summary>Plays it out, and stakes first unless its id is given.</summary>
    public async Task<GameOutcome?> PlayAsync(WaxsealConnection connection, Process process, long? id)
    {
        if (pairing.Kind != GameKind.Wager)
        {
            var playing = id is null
                ? EnterAndPlayAsync(connection, process)
                : PlayOnAsync(connection, process, id.Value);
            return (await playing).Outcome;
        }

        var (client, move) = (new WagerClient(connection), (uint)Player.Move);
        var wager = new NewWager(pairing.Stake) { Timeout = Fault.Phase };
        if (!pairing.IsOpen)
            wager = wager with { Opponent = world.AddressOf(pairing.Guest.Identity) };
        Id = id;
        return (await (id is not null ? client.PlayToEndAsync(id.Value)
            : isHost ? client.OpenAndPlayAsync(wager, move, this)
            : client.JoinAndPlayAsync(Game!.Offer!, new(pairing.Stake), move, this))).Outcome;
    }

    private async Task<GameResult> EnterAndPlayAsync(WaxsealConnection connection, Process process)
    {
        var (stake, move) = (pairing.Stake, Player.Move);
        var terms = new MatchTerms(pairing.Turns, stake) { Timeout = Fault.Phase };
        var (guest, piece) = (world.AddressOf(pairing.Guest.Identity), world.Pieces[Player.Identity]);
        var id = isHost ? 0 : Game!.Id;
        return await ((pairing.Kind.Name, isHost) switch
        {
            ("game", true) => new GameClient(connection).PlayAsync(stake, move, this),
            ("game", false) => JoinAndPlayAsync(new GameClient(connection).JoinAsync(id, stake)),
            ("duel", true) => new DuelClient(connection).CreateAndPlayAsync(guest, stake, move, this),
            ("duel", false) => new DuelClient(connection).AcceptAndPlayAsync(id, move, stake, this),
            ("match", true) => new MatchClient(connection).CreateAndPlayAsync(terms, move, this),
            ("match", false) => new MatchClient(connection).JoinAndPlayAsync(id, move, stake, this),
            ("channel", true) => new ChannelClient(connection).HostAsync(terms, wire.Listen(process), move, this),
            ("channel", false) => new ChannelClient(connection).JoinAsync(wire.Dial(process), move, stake, this),
            (_, true) => PlayOnAsync(connection, process, await new ArcadeClient(connection).ChallengeAsync(piece)),
            (_, false) => JoinAndPlayAsync(new ArcadeClient(connection).JoinAsync(id, piece)),
        });

        async Task<GameResult> JoinAndPlayAsync(Task joining)
        {
            await joining;
            return await PlayOnAsync(connection, process, id);
        }
    }

    private Task<GameResult> PlayOnAsync(WaxsealConnection connection, Process process, long id)
    {
        Id = id;
        return pairing.Kind.Name switch
        {
            "game" => new GameClient(connection).PlayToEndAsync(id, Player.Move),
            "duel" => new DuelClient(connection).PlayToEndAsync(id, Player.Move),
            "match" => new MatchClient(connection).PlayToEndAsync(id, Player.Move),
            "channel" => new ChannelClient(connection)
                .PlayToEndAsync(id, isHost ? wire.Listen(process) : wire.Dial(process), Player.Move),
            _ => new ArcadeClient(connection).PlayToEndAsync(id, Player.Move),
        };
    }
}
