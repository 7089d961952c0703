using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>Works out the last turn that was played, whose moves the contract clears as it scores them.</summary>
internal sealed class TurnHistory(Address player)
{
    private (int Turn, Move Move, int Lead)? _revealing;
    private PlayedTurn? _last;

    /// <summary>Notes the player's move in a turn that is being revealed.</summary>
    public void Remember(GameState game, Move own) => _revealing = (game.Turn, own, LeadIn(game));

    public PlayedTurn? LastTurnOf(GameState game)
    {
        if ((game.SeatOf(player)?.Move, game.SeatAgainst(player)?.Move) is ({ } own, { } other))
            _last = new PlayedTurn(game.Turn, own, other);
        else if (_revealing is var (turn, move, lead) && game.Turn == turn + 1)
            _last = PlayedTurn.Infer(turn, move, LeadIn(game) - lead);
        return _last;
    }

    private int LeadIn(GameState game) => game.SeatOf(player)!.Score - (game.SeatAgainst(player)?.Score ?? 0);
}
