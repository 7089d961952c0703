using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

// Everything that is checked before a stake, and the stake itself.
public abstract partial class TableClient
{
    /// <summary>
    /// The terms of a game that is about to be joined, once a confirmed block shows the same as the latest. A join
    /// names only an id, which a reorganisation could give to a game on other terms.
    /// </summary>
    internal async Task<GameState> GetTermsAsync(
        long id, BigInteger? stake, JoinLimits? limits, CancellationToken cancellationToken)
    {
        var contract = await GetContractAsync(cancellationToken).ConfigureAwait(false);
        var outcome = await EarlierStakes.DescribeAsync(Connection, contract, id, cancellationToken)
            .ConfigureAwait(false);
        GameState? first = null;
        await UntilConfirmedAsync(
            async () =>
            {
                var game = await GetAsync(id, cancellationToken).ConfigureAwait(false);
                StakeCheck.Require(Connection, $"{game.Kind} {id}", game.Stake, stake, outcome);
                limits?.Require($"{game.Kind} {id}", game.Turns, game.Timeout, outcome);
                if (TermsOf(first ??= game) != TermsOf(game))
                    throw new WaxsealException(
                        $"The chain was reorganised, and {game.Kind} {id} has other terms now. {outcome}");
                return await GetConfirmedAsync(game, cancellationToken).ConfigureAwait(false) is { } confirmed
                    && TermsOf(confirmed) == TermsOf(game);
            },
            $"The terms of {Kind.Name} {id} are still not confirmed. {outcome}",
            cancellationToken).ConfigureAwait(false);
        return first!;

        static (Address, BigInteger, int, TimeSpan, Address?) TermsOf(GameState game) =>
            (game.Creator.Player, game.Stake, game.Turns, game.Timeout, game.Invited);
    }

    /// <inheritdoc cref="GameLedger.TakeOverAsync"/>
    internal Task<OpenGame?> TakeOverAsync(
        Address contract, string intent, Strategy? strategy, CancellationToken cancellationToken)
    {
        Connection.RequireWritable();
        var wanted = new OpenGame(Kind.Name, contract, Plan: strategy?.Plan) { Intent = intent };
        return Ledger.TakeOverAsync(wanted, IsPlayableAsync, cancellationToken);

        async Task<bool> IsPlayableAsync(OpenGame listed)
        {
            try
            {
                var now = await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);

                // Read it again if it is missing: trusting a node that lags would stake twice, and abandon the first
                // game.
                var game = Connection.IsLocal
                    ? RequireSeat(await GetAsync(listed.Id!.Value, cancellationToken).ConfigureAwait(false))
                    : await GetOwnAsync(listed.Id!.Value, cancellationToken).ConfigureAwait(false);
                return game.Phase != GamePhase.Finished && !(game.Phase == GamePhase.Open && now > game.Deadline);
            }
            catch (WaxsealException error) when (Kind.IsMissing(error))
            {
                // Playing it finds its new id.
                return listed.StakeHash is { } hash
                    && await Connection.Node.GetReceiptAsync(hash, cancellationToken).ConfigureAwait(false) is not null;
            }
        }
    }

    /// <summary>
    /// Asks the route again before a creator's first commit. The wait for an opponent may have used up its time, and
    /// until a move is sealed the stake is only refunded.
    /// </summary>
    internal Task RequireAuthorityAsync(GameState game, CancellationToken cancellationToken)
    {
        var demand = DemandOf(game.Contract, game.Turns, game.Timeout, TimeSpan.Zero);
        return Connection.Route is IStakeGuard guard
            ? guard.RequireAsync(demand with { Calls = demand.Calls - 1 }, cancellationToken)
            : Task.CompletedTask;
    }

    /// <summary>Checks the contract and the player's means, lists the game in the vault, and then stakes.</summary>
    /// <param name="stake">Makes the call, given the contract.</param>
    /// <param name="strategy">Its plan is kept in the vault.</param>
    /// <param name="cancellationToken">Stops waiting.</param>
    /// <param name="turns">The most turns.</param>
    /// <param name="phase">The window for each step; by default, the standard one.</param>
    /// <param name="wait">How long an opponent may take to join; by default, the standard window.</param>
    /// <param name="prepare">Runs once every check has passed, to make an approval, say.</param>
    private protected async Task<long> EnterAsync(
        Func<Address, TransactionRequest> stake,
        Strategy? strategy,
        CancellationToken cancellationToken,
        int turns = 1,
        TimeSpan? phase = null,
        TimeSpan? wait = null,
        Func<Task>? prepare = null)
    {
        var contract = (await LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        var call = stake(contract);
        ArgumentOutOfRangeException.ThrowIfNegative(call.Value, nameof(stake));
        await Connection.VerifyAsync(Kind.ContractName, contract, cancellationToken).ConfigureAwait(false);
        if (await TakeOverAsync(contract, GameLedger.IntentOf(call), strategy, cancellationToken).ConfigureAwait(false)
            is { } earlier)
            return earlier.Id!.Value;

        var demand = DemandOf(contract, turns, phase ?? PlayDemand.StandardPhase, wait ?? PlayDemand.StandardPhase);
        await StakeCheck.RequireCanFinishAsync(Connection, call.Value, demand, cancellationToken).ConfigureAwait(false);
        if (prepare is not null)
            await prepare().ConfigureAwait(false);
        var game = new OpenGame(Kind.Name, contract, Plan: strategy?.Plan);
        return (await Ledger.EnterAsync(game, WithHeadroom(call), cancellationToken).ConfigureAwait(false)).Id!.Value;
    }

    /// <summary>
    /// Joins a game on its confirmed terms. A caller who means to play it, and sits in it already, plays on.
    /// </summary>
    private protected async Task<long> TakeSeatAsync(
        long id,
        BigInteger? stake,
        Func<GameState, TransactionRequest> join,
        Strategy? strategy,
        CancellationToken cancellationToken,
        JoinLimits? limits = null,
        Func<GameState, Task>? prepare = null)
    {
        var game = await GetTermsAsync(id, stake, limits, cancellationToken).ConfigureAwait(false);
        if (game is { Phase: > GamePhase.Open and < GamePhase.Finished }
            && game.SeatOf(Connection.Player) is not null
            && GameLease.Current is { } lease
            && (await Ledger.FindAsync(Listing(game), cancellationToken).ConfigureAwait(false) is { } listed
                ? await lease.TryHoldAsync(Connection, listed, cancellationToken).ConfigureAwait(false)
                : !await Ledger.IsEnteringAsync(game.Contract, cancellationToken).ConfigureAwait(false)))
            return id;

        return await EnterAsync(
                _ => join(game),
                strategy,
                cancellationToken,
                game.Turns,
                game.Timeout,
                wait: TimeSpan.Zero,
                prepare is null ? null : () => prepare(game))
            .ConfigureAwait(false);
    }

    private protected async Task<GameResult> EnterAndPlayAsync(
        Func<Task<long>> enter,
        Strategy strategy,
        IProgress<GameProgress>? progress,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(strategy);
        using var lease = GameLease.Begin();
        var id = await enter().ConfigureAwait(false);
        return await PlayToEndAsync(id, strategy, progress, cancellationToken).ConfigureAwait(false);
    }

    private protected virtual PlayDemand DemandOf(Address contract, int turns, TimeSpan phase, TimeSpan wait) =>
        PlayDemand.Of(contract, turns, phase, wait);
}
