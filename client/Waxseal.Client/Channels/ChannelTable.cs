using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Games;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// A channel's side on chain. It is not public, because the single steps that it inherits know nothing of what was
/// signed off chain; <see cref="ChannelLoop"/> decides when they are safe.
/// </summary>
internal sealed class ChannelTable(WaxsealConnection connection, Address? contract)
    : TableClient(connection, contract, GameKinds.Of<ChannelKind>())
{
    private static readonly DateTimeOffset NoDeadline = DateTimeOffset.FromUnixTimeSeconds((1L << 36) - 1);

    public ChannelDomain DomainOf(GameState game) => new(Connection.Network.ChainId, game.Contract, game.Id);

    public Task<TableOfOutputDTO> QueryAsync(
        Address channels, long id, long? block, CancellationToken cancellationToken) =>
        Connection.QueryAsync<TableOfFunction, TableOfOutputDTO>(
            channels, new() { ChannelId = id }, block, cancellationToken);

    /// <summary>For a secret that can be found again without the vault's list of moves.</summary>
    public Task CommitAsync(GameState game, SealedMove secret, CancellationToken cancellationToken) =>
        SendInTimeAsync(game, "commit", CommitCall(game, CommitmentOf(game, secret)), cancellationToken);

    public Task DisputeAsync(GameState game, SignedTurn signed, CancellationToken cancellationToken) => SendInTimeAsync(
        game,
        $"dispute-{signed.Turn}",
        TransactionRequest.Of(game.Contract, new DisputeFunction { ChannelId = game.Id, Signed = signed }),
        cancellationToken);

    public Task SettleAsync(
        GameState game, SignedTurn signed, (SealedMove A, SealedMove B) moves, CancellationToken cancellationToken)
    {
        var settle = new SettleFunction
        {
            ChannelId = game.Id,
            Signed = signed,
            OpeningA = OpeningOf(moves.A),
            OpeningB = OpeningOf(moves.B),
        };
        return SendInTimeAsync(game, "result", TransactionRequest.Of(game.Contract, settle), cancellationToken);
    }

    private protected override async Task<GameState> ReadAsync(
        Address contract, long id, long? block, CancellationToken cancellationToken)
    {
        var view = await QueryAsync(contract, id, block, cancellationToken).ConfigureAwait(false);
        var game = GameState.FromTable(Kind.Name, contract, id, view.Table, view.Stake);
        return game.Deadline == NoDeadline ? game with { Deadline = null } : game;
    }

    private protected override async Task<(long FirstId, long Count)> CountAsync(
        Address contract, CancellationToken cancellationToken)
    {
        var next = await Connection
            .QueryAsync<NextChannelIdFunction, System.Numerics.BigInteger>(contract, new(), cancellationToken)
            .ConfigureAwait(false);
        return (1, (long)next - 1);
    }

    private protected override Hash32 CommitmentOf(GameState game, SealedMove move) =>
        DomainOf(game).Commitment(game.Turn, Connection.Player, move);

    private protected override TransactionRequest CommitCall(GameState game, Hash32 commitment) =>
        TransactionRequest.Of(
            game.Contract,
            new CommitFunction { ChannelId = game.Id, Turn = (ushort)game.Turn, Commitment = commitment });

    private protected override TransactionRequest RevealCall(GameState game, SealedMove move) =>
        TransactionRequest.Of(game.Contract, new RevealFunction { ChannelId = game.Id, Opening = OpeningOf(move) });

    private protected override TransactionRequest SettleCall(GameState game) =>
        TransactionRequest.Of(game.Contract, new ClaimTimeoutFunction { ChannelId = game.Id });

    private protected override TransactionRequest CancelCall(GameState game) =>
        TransactionRequest.Of(game.Contract, new CancelFunction { ChannelId = game.Id });

    private static Opening OpeningOf(SealedMove move) => new() { Move = (byte)move.Move, Salt = move.Salt };

    private Task<TransactionReceipt> SendInTimeAsync(
        GameState game, string step, TransactionRequest call, CancellationToken cancellationToken) =>
        SendStepAsync(game, step, call with { Deadline = game.Deadline, IsUrgent = true }, cancellationToken);
}
