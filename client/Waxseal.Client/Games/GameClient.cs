using System.Numerics;
using Waxseal.Client.Chain;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>One round against whoever brings the same stake. An address is in one such game at a time.</summary>
/// <param name="connection">The chain and the player.</param>
/// <param name="contract">The <c>Game</c> contract; by default, the recorded one.</param>
public sealed class GameClient(WaxsealConnection connection, Address? contract = null)
    : TableClient(connection, contract, GameKinds.Of<GameKind>())
{
    /// <summary>Joins the game that is waiting at this stake, or else opens one.</summary>
    /// <param name="stake">In wei; at least 0.01 ether.</param>
    /// <param name="cancellationToken">Stops waiting. A stake already sent stays in the vault, to be resumed.</param>
    /// <returns>The game's id.</returns>
    public Task<long> RegisterAsync(BigInteger stake, CancellationToken cancellationToken = default) =>
        RegisterAsync(stake, strategy: null, cancellationToken);

    /// <summary>
    /// Joins one game, if it is for <paramref name="stake"/>. Null pays any, on a dev or test network only.
    /// </summary>
    public Task JoinAsync(long id, BigInteger? stake = null, CancellationToken cancellationToken = default) =>
        JoinAsync(id, stake, strategy: null, cancellationToken);

    /// <summary>Registers at a stake in wei, and plays to the end.</summary>
    public Task<GameResult> PlayAsync(
        BigInteger stake,
        Strategy move,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        EnterAndPlayAsync(() => RegisterAsync(stake, move, cancellationToken), move, progress, cancellationToken);

    /// <summary>Registers at a stake, and keeps the move in the vault for whoever resumes the game.</summary>
    public Task<long> RegisterAsync(
        BigInteger stake, Strategy? strategy, CancellationToken cancellationToken = default) =>
        EnterAsync(
            game => TransactionRequest.Of(game, new RegisterFunction { AmountToSend = stake }),
            strategy,
            cancellationToken);

    /// <summary>Joins one game, and keeps the move in the vault for whoever resumes it.</summary>
    /// <returns>The game's id.</returns>
    public Task<long> JoinAsync(
        long id, BigInteger? stake, Strategy? strategy, CancellationToken cancellationToken = default) =>
        TakeSeatAsync(
            id,
            stake,
            game => TransactionRequest.Of(
                game.Contract, new RegisterFunction { GameId = id, AmountToSend = game.Stake }),
            strategy,
            cancellationToken);

    private protected override async Task<IReadOnlyList<GameState>> FindOpenAsync(
        Address contract, long first, long end, CancellationToken cancellationToken)
    {
        var mine = new GetMyActiveGameIdFunction { FromAddress = Connection.Player };
        var id = await Connection.QueryAsync<GetMyActiveGameIdFunction, BigInteger>(contract, mine, cancellationToken)
            .ConfigureAwait(false);
        return id.IsZero ? [] : [await GetAsync((long)id, cancellationToken).ConfigureAwait(false)];
    }

    // The first reveal restarts the clock.
    private protected override PlayDemand DemandOf(Address contract, int turns, TimeSpan phase, TimeSpan wait) =>
        PlayDemand.Of(contract, turns, phase, wait) with { Duration = wait + (3 * phase) };

    private protected override async Task<GameState> ReadAsync(
        Address contract, long id, long? block, CancellationToken cancellationToken)
    {
        var view = await Connection
            .QueryAsync<TableOfFunction, TableOfOutputDTO>(contract, new() { GameId = id }, block, cancellationToken)
            .ConfigureAwait(false);
        return GameState.FromTable(Kind.Name, contract, id, view.Table, view.Stake);
    }

    private protected override async Task<(long FirstId, long Count)> CountAsync(
        Address contract, CancellationToken cancellationToken)
    {
        var count = await Connection.QueryAsync<GameCounterFunction, BigInteger>(contract, new(), cancellationToken)
            .ConfigureAwait(false);
        return (1, (long)count);
    }

    private protected override Hash32 CommitmentOf(GameState game, SealedMove move) => move.GameCommitment();

    private protected override TransactionRequest CommitCall(GameState game, Hash32 commitment) =>
        TransactionRequest.Of(Current(game), new PlayFunction { EncrMove = commitment });

    private protected override TransactionRequest RevealCall(GameState game, SealedMove move) =>
        TransactionRequest.Of(Current(game), new RevealFunction { ClearMove = move.GameReveal() });

    private protected override TransactionRequest SettleCall(GameState game) =>
        TransactionRequest.Of(game.Contract, new SettleFunction { GameId = game.Id });

    private protected override TransactionRequest CancelCall(GameState game) =>
        TransactionRequest.Of(Current(game), new CancelFunction());

    // These calls name no game, so one meant for a finished game would act on the player's next.
    private static Address Current(GameState game) => game.Phase == GamePhase.Finished
        ? throw new WaxsealException($"Game {game.Id} is already over.")
        : game.Contract;
}

internal sealed class GameKind : TableKind
{
    public override string Name => "game";

    public override string ContractName => "Game";

    public override GameEventMap Events => field ??= new GameEventMap()
        .With<GameCreatedEventDTO>(GameEventKind.Created, e => new(e.GameId, e.Creator))
        .With<PlayerJoinedEventDTO>(GameEventKind.Joined, e => new(e.GameId, e.Player))
        .With<MoveCommittedEventDTO>(GameEventKind.Committed, e => new(e.GameId, e.Player))
        .With<MoveRevealedEventDTO>(GameEventKind.Revealed, e => new(e.GameId, e.Player, e.Move))
        .With<GameEndedEventDTO>(GameEventKind.Ended, e => new(e.GameId));

    public override bool IsRace(ContractRefusedException revert) =>
        base.IsRace(revert) || revert.ErrorName is "NotInGame";

    public override TableClient NewClient(WaxsealConnection connection, Address? contract) =>
        new GameClient(connection, contract);
}
