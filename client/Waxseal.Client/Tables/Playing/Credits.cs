using System.Numerics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>
/// Payments that a contract could not deliver. Every paying contract has the same two calls for them.
/// </summary>
internal static class Credits
{
    public static Task<BigInteger> GetAsync(
        WaxsealConnection connection,
        Address contract,
        CancellationToken cancellationToken) =>
        connection.QueryAsync<OwedFunction, BigInteger>(
            contract,
            new() { Player = connection.Player },
            cancellationToken);

    /// <returns>The wei withdrawn, which is 0 if none was owed.</returns>
    public static async Task<BigInteger> WithdrawAsync(
        WaxsealConnection connection, Address contract, Address? to, CancellationToken cancellationToken)
    {
        if ((await GetAsync(connection, contract, cancellationToken).ConfigureAwait(false)).IsZero)
            return 0;

        var call = TransactionRequest.Of(contract, new WithdrawFunction { To = to ?? connection.Player });
        var receipt = await connection.SendAsync(call with { IsIdempotent = true }, cancellationToken)
            .ConfigureAwait(false);
        return receipt
            .EventsOf<CreditWithdrawnEventDTO>(contract)
            .First(each => each.Player == connection.Player)
            .Amount;
    }

    /// <summary>Withdraws to the player at the end of a game.</summary>
    /// <returns>The wei that is still owed, because the player's address refuses it.</returns>
    public static async Task<BigInteger> CollectAsync(
        WaxsealConnection connection, Address contract, CancellationToken cancellationToken)
    {
        try
        {
            await WithdrawAsync(connection, contract, to: null, cancellationToken).ConfigureAwait(false);
            return 0;
        }
        catch (ContractRefusedException revert)
        {
            connection.Logger.LogDebug("The credit stays in the contract: {Cause}", revert.Message);
            return await GetAsync(connection, contract, cancellationToken).ConfigureAwait(false);
        }
    }
}
