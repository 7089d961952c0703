using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>The client's own kinds of game.</summary>
internal static class GameKinds
{
    public static IEnumerable<TableKind> All => Installed<IGameKind>.All.OfType<TableKind>();

    public static TKind Of<TKind>() => All.OfType<TKind>().Single();

    /// <returns>Null for a kind of the user's, or of a newer release.</returns>
    public static TableKind? Named(string name) => All.FirstOrDefault(kind => kind.Name == name);
}

/// <summary>The game exists, but the player has no seat in it.</summary>
internal sealed class NotAPlayerException(string message) : WaxsealException(message);

/// <summary>A kind of game whose client is a <see cref="TableClient"/>.</summary>
internal abstract class TableKind : IGameKind
{
    public abstract string Name { get; }

    /// <summary>The contract that runs it, as a deployment record names it.</summary>
    public abstract string ContractName { get; }

    /// <summary>The contract whose <c>owed</c> may hold a player's ETH; null if it pays none.</summary>
    public virtual string? PayingContract => ContractName;

    public abstract GameEventMap Events { get; }

    public abstract TableClient NewClient(WaxsealConnection connection, Address? contract);

    // A sponsor's transaction may carry other players' games too.
    public virtual long IdOf(ChainConnection connection, Address contract, TransactionReceipt receipt) =>
        receipt.Logs
            .Where(log => contract == log.Address)
            .Select(Events.Read)
            .First(each =>
                each is { Kind: GameEventKind.Created or GameEventKind.Joined }
                && connection.Player.Equals(each.Player))!
            .GameId;

    public virtual bool IsMissing(Exception exception) =>
        exception is NotAPlayerException or ContractRefusedException { ErrorName: "UnknownGame" };

    // A simulation sees transactions that are not mined yet, so it can find the game further on than a read does.
    // One on a node that lags can find it further back, before the player had a seat.
    public virtual bool IsRace(ContractRefusedException revert) => revert.ErrorName
        is "WrongPhase" or "AlreadyCommitted" or "AlreadyRevealed" or "DeadlinePassed" or "DeadlineNotPassed"
        or "NotRegisteredPlayer";

    public async Task<object> PlayAsync(ChainConnection connection, OpenGame game, CancellationToken cancellationToken)
    {
        var strategy = StrategyOf(connection, game) ?? Strategy.Random;
        return await ResumeAsync((WaxsealConnection)connection, game, strategy, progress: null, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>The moves that the vault keeps for a game, if any.</summary>
    public static Strategy? StrategyOf(ChainConnection connection, OpenGame game)
    {
        try
        {
            return game.Plan is null ? null : Strategy.Parse(game.Plan);
        }
        catch (FormatException)
        {
            connection.Logger.LogWarning("The vault's moves for {Game} are damaged, and were passed over.", game);
            return null;
        }
    }

    public async Task<IReadOnlyList<long>> FindGameIdsAsync(
        ChainConnection connection, Address contract, CancellationToken cancellationToken) =>
    [
        .. (await NewClient((WaxsealConnection)connection, contract).FindOpenAsync(cancellationToken)
                .ConfigureAwait(false))
            .Where(game => game.SeatOf(connection.Player) is not null)
            .Select(game => game.Id),
    ];

    public virtual Task<GameState> GetAsync(
        WaxsealConnection connection, OpenGame game, CancellationToken cancellationToken) =>
        NewClient(connection, game.Contract).GetAsync(game.Id!.Value, cancellationToken);

    public virtual Task<GameResult> ResumeAsync(
        WaxsealConnection connection,
        OpenGame game,
        Strategy strategy,
        IProgress<GameProgress>? progress,
        CancellationToken cancellationToken) =>
        NewClient(connection, game.Contract).PlayToEndAsync(game.Id!.Value, strategy, progress, cancellationToken);
}
