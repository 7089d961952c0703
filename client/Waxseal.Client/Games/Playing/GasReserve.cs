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
        // An account holds the stake, while a sponsor or a session key pays the gas.
        var payer = connection.Route.Sender.Player;
        if (payer != connection.Player)
            stake = 0;

        var node = connection.Node;
        var head = await node.GetBlockAsync("latest", cancellationToken).ConfigureAwait(false);
        var fees = await Fees.SuggestAsync(node, head, cancellationToken).ConfigureAwait(false);
        var price = fees.CappedAt(connection.Chain.Options.MaxFeePerGas).Max;
        var balance = await node.GetBalanceAsync(payer, cancellationToken).ConfigureAwait(false);
        if (balance < stake + (OneGame * price))
        {
            var needs = stake.IsZero
                ? "The gas to play needs"
                : $"The stake needs {Ether.Format(stake)} ETH, and the gas to play it out";
            throw new WaxsealException(
                $"{payer} has insufficient funds: {Ether.Format(balance)} ETH. "
                + $"{needs} up to {Ether.Format(OneGame * price)} ETH.");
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
