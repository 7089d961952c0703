using System.Collections.Concurrent;
using System.Numerics;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>What one log does to one game.</summary>
/// <param name="Kind">The game's kind.</param>
/// <param name="Id">The game's id.</param>
/// <param name="Apply">From the game before the log, or null, to the game after it.</param>
internal sealed record LogStep(string Kind, long Id, Func<IndexedGame?, IndexedGame> Apply)
{
    /// <summary>The id of the game that was created before it, which must be known.</summary>
    public long? Follows { get; init; }
}

/// <summary>A log, with what is needed to make its step.</summary>
internal sealed record LogContext(FilterLog Log, long Block, DateTimeOffset Time, ChainFacts Facts)
{
    public Address Contract => Address.Parse(Log.Address);
}

/// <summary>
/// Turns logs into steps. The games' state comes from their events, so building an index needs no archive node; views
/// give only the few facts that no event holds.
/// </summary>
internal sealed partial class GameLogs
{
    private readonly Dictionary<(Address, Hash32), Func<LogContext, Task<LogStep>>> _handlers = [];
    private readonly WaxsealConnection _connection;
    private readonly GameContracts _contracts;

    public GameLogs(WaxsealConnection connection, GameContracts contracts)
    {
        (_connection, _contracts) = (connection, contracts);
        AddGames();
        AddDuels();
        AddMatches();
        AddChannels();
        AddWagers();
        AddArcade();
    }

    public Address[] Addresses => [.. _contracts.ByName.Values];

    public object?[] Topics => [_handlers.Keys.Select(key => key.Item2).Distinct().ToArray()];

    /// <summary>Whether it is about a game. One contract's topic can pass the filter with another's address.</summary>
    public bool Concerns(FilterLog log) => HandlerOf(log) is not null;

    /// <summary>The steps of some logs that all <see cref="Concerns"/> passes, in their order.</summary>
    public async Task<(LogContext At, LogStep Step)[]> ReadAsync(
        List<FilterLog> logs, CancellationToken cancellationToken)
    {
        var facts = new ChainFacts(_connection, cancellationToken);
        var blocks = new ConcurrentDictionary<long, BlockHeader>();
        await Parallel.ForEachAsync(
            logs.Select(log => (long)log.BlockNumber.Value).Distinct(),
            new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancellationToken },
            async (number, token) =>
                blocks[number] = await _connection.Node.GetBlockAsync(number, token).ConfigureAwait(false))
            .ConfigureAwait(false);

        return await Task.WhenAll(logs.Select(async log =>
        {
            var block = blocks[(long)log.BlockNumber.Value];
            if (Hash32.TryParse(log.BlockHash, out var hash) && hash != block.Hash)
                throw new WaxsealException($"The node gave logs of another block {block.Number} than its own.");
            var at = new LogContext(log, block.Number, block.Time, facts);
            return (at, await HandlerOf(log)!(at).ConfigureAwait(false));
        })).ConfigureAwait(false);
    }

    private static IndexedGame New(string kind, BigInteger id, string creator, LogContext at) => new()
    {
        Kind = kind,
        Contract = at.Contract,
        Id = (long)id,
        Creator = new(Address.Parse(creator)),
        Timeout = PlayDemand.StandardPhase,
        Deadline = at.Time + PlayDemand.StandardPhase,
        CreatedAt = at.Time,
    };

    private static LogStep Create(IndexedGame game, long firstId) =>
        new(game.Kind, game.Id, known => game.Require(known is null))
        {
            Follows = game.Id > firstId ? game.Id - 1 : null,
        };

    private static LogStep Change(string kind, BigInteger id, Func<IndexedGame, IndexedGame> change) =>
        new(kind, (long)id, game => change(game ?? throw new MissingLogsException(kind, (long)id)));

    private static Address? InvitedOf(string player) => Address.Zero == player ? (Address?)null : Address.Parse(player);

    private static DateTimeOffset TimeOf(BigInteger seconds) => DateTimeOffset.FromUnixTimeSeconds((long)seconds);

    private Func<LogContext, Task<LogStep>>? HandlerOf(FilterLog log) =>
        log.Topics is [var first, ..] && Hash32.TryParse($"{first}", out var topic)
        && Address.TryParse(log.Address, out var contract)
            ? _handlers.GetValueOrDefault((contract, topic))
            : null;

    private void On<TEvent>(string contract, Func<TEvent, LogContext, LogStep> step)
        where TEvent : IEventDTO, new() => OnAsking<TEvent>(contract, (e, at) => Task.FromResult(step(e, at)));

    private void OnAsking<TEvent>(string contract, Func<TEvent, LogContext, Task<LogStep>> step)
        where TEvent : IEventDTO, new()
    {
        if (_contracts.ByName.TryGetValue(contract, out var address))
            _handlers[(address, LogReader.TopicOf<TEvent>())] = at => step(at.Log.DecodeEvent<TEvent>().Event, at);
    }
}
