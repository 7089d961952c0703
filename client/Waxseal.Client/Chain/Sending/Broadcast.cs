using System.Text.RegularExpressions;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>What came of offering a transaction to the node.</summary>
/// <param name="Hash">Null only if the node signs and has not said.</param>
/// <param name="Accepted">The node has it, or has mined it.</param>
/// <param name="Underpriced">The node wants a higher fee.</param>
/// <param name="Refusal">Why the node will never take it as things stand.</param>
internal sealed partial record Broadcast(
    Hash32? Hash, bool Accepted = false, bool Underpriced = false, WaxsealException? Refusal = null)
{
    public static async Task<Broadcast> SendAsync(
        Node node,
        SignedTransaction version,
        CancellationToken cancellationToken)
    {
        var hash = version.ComputeHash();
        try
        {
            var answer = version.Raw is null
                ? node.CallAsync<string>("eth_sendTransaction", [version.ReadRequest()], cancellationToken)
                : node.CallAsync<string>("eth_sendRawTransaction", [version.Raw], cancellationToken);
            var reported = await answer.ConfigureAwait(false);
            return new(hash ?? Hash32.Parse(reported), Accepted: true);
        }
        catch (ContractRefusedException)
        {
            // Hardhat mines a transaction that reverts, and then answers with its error.
            return new(hash, Accepted: true);
        }
        catch (NodeRefusedException refusal)
        {
            // The error may be the answer to a repeat of a request that succeeded.
            if (hash is { } known
                && await node.GetTransactionAsync(known, cancellationToken).ConfigureAwait(false) is not null)
                return new(hash, Accepted: true);
            if (Inconclusive().IsMatch(refusal.Reason))
                return new(hash);
            return new(hash, Underpriced: FeeTooLow().IsMatch(refusal.Reason), Refusal: refusal);
        }
    }

    // The nonce is contested, or a gateway failed after it may have passed the transaction on. Time will tell.
    [GeneratedRegex(
        "nonce|already|known transaction|replacement|in-flight"
        + "|time.?out|timed out|internal|unavailable|try again|upstream",
        RegexOptions.IgnoreCase)]
    private static partial Regex Inconclusive();

    [GeneratedRegex("underpriced|too low|less than block base fee", RegexOptions.IgnoreCase)]
    private static partial Regex FeeTooLow();
}
