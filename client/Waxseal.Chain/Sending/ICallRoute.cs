using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// How a player's calls reach the chain: straight from their key, or wrapped for an account, a forwarder or a sponsor.
/// </summary>
public interface ICallRoute
{
    /// <summary>Whom the contracts see as the caller.</summary>
    Address Player { get; }

    /// <summary>Signs, pays for and remembers the transactions, and so is asked about a call's key.</summary>
    TransactionSender Sender { get; }

    /// <summary>Returns a confirmed receipt with the call's logs, or throws if the call itself reverted.</summary>
    /// <param name="request">Its key already names the player, and must reach <see cref="Sender"/> unchanged.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    Task<TransactionReceipt> SendAsync(TransactionRequest request, CancellationToken cancellationToken);
}
