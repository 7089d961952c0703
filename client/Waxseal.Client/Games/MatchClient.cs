using System.Numerics;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Primitives;
using Token = Waxseal.Contracts.WinningToken.ContractDefinition;

namespace Waxseal.Client.Games;

/// <summary>What a match is played for, and how.</summary>
/// <param name="Turns">An odd number up to 65,535. The match ends early once the lead cannot be caught.</param>
/// <param name="Stake">Each player's stake in wei, at least 0.01 ether; null to stake one winner's token each.</param>
public sealed record MatchTerms(
    int Turns, [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger? Stake)
{
    /// <summary>How long each commit and each reveal may take, from 5 minutes to 30 days.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>These terms, if a contract would take their turns and timeout.</summary>
    /// <exception cref="ArgumentException">One is out of range.</exception>
    public MatchTerms Validated()
    {
        if (Turns is < 1 or > ushort.MaxValue || Turns % 2 == 0)
            throw new ArgumentException($"A match has an odd number of turns from 1 to 65535, not {Turns}.");
        if (Timeout < TimeSpan.FromMinutes(5) || Timeout > TimeSpan.FromDays(30))
            throw new ArgumentException("The timeout is from 5 minutes (300 seconds) to 30 days.");
        return this;
    }
}

/// <summary>Best of N turns, for ETH or for a winner's token.</summary>
/// <param name="connection">The chain and the player.</param>
/// <param name="contract">The <c>RockPaperScissors</c> contract; by default, the recorded one.</param>
public sealed class MatchClient(WaxsealConnection connection, Address? contract = null)
    : TableClient(connection, contract, GameKinds.Of<MatchKind>())
{
    private int? _feePercent;

    /// <summary>The turns and the timeout that this client will join on. By default, any.</summary>
    public JoinLimits? Limits { get; init; }

    /// <summary>Opens a match that anyone may join.</summary>
    /// <returns>The match's id.</returns>
    public Task<long> CreateAsync(MatchTerms terms, CancellationToken cancellationToken = default) =>
        CreateAsync(terms, strategy: null, cancellationToken);

    /// <summary>
    /// Joins a match, if it is for <paramref name="stake"/>. Null pays a token, or on a dev or test network any stake.
    /// </summary>
    public Task JoinAsync(long id, BigInteger? stake = null, CancellationToken cancellationToken = default) =>
        JoinAsync(id, stake, strategy: null, cancellationToken);

    /// <summary>Opens a match, and plays it to the end.</summary>
    public Task<GameResult> CreateAndPlayAsync(
        MatchTerms terms,
        Strategy strategy,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        EnterAndPlayAsync(() => CreateAsync(terms, strategy, cancellationToken), strategy, progress, cancellationToken);

    /// <summary>
    /// Joins a match, as <see cref="JoinAsync(long, BigInteger?, CancellationToken)"/> does, and plays to the end.
    /// </summary>
    public Task<GameResult> JoinAndPlayAsync(
        long id,
        Strategy strategy,
        BigInteger? stake = null,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        EnterAndPlayAsync(
            () => JoinAsync(id, stake, strategy, cancellationToken),
            strategy,
            progress,
            cancellationToken);

    /// <summary>Opens a match, and keeps the moves in the vault for whoever resumes it.</summary>
    public async Task<long> CreateAsync(
        MatchTerms terms, Strategy? strategy, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(terms);
        var (turns, seconds) = (terms.Validated().Turns, (long)terms.Timeout.TotalSeconds);
        var contract = (await LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        var wait = await Connection.QueryAsync<JoinTimeoutFunction, long>(contract, new(), cancellationToken)
            .ConfigureAwait(false);
        return await EnterAsync(
                Create,
                strategy,
                cancellationToken,
                turns,
                terms.Timeout,
                TimeSpan.FromSeconds(wait),
                () => PrepareAsync(forToken: terms.Stake is null, cancellationToken))
            .ConfigureAwait(false);

        TransactionRequest Create(Address match) =>
            terms.Stake is { } stake
                ? TransactionRequest.Of(
                    match,
                    new CreateGameWithEthFunction
                    {
                        TotalTurns = turns,
                        TimeoutInterval = seconds,
                        AmountToSend = stake,
                    })
                : TransactionRequest.Of(
                    match,
                    new CreateGameWithTokenFunction { TotalTurns = turns, TimeoutInterval = seconds });
    }

    /// <summary>Joins a match, and keeps the moves in the vault for whoever resumes it.</summary>
    /// <returns>The match's id.</returns>
    public Task<long> JoinAsync(
        long id, BigInteger? stake, Strategy? strategy, CancellationToken cancellationToken = default)
    {
        return TakeSeatAsync(
            id, stake, Join, strategy, cancellationToken, Limits,
            match => PrepareAsync(forToken: match.Stake.IsZero, cancellationToken));

        TransactionRequest Join(GameState match) => match.Stake.IsZero
            ? TransactionRequest.Of(match.Contract, new JoinGameWithTokenFunction { GameId = id })
            : TransactionRequest.Of(
                match.Contract, new JoinGameWithEthFunction { GameId = id, AmountToSend = match.Stake });
    }

    private protected override async Task<GameState> ReadAsync(
        Address contract, long id, long? block, CancellationToken cancellationToken)
    {
        var view = await Connection
            .QueryAsync<TableOfFunction, TableOfOutputDTO>(contract, new() { GameId = id }, block, cancellationToken)
            .ConfigureAwait(false);
        var match = GameState.FromTable(Kind.Name, contract, id, view.Table, view.Stake);
        return match is { Verdict: not (null or Verdict.Refunded), Stake.IsZero: false }
            ? match with { FeePercent = await GetFeePercentAsync(contract, cancellationToken).ConfigureAwait(false) }
            : match;
    }

    private protected override async Task<(long FirstId, long Count)> CountAsync(
        Address contract, CancellationToken cancellationToken)
    {
        var count = await Connection.QueryAsync<GameCounterFunction, BigInteger>(contract, new(), cancellationToken)
            .ConfigureAwait(false);
        return (0, (long)count);
    }

    private protected override Hash32 CommitmentOf(GameState game, SealedMove move) => move.MatchCommitment();

    private protected override TransactionRequest CommitCall(GameState game, Hash32 commitment) =>
        TransactionRequest.Of(game.Contract, new CommitMoveFunction { GameId = game.Id, CommitHash = commitment });

    private protected override TransactionRequest RevealCall(GameState game, SealedMove move) =>
        TransactionRequest.Of(
            game.Contract,
            new RevealMoveFunction
            {
                GameId = game.Id,
                Move = (byte)move.Move,
                Salt = move.Salt,
            });

    private protected override TransactionRequest SettleCall(GameState game) => game.Phase == GamePhase.Open
        ? TransactionRequest.Of(game.Contract, new TimeoutJoinFunction { GameId = game.Id })
        : TransactionRequest.Of(game.Contract, new TimeoutRevealFunction { GameId = game.Id });

    private protected override TransactionRequest CancelCall(GameState game) =>
        TransactionRequest.Of(game.Contract, new CancelGameFunction { GameId = game.Id });

    // The fee is fixed when the contract is deployed.
    private async Task<int> GetFeePercentAsync(Address match, CancellationToken cancellationToken) =>
        _feePercent ??= (int)await Connection
            .QueryAsync<ProtocolFeePercentFunction, BigInteger>(match, new(), cancellationToken)
            .ConfigureAwait(false);

    /// <summary>Tells the player of a fee, or lets the contract take their token.</summary>
    private async Task PrepareAsync(bool forToken, CancellationToken cancellationToken)
    {
        var match = (await LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        if (!forToken)
        {
            var fee = await GetFeePercentAsync(match, cancellationToken).ConfigureAwait(false);
            if (fee > 0)
                Connection.Logger.LogInformation("This contract keeps {Percent}% of each pot.", fee);
            return;
        }

        var token = Address.Parse(
            await Connection
                .QueryAsync<WinningTokenFunction, string>(match, new(), cancellationToken)
                .ConfigureAwait(false));
        var held = await Connection
            .QueryAsync<Token.BalanceOfFunction, BigInteger>(
                token,
                new() { Account = Connection.Player },
                cancellationToken)
            .ConfigureAwait(false);
        if (held.IsZero)
            throw new WaxsealException(
                "This match is played for a winner's token, and you have none. Win a match for ETH first.");

        var allowance = new Token.AllowanceFunction { Owner = Connection.Player, Spender = match };
        var allowed = await Connection
            .QueryAsync<Token.AllowanceFunction, BigInteger>(token, allowance, cancellationToken)
            .ConfigureAwait(false);
        if (allowed.IsZero)
        {
            // The contract takes a token only from whoever stakes it. Allowing all lets matches start together.
            var approve = new Token.ApproveFunction { Spender = match, Value = held };
            await Connection
                .SendAsync(TransactionRequest.Of(token, approve) with { IsIdempotent = true }, cancellationToken)
                .ConfigureAwait(false);
        }
    }
}

internal sealed class MatchKind : TableKind
{
    public override string Name => "match";

    public override string ContractName => "RockPaperScissors";

    public override GameEventMap Events => field ??= new GameEventMap()
        .With<GameCreatedEventDTO>(GameEventKind.Created, e => new(e.GameId, e.Creator))
        .With<PlayerJoinedEventDTO>(GameEventKind.Joined, e => new(e.GameId, e.Player))
        .With<MoveCommittedEventDTO>(GameEventKind.Committed, e => new(e.GameId, e.Player, Turn: e.CurrentTurn))
        .With<MoveRevealedEventDTO>(GameEventKind.Revealed, e => new(e.GameId, e.Player, e.Move, e.CurrentTurn))
        .With<GameFinishedEventDTO>(GameEventKind.Ended, e => new(e.GameId))
        .With<GameCancelledEventDTO>(GameEventKind.Ended, e => new(e.GameId));

    public override TableClient NewClient(WaxsealConnection connection, Address? contract) =>
        new MatchClient(connection, contract);
}
