using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>
/// Sealed moves in the vault, by chain, contract, game, player, turn and commitment. Every attempt to commit adds
/// one and none is ever removed, so whichever commitment reaches the chain can be opened.
/// </summary>
/// <remarks>
/// After a match's first turn, a missed commit loses the stake. So the vault also holds a seed for each player, and
/// when it cannot be written the salt is derived from that. Such a move is found again by trying each candidate.
/// </remarks>
internal sealed class MoveSecrets(WaxsealConnection connection, Func<GameState, SealedMove, Hash32> commitmentOf)
{
    // A turn that is sealed again after a reorganisation must not reuse a salt that the opponent has seen.
    private const int SaltsPerTurn = 1024;

    private Salt? _seed;

    // An import brings another vault's seeds, so there may be several.
    private VaultFolder Seeds => connection.Folder("seeds", connection.Player);

    public static VaultException Missing(GameState game) => new(
        $"This vault does not hold the secret of your move in {game.Kind} {game.Id}. Use the vault "
        + "that made the commitment, or import that vault's export.");

    /// <summary>Seals a move, and returns its commitment once the vault holds what can open it.</summary>
    public async Task<Hash32> SealAsync(GameState game, Move move, CancellationToken cancellationToken)
    {
        try
        {
            if (game.Turns > 1)
                _seed ??= await GetOrAddSeedAsync(cancellationToken).ConfigureAwait(false);
            return await KeepAsync(game, SealedMove.Create(move), cancellationToken).ConfigureAwait(false);
        }
        catch (VaultException error) when (game.Turn > 1 && _seed is { } seed)
        {
            connection.Logger.LogWarning(
                "{Cause} Sealing with a salt from the vault's seed, in {Game}.",
                error.Message,
                $"{game.Kind} {game.Id}");
            var salt = Derive(seed, game, game.Turn, RandomNumberGenerator.GetInt32(SaltsPerTurn));
            return commitmentOf(game, new SealedMove(move, salt));
        }
    }

    public Task<Hash32> KeepAsync(GameState game, SealedMove move, CancellationToken cancellationToken) =>
        OfTurn(game).SealAsync(move, each => commitmentOf(game, each), cancellationToken);

    /// <summary>The move behind the commitment that the chain holds for the player in the current turn.</summary>
    public async Task<SealedMove> OpenAsync(GameState game, CancellationToken cancellationToken) =>
        await FindAsync(game, cancellationToken).ConfigureAwait(false) ?? throw Missing(game);

    /// <summary>The same, or null if this vault cannot open it.</summary>
    public async Task<SealedMove?> FindAsync(GameState game, CancellationToken cancellationToken)
    {
        var commitment = game.SeatOf(connection.Player)!.Commitment;
        return await OfTurn(game).FindAsync(commitment, cancellationToken).ConfigureAwait(false)
            ?? await FindDerivedAsync(game, commitment, cancellationToken).ConfigureAwait(false)
            // The calls name no turn, so one that was delayed can land in a later turn or game than it was made for.
            ?? await new SecretStore<SealedMove>(connection, "moves", game.Contract)
                .FindAsync(commitment, cancellationToken)
                .ConfigureAwait(false);
    }

    private static Salt Derive(Salt seed, GameState game, int turn, int index) => new(
        HMACSHA256.HashData(seed.AsSpan(), Encoding.ASCII.GetBytes($"{game.Contract}/{game.Id}/{turn}/{index}")));

    private async Task<SealedMove?> FindDerivedAsync(
        GameState game, Hash32 commitment, CancellationToken cancellationToken)
    {
        if (game.Turn == 1)
            return null;

        var seeds = await Seeds.ListReadableAsync<Salt>(connection.Logger, cancellationToken).ConfigureAwait(false);
        var candidates =
            from turn in (int[])[game.Turn, game.Turn - 1]
            from seed in seeds
            from index in Enumerable.Range(0, SaltsPerTurn)
            let salt = Derive(seed.Record, game, turn, index)
            from move in Enum.GetValues<Move>()
            select new SealedMove(move, salt);
        return candidates.FirstOrDefault(candidate => commitmentOf(game, candidate) == commitment);
    }

    private async Task<Salt> GetOrAddSeedAsync(CancellationToken cancellationToken)
    {
        if (await Seeds.ListReadableAsync<Salt>(connection.Logger, cancellationToken).ConfigureAwait(false)
            is [var stored, ..])
            return stored.Record;

        var seed = Salt.Generate();
        await Seeds.TryAddAsync($"{Keccak256.Hash(seed.AsSpan())}", seed, cancellationToken).ConfigureAwait(false);
        return seed;
    }

    private SecretStore<SealedMove> OfTurn(GameState game) =>
        new(connection, "moves", game.Contract, game.Id, connection.Player, game.Turn);
}
