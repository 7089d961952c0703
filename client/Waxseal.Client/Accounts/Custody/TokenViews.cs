using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>Calls the views of a token that anyone may have written, and that may answer with anything.</summary>
internal static class TokenViews
{
    /// <returns>The first word of the answer; null if it is shorter than that.</returns>
    public static async Task<BigInteger?> ReadWordAsync<TFunction>(
        ChainConnection connection, Address token, TFunction view, CancellationToken cancellationToken)
        where TFunction : FunctionMessage
    {
        var call = new CallInput(CallData.Of(view).ToString(), token);
        var answer = await connection.Node.RequestAsync<string?>("eth_call", [call, "latest"], cancellationToken)
            .ConfigureAwait(false);
        return answer is { Length: >= 66 } ? Hash32.Parse(answer.AsSpan(0, 66)).ToNumber() : null;
    }
}
