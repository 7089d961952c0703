using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>
/// Sealed moves in the vault, by chain, contract, game, player, turn and commitment. Every attempt to commit adds
/// one and none is ever removed, so whichever commitment reaches the chain can be opened.
/// </summary>
internal sealed class MoveSecrets(WaxsealConnection connection)
{
    public Task KeepAsync(GameState game, Hash32 commitment, SealedMove move, CancellationToken cancellationToken) =>
        TurnFolder(game).TryAddAsync($"{commitment}", move, cancellationToken);

    /// <summary>The move behind the commitment that the chain holds for the player in the current turn.</summary>
    public async Task<SealedMove> OpenAsync(GameState game, CancellationToken cancellationToken)
    {
        var commitment = $"{game.SeatOf(connection.Player)!.Commitment}";
        var move = await TurnFolder(game).FindAsync<SealedMove>(commitment, cancellationToken).ConfigureAwait(false);
        if (move is not null)
            return move;

        // The calls name no turn, so one that was delayed can land in a later turn or game than it was made for.
        var all = await ContractFolder(game).ListAsync<SealedMove>(cancellationToken).ConfigureAwait(false);
        return all.FirstOrDefault(each => each.Name.EndsWith(commitment, StringComparison.Ordinal)).Record
            ?? throw new VaultException(
                $"This vault does not hold the secret of your move in {game.Kind} {game.Id}. Use the WAXSEAL_HOME "
                + "that made the commitment, or import that vault's export.");
    }

    private VaultFolder ContractFolder(GameState game) => connection.Folder("moves", game.Contract);

    private VaultFolder TurnFolder(GameState game) => ContractFolder(game).Sub(game.Id, connection.Player, game.Turn);
}
