using System.Numerics;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

internal static class Simulation
{
    /// <summary>The gas of a call from any address, which need not be the signer's, nor a key at all.</summary>
    public static async Task<long> EstimateAsync(
        WaxsealConnection connection,
        Address from,
        TransactionRequest call,
        IReadOnlyList<SignedAuthorization> tuples,
        CancellationToken cancellationToken)
    {
        var request = new TransactionInput
        {
            From = from,
            To = call.To?.ToString(),
            Data = Hex.Encode(call.Data),
            Value = new HexBigInteger(call.Value),

            // Hardhat would otherwise take a fee from the sender, and an account could not spend all that it has.
            GasPrice = tuples.Count == 0 ? new HexBigInteger(0) : null,
            AuthorisationList = tuples.Count == 0 ? null : [.. tuples.Select(tuple => tuple.ToAuthorisation())],
        };
        return (long)await connection.Node.RequestAsync<BigInteger>("eth_estimateGas", [request], cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Makes it a type-4 transaction, unless there are no tuples.</summary>
    public static TransactionRequest Carrying(
        this TransactionRequest call, IReadOnlyList<SignedAuthorization> tuples) =>
        tuples.Count == 0
            ? call
            : call with
            {
                Authorizations = (_, _) => Task.FromResult(tuples),
            };
}
