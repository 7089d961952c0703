using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>What can be done with a game, a duel, a match, an arcade match or a channel without playing it.</summary>
public interface IGameClient
{
    /// <summary>The <see cref="GameState.Kind"/> of its games.</summary>
    string Kind { get; }

    /// <summary>The chain and the player.</summary>
    WaxsealConnection Connection { get; }

    /// <summary>The contract's address, once its code is seen to be the expected one.</summary>
    Task<Address> GetContractAsync(CancellationToken cancellationToken = default);

    /// <inheritdoc cref="TableClient.GetAsync(long, CancellationToken)"/>
    Task<GameState> GetAsync(long id, CancellationToken cancellationToken = default);

    /// <summary>
    /// The games that pass a filter, newest first. They are read a page at a time, as they are asked for.
    /// </summary>
    IAsyncEnumerable<GameState> ListAsync(GameFilter filter, CancellationToken cancellationToken = default);

    /// <summary>Confirmed events with a cursor after each, and word of any reorganisation that undoes some.</summary>
    /// <param name="id">One game, to be watched until it ends; null for every game, until cancelled.</param>
    /// <param name="after">The cursor of the last update that was handled; null to begin with the first event.</param>
    /// <param name="cancellationToken">Stops watching.</param>
    IAsyncEnumerable<LogUpdate<GameEvent>> WatchAsync(
        long? id, LogCursor? after, CancellationToken cancellationToken = default);

    /// <inheritdoc cref="TableClient.CancelAsync"/>
    Task<GameState> CancelAsync(long id, CancellationToken cancellationToken = default);

    /// <summary>
    /// Pays out a game that is decided or past its deadline, and says in which transaction. Anyone may; a finished one
    /// is left as it is.
    /// </summary>
    Task<Settlement> PayOutAsync(long id, CancellationToken cancellationToken = default);

    /// <summary>Collects whatever a finished game of the player's left undelivered, and gives its result.</summary>
    /// <exception cref="ArgumentException">It is not finished, or the player is not in it.</exception>
    Task<GameResult> CollectAsync(GameState game, CancellationToken cancellationToken = default);
}
