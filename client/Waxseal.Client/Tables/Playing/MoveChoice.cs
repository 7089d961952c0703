using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>A strategy's answer for one turn, which is kept in case the commitment has to be made again.</summary>
internal sealed class MoveChoice : IDisposable
{
    private readonly CancellationTokenSource _turnOver;

    public MoveChoice(Strategy strategy, GameProgress game, CancellationToken cancellationToken)
    {
        _turnOver = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        (Turn, Move) = (game.State.Turn, AskAsync(strategy, game, _turnOver.Token));
    }

    public int Turn { get; }

    public Task<Move> Move { get; }

    /// <summary>Whether the last round stopped for want of the answer.</summary>
    public bool IsAwaited { get; set; }

    /// <summary>The strategy threw, which trying again would not mend.</summary>
    public bool HasFailed => Move.IsFaulted || Move.IsCanceled;

    public void Dispose()
    {
        _turnOver.Cancel();
        _turnOver.Dispose();
    }

    private static async Task<Move> AskAsync(Strategy strategy, GameProgress game, CancellationToken turnOver)
    {
        var move = await strategy.ChooseAsync(game, turnOver).ConfigureAwait(false);
        return Enum.IsDefined(move)
            ? move
            : throw new ArgumentException($"A move is 1 (rock), 2 (paper) or 3 (scissors), not {(byte)move}.");
    }
}
