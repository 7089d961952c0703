using System.Numerics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;

namespace Waxseal.Client.Games;

/// <summary>A player who can pay for a stake but not for its reveal would lose the stake.</summary>
internal static class GasReserve
{
    // Entering, committing and settling, and the whole gas limit of a reveal, which must be covered to send it.
    private const long OneGame = 800_000;
    private const long EachFurtherTurn = 100_000;

    /// <summary>
    /// Refuses a stake that leaves too little for one turn, and warns if the rest may not be covered.
    /// </summary>
    public static async Task CheckAsync(
        WaxsealConnection connection, BigInteger stake, int turns, CancellationToken cancellationToken)
    {
        // Through an account, the gas is someone else's concern.
        if (connection.Route.Sender.Player != connection.Player)
            return;

        var node = connection.Node;
        var head = await node.GetBlockAsync("latest", cancellationToken).ConfigureAwait(false);
        var fees = await Fees.SuggestAsync(node, head, cancellationToken).ConfigureAwait(false);
        var price = fees.CappedAt(connection.Chain.Options.MaxFeePerGas).Max;
        var balance = await node.GetBalanceAsync(connection.Player, cancellationToken).ConfigureAwait(false);
        if (balance < stake + (OneGame * price))
        {
            throw new WaxsealException(
                $"{connection.Player} has insufficient funds: {Ether.Format(balance)} ETH. The stake needs "
                + $"{Ether.Format(stake)} ETH, and the gas to play it out up to {Ether.Format(OneGame * price)} ETH.");
        }

        var wholeMatch = (OneGame + ((turns - 1) * EachFurtherTurn)) * price;
        if (balance < stake + wholeMatch)
        {
            connection.Logger.LogWarning(
                "Playing every turn may take {Ether} ETH of gas, which you do not have. Running out loses the match.",
                Ether.Format(wholeMatch));
        }
    }
}
