using System.Runtime.CompilerServices;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>What the clients of all two-player games share: reading, single steps, and playing to the end.</summary>
public abstract partial class TableClient : IGameClient
{
    private readonly Address? _address;
    private DeployedContract? _contract;

    private protected TableClient(WaxsealConnection connection, Address? contract, TableKind kind)
    {
        ArgumentNullException.ThrowIfNull(connection);
        (Connection, _address, Kind) = (connection, contract, kind);
        Secrets = new MoveSecrets(connection, CommitmentOf);
    }

    /// <inheritdoc/>
    public WaxsealConnection Connection { get; }

    string IGameClient.Kind => Kind.Name;

    internal TableKind Kind { get; }

    internal GameLedger Ledger => Connection.Games;

    internal MoveSecrets Secrets { get; }

    /// <inheritdoc/>
    public async Task<Address> GetContractAsync(CancellationToken cancellationToken = default) =>
        (await LocateAsync(cancellationToken).ConfigureAwait(false)).Address;

    /// <summary>A game as of the latest block.</summary>
    /// <exception cref="ContractRefusedException">There is no such game.</exception>
    public Task<GameState> GetAsync(long id, CancellationToken cancellationToken = default) =>
        GetAsync(id, block: null, cancellationToken);

    /// <summary>Every game, newest first. They are read a page at a time, as they are asked for.</summary>
    public async IAsyncEnumerable<GameState> ListAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var contract = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var (first, count) = await CountAsync(contract.Address, cancellationToken).ConfigureAwait(false);
        for (var size = FirstPageSize; count > 0; size = PageSize)
        {
            var newest = first + count - 1;
            var ids = Enumerable.Range(0, (int)Math.Min(size, count)).Select(i => newest - i).ToList();
            count -= ids.Count;
            foreach (var game in await GetManyAsync(ids, cancellationToken).ConfigureAwait(false))
                yield return game;
        }
    }

    /// <inheritdoc/>
    public async IAsyncEnumerable<GameState> ListAsync(
        GameFilter filter, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(filter);
        var now = filter.IsJoinable ? await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false) : default;
        await foreach (var game in ListAsync(cancellationToken).ConfigureAwait(false))
        {
            if (filter.Matches(game, now))
                yield return game;
        }
    }

    /// <summary>
    /// Seals a move for the current turn. Its secret is durable in the vault before anything is sent.
    /// </summary>
    public async Task CommitAsync(long id, Move move, CancellationToken cancellationToken = default)
    {
        var game = await GetOwnAsync(id, cancellationToken).ConfigureAwait(false);
        await Ledger.TrackAsync(Listing(game), cancellationToken).ConfigureAwait(false);
        await CommitAsync(game, move, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Reveals the current turn's move, once the opponent's commitment has its confirmations.</summary>
    /// <exception cref="WaxsealException">
    /// The opponent has not committed. The move was not shown to the node.
    /// </exception>
    public Task RevealAsync(long id, CancellationToken cancellationToken = default) => UntilConfirmedAsync(
        async () =>
        {
            var game = await GetOwnAsync(id, cancellationToken).ConfigureAwait(false);
            return game.Phase == GamePhase.Revealing
                ? await TryRevealAsync(game, cancellationToken).ConfigureAwait(false)
                : throw new WaxsealException(
                    $"A move is revealed only once both are sealed, and {game.Kind} {id} is not at that point.");
        },
        "The opponent's commitment is still not confirmed, so the move was not revealed.",
        cancellationToken);

    /// <summary>
    /// Pays out a game that is decided or past its deadline. Anyone may; a finished one is left as it is.
    /// </summary>
    /// <returns>The finished game.</returns>
    public async Task<GameState> SettleAsync(long id, CancellationToken cancellationToken = default) =>
        (await PayOutAsync(id, cancellationToken).ConfigureAwait(false)).State;

    /// <inheritdoc/>
    public async Task<Settlement> PayOutAsync(long id, CancellationToken cancellationToken = default)
    {
        var game = await GetToSettleAsync(id, cancellationToken).ConfigureAwait(false);
        var hash = game.Phase == GamePhase.Finished
            ? (Hash32?)null
            : (await SettleAsync(game, cancellationToken).ConfigureAwait(false)).Hash();
        return new Settlement(await CloseAsync(id, cancellationToken).ConfigureAwait(false), hash);
    }

    /// <inheritdoc/>
    public async Task<GameResult> CollectAsync(GameState game, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        return game.Phase == GamePhase.Finished && game.OutcomeFor(Connection.Player) is { } outcome
            ? new GameResult(outcome, game, await CollectOwedAsync(game, cancellationToken).ConfigureAwait(false))
            : throw new ArgumentException($"{game.Kind} {game.Id} is not a finished game of yours.", nameof(game));
    }

    /// <summary>Takes back the stake of a game of one's own that nobody has joined.</summary>
    /// <returns>The finished game.</returns>
    public async Task<GameState> CancelAsync(long id, CancellationToken cancellationToken = default)
    {
        var game = await GetOwnAsync(id, cancellationToken).ConfigureAwait(false);
        await SendStepAsync(game, "cancel", CancelCall(game) with { IsUrgent = true }, cancellationToken)
            .ConfigureAwait(false);
        return await CloseAsync(id, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Plays a game that the player is in from wherever it stands: waits for the opponent, commits, reveals when that
    /// is safe, claims a timeout, and collects. Cancelling stops the waiting, not the game.
    /// </summary>
    /// <param name="id">The game.</param>
    /// <param name="strategy">
    /// A move, or how to choose each. It is not asked about a turn that is already sealed.
    /// </param>
    /// <param name="progress">Told of the game each time that it is read.</param>
    /// <param name="cancellationToken">Stops playing. The game stays in the vault, to be resumed.</param>
    public async Task<GameResult> PlayToEndAsync(
        long id,
        Strategy strategy,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(strategy);
        ArgumentOutOfRangeException.ThrowIfNegative(id);
        Connection.RequireWritable();
        using var lease = GameLease.Begin();
        return await lease.RunAsync(Connection, $"{Kind.Name} {id}", RunAsync, cancellationToken).ConfigureAwait(false);

        async Task<GameResult> RunAsync(CancellationToken playing)
        {
            using var loop = new PlayLoop(this, id, strategy, progress, playing);
            return await loop.RunAsync().ConfigureAwait(false);
        }
    }

    /// <summary>The contract, once its code is seen to be the expected one.</summary>
    internal async Task<DeployedContract> LocateAsync(CancellationToken cancellationToken)
    {
        if (_contract is { } known)
            return known;

        var contract = await Connection
            .LocateAsync(Kind.ContractName, _address, cancellationToken)
            .ConfigureAwait(false);
        await RecogniseAsync(contract.Address, cancellationToken).ConfigureAwait(false);
        return _contract = contract;
    }

    internal static OpenGame Listing(GameState game, Strategy? strategy = null) =>
        new(game.Kind, game.Contract, game.Id, strategy?.Plan);

    /// <summary>Checks the code alone. Doubt about the rest stops a stake, but never a reveal or a payout.</summary>
    private protected virtual Task RecogniseAsync(Address contract, CancellationToken cancellationToken) =>
        Connection.RecogniseAsync(Kind.ContractName, contract, cancellationToken);

    private protected virtual Task<Address[]> GetEmittersAsync(Address contract, CancellationToken cancellationToken) =>
        Task.FromResult<Address[]>([contract]);
}
