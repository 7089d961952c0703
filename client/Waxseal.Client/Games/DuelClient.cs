using System.Numerics;
using Waxseal.Client.Chain;
using Waxseal.Contracts.DuelManager.ContractDefinition;
using Waxseal.Primitives;
using Resolver = Waxseal.Contracts.DuelResolver.ContractDefinition;

namespace Waxseal.Client.Games;

/// <summary>One round against a named opponent. It plays only where the manager uses Waxseal's own resolver.</summary>
/// <param name="connection">The chain and the player.</param>
/// <param name="contract">The <c>DuelManager</c> contract; by default, the recorded one.</param>
public sealed class DuelClient(WaxsealConnection connection, Address? contract = null)
    : TableClient(connection, contract, GameKinds.Of<DuelKind>())
{
    // Set when the manager is recognised, which comes before anything else. A manager's resolver never changes.
    private Address _resolver;

    /// <summary>Challenges an opponent for a stake in wei. They have ten minutes to accept.</summary>
    /// <returns>The duel's id.</returns>
    public Task<long> CreateAsync(Address opponent, BigInteger stake, CancellationToken cancellationToken = default) =>
        CreateAsync(opponent, stake, strategy: null, cancellationToken);

    /// <summary>
    /// Accepts a challenge, if it is for <paramref name="stake"/>. Null pays any, on a dev or test network only.
    /// </summary>
    public Task AcceptAsync(long id, BigInteger? stake = null, CancellationToken cancellationToken = default) =>
        AcceptAsync(id, stake, strategy: null, cancellationToken);

    /// <summary>Challenges an opponent for a stake in wei, and plays to the end.</summary>
    public Task<GameResult> CreateAndPlayAsync(
        Address opponent,
        BigInteger stake,
        Strategy move,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        EnterAndPlayAsync(
            () => CreateAsync(opponent, stake, move, cancellationToken),
            move,
            progress,
            cancellationToken);

    /// <summary>
    /// Accepts a challenge, as <see cref="AcceptAsync(long, BigInteger?, CancellationToken)"/> does, and plays to the
    /// end.
    /// </summary>
    public Task<GameResult> AcceptAndPlayAsync(
        long id,
        Strategy move,
        BigInteger? stake = null,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        EnterAndPlayAsync(() => AcceptAsync(id, stake, move, cancellationToken), move, progress, cancellationToken);

    /// <summary>Challenges an opponent, and keeps the move in the vault for whoever resumes the duel.</summary>
    public Task<long> CreateAsync(
        Address opponent,
        BigInteger stake,
        Strategy? strategy,
        CancellationToken cancellationToken = default)
    {
        if (opponent.IsZero || opponent == Connection.Player)
            throw new ArgumentException("The opponent must be an address other than your own.", nameof(opponent));

        var create = new CreateDuelFunction { Opponent = opponent, AmountToSend = stake };
        return EnterAsync(manager => TransactionRequest.Of(manager, create), strategy, cancellationToken);
    }

    /// <summary>Accepts a challenge, and keeps the move in the vault for whoever resumes the duel.</summary>
    /// <returns>The duel's id.</returns>
    public Task<long> AcceptAsync(
        long id, BigInteger? stake, Strategy? strategy, CancellationToken cancellationToken = default) =>
        TakeSeatAsync(
            id,
            stake,
            duel => TransactionRequest.Of(
                duel.Contract, new AcceptDuelFunction { DuelId = id, AmountToSend = duel.Stake }),
            strategy,
            cancellationToken);

    // The resolver takes the moves and names the winner, so it is as much a part of the contract as the manager is.
    private protected override async Task RecogniseAsync(Address contract, CancellationToken cancellationToken)
    {
        await base.RecogniseAsync(contract, cancellationToken).ConfigureAwait(false);
        var resolver = Address.Parse(
            await Connection
                .QueryAsync<ResolverFunction, string>(contract, new(), cancellationToken)
                .ConfigureAwait(false));
        await Connection.RecogniseAsync("DuelResolver", resolver, cancellationToken).ConfigureAwait(false);
        _resolver = resolver;
    }

    private protected override PlayDemand DemandOf(Address contract, int turns, TimeSpan phase, TimeSpan wait) =>
        base.DemandOf(contract, turns, phase, wait) with { MovesContract = _resolver };

    private protected override Task<Address[]> GetEmittersAsync(
        Address contract,
        CancellationToken cancellationToken) => Task.FromResult<Address[]>([contract, _resolver]);

    // The second answer can be older than the first: from a provider with several nodes, or from Anvil as it mines.
    private protected override async Task<GameState> ReadAsync(
        Address contract, long id, long? block, CancellationToken cancellationToken)
    {
        var duel = await Query<DuelsFunction, DuelsOutputDTO>(contract, new() { DuelId = id }).ConfigureAwait(false);
        var state = await (duel.Player2Paid ? ReadTableAsync() : ReadChallengeAsync()).ConfigureAwait(false);
        state = state with { Invited = Address.Parse(duel.Player2) };
        if (!duel.Completed)
            return state;

        var verdict = state.Verdict == Verdict.Draw ? Verdict.Draw : Verdict.Refunded;
        if (Address.Parse(duel.Winner) is { IsZero: false } winner)
            verdict = winner == duel.Player1 ? Verdict.CreatorWon : Verdict.OpponentWon;
        return state with { Phase = GamePhase.Finished, Deadline = null, Verdict = verdict };

        async Task<GameState> ReadTableAsync()
        {
            var view = await Query<Resolver.TableOfFunction, Resolver.TableOfOutputDTO>(
                _resolver, new() { DuelId = id }).ConfigureAwait(false);
            if (view.Table.PlayerA != Address.Zero)
                return GameState.FromTable(Kind.Name, contract, id, view.Table, duel.BetAmount);

            var challenge = await ReadChallengeAsync().ConfigureAwait(false);
            return duel.Completed
                ? challenge with { Opponent = new Seat(Address.Parse(duel.Player2), 0, false, null) }
                : challenge;
        }

        async Task<GameState> ReadChallengeAsync()
        {
            var deadline = await Query<DeadlineOfFunction, BigInteger>(contract, new() { DuelId = id })
                .ConfigureAwait(false);
            return new GameState
            {
                Kind = Kind.Name,
                Contract = contract,
                Id = id,
                Phase = GamePhase.Open,
                Stake = duel.BetAmount,
                Creator = new Seat(Address.Parse(duel.Player1), 0, false, null),
                Deadline = DateTimeOffset.FromUnixTimeSeconds((long)deadline),
            };
        }

        Task<TResult> Query<TFunction, TResult>(Address target, TFunction function)
            where TFunction : Nethereum.Contracts.FunctionMessage =>
            Connection.QueryAsync<TFunction, TResult>(target, function, block, cancellationToken);
    }

    private protected override async Task<(long FirstId, long Count)> CountAsync(
        Address contract, CancellationToken cancellationToken)
    {
        var count = await Connection.QueryAsync<DuelCounterFunction, BigInteger>(contract, new(), cancellationToken)
            .ConfigureAwait(false);
        return (0, (long)count);
    }

    private protected override Hash32 CommitmentOf(GameState game, SealedMove move) => move.DuelCommitment();

    private protected override TransactionRequest CommitCall(GameState game, Hash32 commitment) =>
        TransactionRequest.Of(_resolver, new Resolver.CommitMoveFunction { DuelId = game.Id, Hash = commitment });

    private protected override TransactionRequest RevealCall(GameState game, SealedMove move)
    {
        var (word, salt) = move.DuelReveal();
        return TransactionRequest.Of(
            _resolver,
            new Resolver.RevealMoveFunction
            {
                DuelId = game.Id,
                Move = word,
                Salt = salt,
            });
    }

    private protected override TransactionRequest SettleCall(GameState game) => game.Phase == GamePhase.Decided
        ? TransactionRequest.Of(game.Contract, new DeclareWinnerFunction { DuelId = game.Id })
        : TransactionRequest.Of(game.Contract, new ClaimVictoryIfTimeoutFunction { DuelId = game.Id });

    private protected override TransactionRequest CancelCall(GameState game) =>
        TransactionRequest.Of(game.Contract, new CancelDuelFunction { DuelId = game.Id });
}

internal sealed class DuelKind : TableKind
{
    public override string Name => "duel";

    public override string ContractName => "DuelManager";

    public override GameEventMap Events => field ??= new GameEventMap()
        .With<DuelCreatedEventDTO>(GameEventKind.Created, e => new(e.DuelId, e.Player1))
        .With<DuelAcceptedEventDTO>(GameEventKind.Joined, e => new(e.DuelId, e.Player2))
        .With<Resolver.MoveCommittedEventDTO>(GameEventKind.Committed, e => new(e.DuelId, e.Player))
        .With<Resolver.MoveRevealedEventDTO>(GameEventKind.Revealed, e => new(e.DuelId, e.Player, e.Move))
        .With<DuelResolvedEventDTO>(GameEventKind.Ended, e => new(e.DuelId))
        .With<DuelCancelledEventDTO>(GameEventKind.Ended, e => new(e.DuelId));

    public override bool IsMissing(Exception exception) =>
        base.IsMissing(exception) || exception is ContractRefusedException { ErrorName: "UnknownDuel" };

    public override bool IsRace(ContractRefusedException revert) =>
        base.IsRace(revert) || revert.ErrorName is "DuelAlreadyResolved" or "DuelNotReady";

    public override TableClient NewClient(WaxsealConnection connection, Address? contract) =>
        new DuelClient(connection, contract);
}
