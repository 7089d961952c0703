using System.Numerics;
using Waxseal.Client.Chain;

namespace Waxseal.Client.Games;

/// <summary>Whoever opens a game chooses its stake, so one who joins must not be surprised by it.</summary>
internal static class StakeCheck
{
    /// <param name="connection">The chain that the game is on.</param>
    /// <param name="game">The game, as a message names it.</param>
    /// <param name="stake">What the chain says that it costs to join.</param>
    /// <param name="agreed">What the player is willing to pay; null for anything, where money is not real.</param>
    /// <param name="outcome">Ends a refusal. See <see cref="EarlierStakes"/>.</param>
    public static void Require(
        WaxsealConnection connection, string game, BigInteger stake, BigInteger? agreed, string outcome)
    {
        connection.RequireWritable();
        if (agreed is null && !stake.IsZero && connection.Network.Kind == NetworkKind.Main)
            throw new MainnetGuardException(connection.Network, game, stake);
        if (agreed is { } amount && amount != stake)
        {
            throw new WaxsealException(
                $"The stake of {game} is {Ether.Format(stake)} ETH, not {Ether.Format(amount)} ETH. {outcome}");
        }
    }

    /// <summary>Refuses a stake that the player's route, or their gas money, could not see through.</summary>
    public static async Task RequireCanFinishAsync(
        WaxsealConnection connection, BigInteger stake, PlayDemand demand, CancellationToken cancellationToken)
    {
        if (connection.Route is IStakeGuard guard)
            await guard.RequireAsync(demand, cancellationToken).ConfigureAwait(false);
        await GasReserve.CheckAsync(connection, stake, (demand.Calls - 1) / 2, demand.ExtraGas, cancellationToken)
            .ConfigureAwait(false);
    }
}
