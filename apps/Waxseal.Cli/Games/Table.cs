using Waxseal.Client;
using Waxseal.Client.Arcade;
using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Games;

/// <summary>A kind of game, for the commands that the kinds share.</summary>
/// <param name="Name">Its command, which is also its <see cref="GameState.Kind"/>.</param>
/// <param name="NewClient">Makes its client, for a given contract or else the recorded one.</param>
internal sealed record Table(string Name, Func<WaxsealConnection, Address?, IGameClient> NewClient)
{
    public static Table Game { get; } = new("game", (connection, at) => new GameClient(connection, at));

    public static Table Duel { get; } = new("duel", (connection, at) => new DuelClient(connection, at));

    public static Table Match { get; } = new("match", (connection, at) => new MatchClient(connection, at));

    public static Table Arcade { get; } = new("arcade", (connection, at) => new ArcadeClient(connection, at));

    public static Table Channel { get; } = new("channel", (connection, at) => new ChannelClient(connection, at));
}
