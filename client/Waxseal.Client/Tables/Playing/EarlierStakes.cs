using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>A refused join may be the repeat of one that staked, and must not then say that nothing was.</summary>
internal static class EarlierStakes
{
    /// <summary>The sentence that ends the refusal of a join. It asks the vault alone.</summary>
    /// <param name="connection">The player and the vault.</param>
    /// <param name="contract">The game's contract.</param>
    /// <param name="id">The game; null if it could be any.</param>
    /// <param name="cancellationToken">Stops the wait for the vault.</param>
    public static async Task<string> DescribeAsync(
        ChainConnection connection, Address contract, long? id, CancellationToken cancellationToken)
    {
        var ledger = connection.Games;
        var listed = (await ledger.ListAsync(cancellationToken).ConfigureAwait(false))
            .FirstOrDefault(game => game.Contract == contract && game.Id is not null && (id ?? game.Id) == game.Id);
        if (listed is not null)
            return $"Nothing more was staked, but you have a stake in {listed}. Resume it, unless it is being played.";
        return await ledger.IsEnteringAsync(contract, cancellationToken).ConfigureAwait(false)
            ? "Nothing more was staked, but an earlier stake of yours may be mined. Resume to see it through."
            : "Nothing was staked.";
    }
}
