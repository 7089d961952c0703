using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

/// <summary>
/// The arcade: NFTs that play one round, keep their record and win tickets. Its monsters and its prize are those of the
/// deployment record.
/// </summary>
/// <param name="connection">The chain and the player.</param>
/// <param name="contract">The <c>Arcade</c> contract; by default, the recorded one.</param>
public sealed partial class ArcadeClient(WaxsealConnection connection, Address? contract = null)
    : TableClient(connection, contract, GameKinds.Of<ArcadeKind>())
{
    // An opponent's collection may behave when the gas is estimated and not when it is mined. For each of two returns
    // the contract then demands 380,000, which is its own figure and no fork's.
    private const long ReturnGas = 760_000;

    private readonly HouseReader _house = new(connection);

    /// <summary>The terms that this client will join on. By default, any.</summary>
    public JoinLimits? Limits { get; init; }

    /// <summary>Escrows a piece and opens a match. Play it with <see cref="TableClient.PlayToEndAsync"/>.</summary>
    /// <param name="piece">The player's piece. The arcade is approved to move it, if it is not already.</param>
    /// <param name="opponent">The only address that may join; null for anyone.</param>
    /// <param name="cancellationToken">Stops waiting. A match already opened stays in the vault, to be resumed.</param>
    /// <returns>The match's id.</returns>
    public Task<long> ChallengeAsync(
        Piece piece, Address? opponent = null, CancellationToken cancellationToken = default) =>
        ChallengeAsync(piece, opponent, strategy: null, cancellationToken);

    /// <summary>Escrows a piece and joins a match. Play it with <see cref="TableClient.PlayToEndAsync"/>.</summary>
    public Task JoinAsync(long id, Piece piece, CancellationToken cancellationToken = default) =>
        JoinAsync(id, piece, strategy: null, cancellationToken);

    /// <summary>Opens a match, and keeps the move in the vault for whoever resumes it.</summary>
    public Task<long> ChallengeAsync(
        Piece piece, Address? opponent, Strategy? strategy, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(piece);
        var challenge = new ChallengeFunction
        {
            Collection = piece.Collection,
            TokenId = piece.TokenId,
            Invited = opponent ?? Address.Zero,
        };
        return EnterAsync(
            arcade => TransactionRequest.Of(arcade, challenge),
            strategy,
            cancellationToken,
            prepare: () => PrepareToEscrowAsync(piece, cancellationToken));
    }

    /// <summary>Joins a match, and keeps the move in the vault for whoever resumes it.</summary>
    /// <returns>The match's id.</returns>
    public async Task<long> JoinAsync(
        long id, Piece piece, Strategy? strategy, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(piece);
        var join = new JoinFunction { MatchId = id, Collection = piece.Collection, TokenId = piece.TokenId };
        return await TakeSeatAsync(
                id,
                stake: null,
                game => TransactionRequest.Of(game.Contract, join),
                strategy,
                cancellationToken,
                Limits,
                prepare: _ => PrepareToEscrowAsync(piece, cancellationToken))
            .ConfigureAwait(false);
    }

    private protected override async Task<GameState> ReadAsync(
        Address contract, long id, long? block, CancellationToken cancellationToken) =>
        (await ReadMatchAsync(contract, id, block, cancellationToken).ConfigureAwait(false)).State;

    private protected override async Task<(long FirstId, long Count)> CountAsync(
        Address contract, CancellationToken cancellationToken) =>
        (1, await CountMatchesAsync(cancellationToken).ConfigureAwait(false));

    private protected override Hash32 CommitmentOf(GameState game, SealedMove move) => BoundCommitment.Compute(
        Connection.Network.ChainId,
        game.Contract,
        game.Id,
        Connection.Player,
        Hash32.FromNumber((byte)move.Move),
        move.Salt);

    private protected override TransactionRequest CommitCall(GameState game, Hash32 commitment) =>
        TransactionRequest.Of(game.Contract, new CommitFunction { MatchId = game.Id, Commitment = commitment });

    private protected override TransactionRequest RevealCall(GameState game, SealedMove move) => TransactionRequest.Of(
        game.Contract, new RevealFunction { MatchId = game.Id, Move = (byte)move.Move, Salt = move.Salt });

    private protected override TransactionRequest SettleCall(GameState game) =>
        TransactionRequest.Of(game.Contract, new SettleFunction { MatchId = game.Id }) with
        {
            ExtraGas = IsAgainstHouse(game) ? 0 : ReturnGas,
            Deadline = IsAgainstHouse(game) ? game.Deadline : null,
        };

    private protected override TransactionRequest CancelCall(GameState game) =>
        TransactionRequest.Of(game.Contract, new AbandonFunction { MatchId = game.Id }) with { ExtraGas = ReturnGas };

    private async Task<TResult> AskAsync<TFunction, TResult>(TFunction function, CancellationToken cancellationToken)
        where TFunction : Nethereum.Contracts.FunctionMessage
    {
        var arcade = await GetContractAsync(cancellationToken).ConfigureAwait(false);
        return await Connection.QueryAsync<TFunction, TResult>(arcade, function, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Sends a call that only sets a state, so that an earlier one must not stand in for it.</summary>
    private Task<Nethereum.RPC.Eth.DTOs.TransactionReceipt> SendAsync<TFunction>(
        Address to, TFunction function, CancellationToken cancellationToken)
        where TFunction : Nethereum.Contracts.FunctionMessage =>
        Connection.SendAsync(TransactionRequest.Of(to, function) with { IsIdempotent = true }, cancellationToken);
}
