using Microsoft.Extensions.Logging.Abstractions;
using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Channels;

/// <summary>A real seat that always plays rock, and says only what a test tells it to.</summary>
internal sealed class ScriptedOpponent : IAsyncDisposable
{
    private readonly Queue<TurnMessage> _unsent = [];
    private readonly PeerConnection _line;
    private int _sent;
    private int _heard;

    private ScriptedOpponent(Pairing pairing, OfferMessage offer, IChannelTransport? transport)
    {
        (Pairing, Exchange) = (pairing, new Exchange(pairing, Position.Start, _ => Task.CompletedTask));
        _line = new PeerConnection(
            transport, pairing.IsHost, offer, Task.FromResult(pairing), TimeProvider.System, NullLogger.Instance);
    }

    public Pairing Pairing { get; }

    public Exchange Exchange { get; }

    /// <summary>Every turn that it has held with both signatures, and its own move there.</summary>
    public List<(Contracts.MatchChannel.ContractDefinition.SignedTurn Turn, SealedMove Move)> Held { get; } = [];

    public static async Task<ScriptedOpponent> TakeSeatAsync(
        ChannelClient client, long id, IChannelTransport? transport)
    {
        var (table, player) = (client.Table, client.Table.Connection.Player);
        var game = await table.GetAsync(id);
        var listing = (await table.Ledger.ListAsync(default)).Single(each => each.Id == id);
        var key = await new ChannelSeat(table.Connection, listing).FindKeyAsync(default);
        var keys = (await table.QueryAsync(game.Contract, id, null, default)).Keys;
        var (isHost, opponent) = (game.Creator.Player == player, game.SeatAgainst(player)!.Player);
        var pairing = new Pairing(table.DomainOf(game), isHost, player, opponent, key!, keys, game.Turns);
        var offer = OfferMessage.Of(table.Connection.Network.ChainId, game.Contract, id);
        return new ScriptedOpponent(pairing, offer, transport);
    }

    /// <summary>
    /// Plays fairly until it has sent this many messages in all, and has heard the answer to the last.
    /// </summary>
    public async Task PlayAsync(int messages)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        var answers = Math.Min(messages + 1, 3 * Pairing.Turns);
        while (true)
        {
            await Exchange.ChooseAsync(Move.Rock);
            foreach (var message in Exchange.TakeMessages())
                _unsent.Enqueue(message);
            for (; _heard > 0 && _sent < messages && _unsent.TryDequeue(out var next); _sent++)
                Send(next);
            if (_heard >= answers && _sent == messages)
                return;

            if (await _line.Inbox.ReadAsync(limit.Token) is { } heard
                && await Exchange.ReceiveAsync(heard) == Reception.Accepted)
            {
                _heard++;
                if (heard is SignMessage)
                    Held.Add((Exchange.ToSignedTurn(), Exchange.Current.Own!));
            }
        }
    }

    public void Send(TurnMessage message) => _line.Send(message);

    public ValueTask DisposeAsync() => _line.DisposeAsync();
}
