using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>
/// A kind of game that status, resume and withdraw cover.
/// </summary>
internal interface IGameKind : ILedgerKind
{
    /// <summary>The contract that runs it, as a deployment record names it.</summary>
    string ContractName { get; }

    /// <summary>The contract whose <c>owed</c> may hold a player's ETH; null if it pays none.</summary>
    string? PayingContract { get; }

    TableClient NewClient(WaxsealConnection connection, Address? contract);

    Task<GameState> GetAsync(WaxsealConnection connection, OpenGame game, CancellationToken cancellationToken);

    /// <summary>Plays a game that has an id to its end, and takes it off the ledger.</summary>
    Task<GameResult> ResumeAsync(
        WaxsealConnection connection,
        OpenGame game,
        Strategy strategy,
        IProgress<GameProgress>? progress,
        CancellationToken cancellationToken);
}

internal static class GameKinds
{
    public static IReadOnlyList<IGameKind> All => Installed<IGameKind>.All;

    public static TKind Of<TKind>() => All.OfType<TKind>().Single();

    public static IGameKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name == name)
        ?? throw new WaxsealException(
            $"The vault holds a '{name}', which this program cannot play. Use a newer Waxseal.");

    public static GameLedger LedgerOf(WaxsealConnection connection) => new(connection, Named);

    /// <inheritdoc cref="ILedgerKind.IsMissing"/>
    public static bool IsMissing(Exception error) =>
        error is NotAPlayerException or ContractRefusedException { ErrorName: "UnknownGame" or "UnknownDuel" };
}

/// <summary>The game exists, but the player has no seat in it.</summary>
internal sealed class NotAPlayerException(string message) : WaxsealException(message);

/// <summary>A kind of game whose client is a <see cref="TableClient"/>.</summary>
internal abstract class TableKind : IGameKind
{
    public abstract string Name { get; }

    public abstract string ContractName { get; }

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

    public bool IsMissing(Exception error) => GameKinds.IsMissing(error);

    public async Task<IReadOnlyList<long>> FindSeatsAsync(
        ChainConnection connection, Address contract, CancellationToken cancellationToken) =>
    [
        .. (await NewClient((WaxsealConnection)connection, contract).FindOpenAsync(cancellationToken)
                .ConfigureAwait(false))
            .Where(game => game.SeatOf(connection.Player) is not null)
            .Select(game => game.Id),
    ];

    public Task<GameState> GetAsync(WaxsealConnection connection, OpenGame game, CancellationToken cancellationToken) =>
        NewClient(connection, game.Contract).GetAsync(game.Id!.Value, cancellationToken);

    public virtual Task<GameResult> ResumeAsync(
        WaxsealConnection connection,
        OpenGame game,
        Strategy strategy,
        IProgress<GameProgress>? progress,
        CancellationToken cancellationToken) =>
        NewClient(connection, game.Contract).PlayToEndAsync(game.Id!.Value, strategy, progress, cancellationToken);
}
