using System.Numerics;
using System.Runtime.CompilerServices;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>What the clients of all two-player games share: reading, single steps, and playing to the end.</summary>
public abstract class TableClient
{
    // The same call costs more if the opponent's lands first, and one that ends the game pays out up to 2 × 100,000.
    private const long GasHeadroom = 300_000;
    private const int MostReadsOfAMissingSeat = 12;

    private readonly Address? _address;
    private DeployedContract? _contract;

    private protected TableClient(WaxsealConnection connection, Address? contract, TableKind kind)
    {
        ArgumentNullException.ThrowIfNull(connection);
        (Connection, _address, Kind) = (connection, contract, kind);
        (Ledger, Secrets) = (new GameLedger(connection), new MoveSecrets(connection));
    }

    internal WaxsealConnection Connection { get; }

    internal TableKind Kind { get; }

    internal GameLedger Ledger { get; }

    internal MoveSecrets Secrets { get; }

    /// <summary>A game as of the latest block.</summary>
    /// <exception cref="ContractRefusedException">There is no such game.</exception>
    public Task<GameState> GetAsync(long id, CancellationToken cancellationToken = default) =>
        GetAsync(id, block: null, cancellationToken);

    /// <summary>Every game, newest first. Each is read only when it is asked for.</summary>
    public async IAsyncEnumerable<GameState> ListAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var contract = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var (first, count) = await CountAsync(contract.Address, cancellationToken).ConfigureAwait(false);
        for (var id = first + count - 1; id >= first; id--)
            yield return await GetAsync(id, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Confirmed events, past and then new: one game's until it ends, or every game's until cancelled.
    /// </summary>
    public async IAsyncEnumerable<GameEvent> WatchAsync(
        long? id = null, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var contract = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var emitters = await GetEmittersAsync(contract.Address, cancellationToken).ConfigureAwait(false);
        var logs = Connection.Logs.WatchAsync(emitters, [Kind.Events.Topics, id], contract.Block, cancellationToken);
        await foreach (var log in logs.ConfigureAwait(false))
        {
            var happened = Kind.Events.Read(log)!;
            yield return happened;
            if (id is not null && happened.Kind == GameEventKind.Ended)
                yield break;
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
    public async Task RevealAsync(long id, CancellationToken cancellationToken = default)
    {
        var backoff = Connection.Chain.NewBackoff();
        var started = System.Diagnostics.Stopwatch.StartNew();
        while (true)
        {
            var game = await GetOwnAsync(id, cancellationToken).ConfigureAwait(false);
            if (game.Phase != GamePhase.Revealing)
                throw new WaxsealException(
                    $"A move is revealed only once both are sealed, and {game.Kind} {id} is not at that point.");
            if (await TryRevealAsync(game, cancellationToken).ConfigureAwait(false))
                return;
            if (started.Elapsed > Connection.Chain.Options.TransactionTimeout)
                throw new WaxsealException(
                    "The opponent's commitment is still not confirmed, so the move was not revealed.");
            await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Pays out a game that is decided or past its deadline. Anyone may; a finished one is left as it is.
    /// </summary>
    /// <returns>The finished game.</returns>
    public async Task<GameState> SettleAsync(long id, CancellationToken cancellationToken = default)
    {
        var game = await GetAsync(id, cancellationToken).ConfigureAwait(false);
        if (game.Phase != GamePhase.Finished)
            await SettleAsync(game, cancellationToken).ConfigureAwait(false);
        return await CloseAsync(id, cancellationToken).ConfigureAwait(false);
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
        Connection.Chain.RequireWritable();
        using var loop = new PlayLoop(this, id, strategy, progress, cancellationToken);
        return await loop.RunAsync().ConfigureAwait(false);
    }

    /// <summary>The contract, once its code is seen to be the expected one.</summary>
    internal async Task<DeployedContract> LocateAsync(CancellationToken cancellationToken)
    {
        if (_contract is { } known)
            return known;

        var contract = await Connection
            .LocateAsync(Kind.ContractName, _address, cancellationToken)
            .ConfigureAwait(false);
        await VerifyAsync(contract.Address, cancellationToken).ConfigureAwait(false);
        return _contract = contract;
    }

    internal async Task<GameState> GetAsync(long id, long? block, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(id);
        var contract = await LocateAsync(cancellationToken).ConfigureAwait(false);
        return await ReadAsync(contract.Address, id, block, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>A node that lags may not show a stake yet, so a game that the vault lists is asked for again.</summary>
    internal async Task<GameState> GetOwnAsync(long id, CancellationToken cancellationToken)
    {
        var backoff = Connection.Chain.NewBackoff();
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var game = await GetAsync(id, cancellationToken).ConfigureAwait(false);
                return game.SeatOf(Connection.Player) is null
                    ? throw new NotAPlayerException($"{Connection.Player} is not a player of {game.Kind} {id}.")
                    : game;
            }
            catch (WaxsealException error) when (attempt < MostReadsOfAMissingSeat && GameLedger.IsMissing(error))
            {
                var listing = new OpenGame(Kind.Name, _contract!.Address, id);
                if (await Ledger.FindAsync(listing, cancellationToken).ConfigureAwait(false) is null)
                    throw;
            }

            await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>The game as of the newest confirmed block; null if it did not exist yet.</summary>
    internal async Task<GameState?> GetConfirmedAsync(GameState latest, CancellationToken cancellationToken)
    {
        if (Connection.Chain.Confirmations == 1)
            return latest;

        try
        {
            var block = await Connection.Chain.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
            return await GetAsync(latest.Id, block, cancellationToken).ConfigureAwait(false);
        }
        catch (ContractRefusedException)
        {
            return null;
        }
    }

    internal async Task CommitAsync(GameState game, Move move, CancellationToken cancellationToken)
    {
        var secret = SealedMove.Create(move);
        var commitment = CommitmentOf(game, secret);
        var call = CommitCall(game, commitment);
        await Secrets.KeepAsync(game, commitment, secret, cancellationToken).ConfigureAwait(false);
        await SendStepAsync(game, "commit", call with { Deadline = game.Deadline }, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <returns>
    /// False, having shown nothing to the node, while a reorganisation could let the opponent choose again.
    /// </returns>
    internal async Task<bool> TryRevealAsync(GameState game, CancellationToken cancellationToken)
    {
        var secret = await Secrets.OpenAsync(game, cancellationToken).ConfigureAwait(false);
        var confirmed = await GetConfirmedAsync(game, cancellationToken).ConfigureAwait(false);
        if (confirmed is not { Phase: GamePhase.Revealing } || Commitments(confirmed) != Commitments(game))
            return false;

        var call = RevealCall(game, secret) with { Deadline = game.Deadline, IsUrgent = true };
        await SendStepAsync(game, "reveal", call, cancellationToken).ConfigureAwait(false);
        return true;

        static (int, Hash32, Hash32?) Commitments(GameState state) =>
            (state.Turn, state.Creator.Commitment, state.Opponent?.Commitment);
    }

    internal Task SettleAsync(GameState game, CancellationToken cancellationToken) =>
        SendStepAsync(game, "settle", SettleCall(game) with { IsUrgent = true }, cancellationToken);

    internal static OpenGame Listing(GameState game, Strategy? strategy = null) =>
        new(game.Kind, game.Contract, game.Id, strategy?.Plan);

    /// <summary>Lets a kind of game take its own step in a round of the play loop.</summary>
    /// <returns>Null to leave the round to the loop; otherwise whether the chain changed.</returns>
    internal virtual Task<bool?> TryActAsync(GameState game, CancellationToken cancellationToken) =>
        Task.FromResult<bool?>(null);

    /// <summary>Collects whatever a finished game left undelivered.</summary>
    /// <returns>The wei that is still owed.</returns>
    internal virtual Task<BigInteger> CollectAsync(GameState game, CancellationToken cancellationToken) =>
        Credits.CollectAsync(Connection, game.Contract, cancellationToken);

    /// <summary>Checks the contract, lists the game in the vault with its plan, and then stakes.</summary>
    private protected async Task<long> EnterAsync(
        Func<Address, ContractCall> stake, Strategy? strategy, CancellationToken cancellationToken, int turns = 1)
    {
        var contract = (await LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        await VerifyAsync(contract, cancellationToken).ConfigureAwait(false);
        var game = new OpenGame(Kind.Name, contract, Plan: strategy?.Plan);
        var call = stake(contract);
        ArgumentOutOfRangeException.ThrowIfNegative(call.Value, nameof(stake));
        await GasReserve.CheckAsync(Connection, call.Value, turns, cancellationToken).ConfigureAwait(false);
        return (await Ledger.EnterAsync(game, WithHeadroom(call), cancellationToken).ConfigureAwait(false))
            .Id!.Value;
    }

    /// <summary>
    /// Reads a game that is about to be joined, and refuses one whose stake is not what the player expects.
    /// </summary>
    private protected async Task<GameState> GetTermsAsync(
        long id,
        BigInteger? stake,
        CancellationToken cancellationToken)
    {
        var game = await GetAsync(id, cancellationToken).ConfigureAwait(false);
        StakeCheck.Require(Connection, $"{game.Kind} {id}", game.Stake, stake);
        return game;
    }

    /// <summary>
    /// The terms of a game that is about to be joined, once a confirmed block shows the same as the latest. A join
    /// names only an id, which a reorganisation could give to a game on other terms.
    /// </summary>
    internal async Task<GameState> GetTermsAsync(
        long id, BigInteger? stake, JoinLimits? limits, CancellationToken cancellationToken)
    {
        var game = await GetTermsAsync(id, stake, cancellationToken).ConfigureAwait(false);
        limits?.Require($"{game.Kind} {id}", game.Turns, game.Timeout);
        return game;
    }

    /// <summary>The unfinished games in which the player sits or is awaited, from the contract's state.</summary>
    internal virtual Task<IReadOnlyList<GameState>> FindOpenAsync(CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<GameState>>([]);

    private protected async Task<GameResult> EnterAndPlayAsync(
        Func<Task<long>> enter,
        Strategy strategy,
        IProgress<GameProgress>? progress,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(strategy);
        var id = await enter().ConfigureAwait(false);
        return await PlayToEndAsync(id, strategy, progress, cancellationToken).ConfigureAwait(false);
    }

    private protected virtual Task VerifyAsync(Address contract, CancellationToken cancellationToken) =>
        Connection.VerifyAsync(Kind.ContractName, contract, cancellationToken);

    private protected virtual Task<Address[]> GetEmittersAsync(Address contract, CancellationToken cancellationToken) =>
        Task.FromResult<Address[]>([contract]);

    private protected abstract Task<GameState> ReadAsync(
        Address contract, long id, long? block, CancellationToken cancellationToken);

    private protected abstract Task<(long FirstId, long Count)> CountAsync(
        Address contract,
        CancellationToken cancellationToken);

    private protected abstract Hash32 CommitmentOf(GameState game, SealedMove move);

    private protected abstract ContractCall CommitCall(GameState game, Hash32 commitment);

    private protected abstract ContractCall RevealCall(GameState game, SealedMove move);

    private protected abstract ContractCall SettleCall(GameState game);

    private protected abstract ContractCall CancelCall(GameState game);

    private protected Task SendStepAsync(
        GameState game,
        string step,
        ContractCall call,
        CancellationToken cancellationToken)
    {
        var key = $"{game.Contract}/{game.Id}/{game.Turn}/{step}";
        return Connection.SendAsync(WithHeadroom(call) with { Key = key, ForgetWhenDone = true }, cancellationToken);
    }

    private static ContractCall WithHeadroom(ContractCall call) =>
        call with { ExtraGas = Math.Max(call.ExtraGas, GasHeadroom) };

    private async Task<GameState> CloseAsync(long id, CancellationToken cancellationToken)
    {
        var game = await GetAsync(id, cancellationToken).ConfigureAwait(false);
        if (game.Phase == GamePhase.Finished)
            await Ledger.RemoveAsync(Listing(game)).ConfigureAwait(false);
        return game;
    }
}
