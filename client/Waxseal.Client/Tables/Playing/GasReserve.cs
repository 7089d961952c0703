using System.Numerics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;

namespace Waxseal.Client.Games;

/// <summary>
/// A player who can pay for a stake but not for its reveal would lose the stake. Those calls cannot be estimated
/// beforehand, so their writes are counted here and priced by the chain.
/// </summary>
internal static class GasReserve
{
    /// <summary>What the contracts forward to the two payees, which their bytecode fixes under any fork.</summary>
    public const long PayoutGas = 2 * 100_000;

    // A signed step, with room for the wrapping of an account's call.
    private const int TransactionBytes = 400;

    /// <summary>Ending a game: two credits, or a winner's token and a fee, and the records that close.</summary>
    public static readonly StateGrowth Ending = new(NewSlots: 4, Overwrites: 2);

    private static readonly StateGrowth Entering = new(NewSlots: 7, Overwrites: 1);
    private static readonly StateGrowth FirstCommit = new(NewSlots: 1, Overwrites: 2);
    private static readonly StateGrowth LaterStep = new(Overwrites: 4);
    private static readonly StateGrowth ThroughAccount = new(Overwrites: 6);

    /// <summary>
    /// Refuses a stake that leaves too little for one turn, and warns if the rest may not be covered.
    /// </summary>
    public static async Task CheckAsync(
        WaxsealConnection connection, BigInteger stake, int turns, long extraGas, CancellationToken cancellationToken)
    {
        // An account holds the stake, while a sponsor or a session key pays the gas.
        var sender = connection.Sender;
        var isDirect = sender.Address == connection.Player;
        if (!isDirect)
            stake = 0;

        var prices = await connection.GetGasScheduleAsync(cancellationToken).ConfigureAwait(false);
        long Call(StateGrowth writes) =>
            prices.Transaction + prices.Of(writes) + (isDirect ? 0 : prices.Of(ThroughAccount));

        // The last call cannot be sent unless its whole limit is covered: its estimate, a fifth more, and headroom.
        var lastLimit = (Call(Ending) * 6 / 5) + PayoutGas + extraGas + prices.Of(Ending);
        var gas = Call(Entering) + Call(FirstCommit) + Call(LaterStep) + lastLimit;
        var oneTurn = await sender.GetCostAsync(gas, 4 * TransactionBytes, cancellationToken).ConfigureAwait(false);
        var balance = await connection.Node.GetBalanceAsync(sender.Address, cancellationToken).ConfigureAwait(false);
        if (balance < stake + oneTurn)
        {
            var needs = stake.IsZero
                ? "The gas to play needs"
                : $"The stake needs {Ether.Format(stake)} ETH, and the gas to play it out";
            throw new WaxsealException(
                $"{sender.Address} has insufficient funds: {Ether.Format(balance)} ETH. "
                + $"{needs} up to {Ether.Format(oneTurn)} ETH.");
        }

        if (turns <= 1)
            return;

        var laterTurn = await sender.GetCostAsync(2 * Call(LaterStep), 2 * TransactionBytes, cancellationToken)
            .ConfigureAwait(false);
        var wholeMatch = oneTurn + ((turns - 1) * laterTurn);
        if (balance < stake + wholeMatch)
        {
            connection.Logger.LogWarning(
                "Playing every turn may take {Ether} ETH of gas, which you do not have. Running out loses the match.",
                Ether.Format(wholeMatch));
        }
    }
}
