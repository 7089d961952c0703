using System.Numerics;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>What happened in a game.</summary>
public enum GameEventKind
{
    /// <summary>A player opened it.</summary>
    Created,

    /// <summary>The second player took their seat.</summary>
    Joined,

    /// <summary>A player sealed a move.</summary>
    Committed,

    /// <summary>A player revealed a move.</summary>
    Revealed,

    /// <summary>It paid out, or was cancelled.</summary>
    Ended,
}

/// <summary>One confirmed step of a game.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="GameId">In which game.</param>
/// <param name="Player">Who did it; null when the game ends.</param>
/// <param name="Move">The move that was revealed.</param>
/// <param name="Turn">The turn of a commitment or a reveal, from 1; otherwise null.</param>
/// <param name="Block">The block that it is in.</param>
/// <param name="TransactionHash">The transaction that it is in.</param>
public sealed record GameEvent(
    GameEventKind Kind, long GameId, Address? Player, Move? Move, int? Turn, long Block, Hash32 TransactionHash)
{
    /// <summary>
    /// When a game ends, the finished game, with its <see cref="GameState.Winner"/> and <see cref="GameState.Payout"/>.
    /// It is null for any other event, and if a reorganisation has just undone the end.
    /// </summary>
    public GameState? State { get; init; }
}

/// <summary>
/// Says which of a contract's events stand for which <see cref="GameEventKind"/>. Each is indexed by id first.
/// </summary>
internal sealed class GameEventMap
{
    private readonly Dictionary<Hash32, (GameEventKind Kind, Func<FilterLog, Details> Read)> _readers = [];

    public Hash32[] Topics => [.. _readers.Keys];

    public GameEventMap With<TEvent>(GameEventKind kind, Func<TEvent, Details> read)
        where TEvent : IEventDTO, new()
    {
        _readers.Add(LogReader.TopicOf<TEvent>(), (kind, log => read(log.DecodeEvent<TEvent>().Event)));
        return this;
    }

    /// <returns>Null for any other event.</returns>
    public GameEvent? Read(FilterLog log)
    {
        if (log.Topics.Length == 0 || !_readers.TryGetValue(Hash32.Parse($"{log.Topics[0]}"), out var reader))
            return null;

        var details = reader.Read(log);
        return new GameEvent(
            reader.Kind,
            (long)details.Id,
            details.Player is null ? null : Address.Parse(details.Player),
            (Move?)details.Move,
            reader.Kind is GameEventKind.Committed or GameEventKind.Revealed ? (int)(details.Turn ?? 1) : null,
            (long)log.BlockNumber.Value,
            Hash32.Parse(log.TransactionHash));
    }

    public sealed record Details(BigInteger Id, string? Player = null, byte? Move = null, BigInteger? Turn = null);
}
