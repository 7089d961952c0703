using Waxseal.Primitives;
using static Waxseal.Chain.RpcErrorKind;

namespace Waxseal.Chain;

/// <summary>What came of offering a transaction to the node. With neither field set, only time will tell.</summary>
/// <param name="Accepted">The node has it, or has mined it.</param>
/// <param name="Refusal">Why the node did not take it.</param>
internal sealed record Broadcast(bool Accepted = false, NodeRefusedException? Refusal = null)
{
    /// <summary>The hash, if the node signed.</summary>
    public Hash32? ReportedHash { get; init; }

    /// <summary>Why there was no answer, if there was none.</summary>
    public NodeUnreachableException? Outage { get; init; }

    /// <summary>A try before the refusal got no answer, so another node may have it and mine it.</summary>
    public bool MayBeOut { get; init; }

    /// <summary>The refusal is about the nonce or the pool, and says nothing against the transaction.</summary>
    public bool IsContested => Refusal?.Kind is ReplacementUnderpriced or NonceTooLow or NonceTooHigh or PoolFull;

    public static async Task<Broadcast> SendAsync(
        ChainSession chain, SignedTransaction version, CancellationToken cancellationToken)
    {
        chain.RequireWritable();
        var result = await TrySendAsync(chain.Node, version, cancellationToken).ConfigureAwait(false);
        if (result.Accepted)
            chain.Follower.Poke();
        return result;
    }

    /// <summary>Whether the node has one of these in its pool or in a block.</summary>
    public static async Task<bool> IsKnownAsync(
        Node node, IEnumerable<Hash32> hashes, CancellationToken cancellationToken)
    {
        foreach (var hash in hashes)
        {
            try
            {
                if (await node.GetTransactionAsync(hash, cancellationToken).ConfigureAwait(false) is not null)
                    return true;
            }
            catch (NodeRefusedException refusal) when (refusal.Kind == Unsupported)
            {
                // An endpoint that cannot look the transaction up is sent it again, which does no harm.
            }
        }

        return false;
    }

    private static async Task<Broadcast> TrySendAsync(
        Node node, SignedTransaction version, CancellationToken cancellationToken)
    {
        NodeRefusedException refusal;
        var mayBeOut = false;
        try
        {
            var call = new RpcCall<string?>(
                version.Raw is null ? "eth_sendTransaction" : "eth_sendRawTransaction",
                [version.Raw ?? (object)version.ReadRequest()],
                result => result is null ? null : RpcJson.Require<string>(result));
            var answer = node.SendAsync(call with { OnDoubt = () => mayBeOut = true }, cancellationToken);
            return Hash32.TryParse(await answer.ConfigureAwait(false), out var hash)
                ? new(Accepted: true) { ReportedHash = version.Raw is null ? hash : (Hash32?)null }
                : new();
        }
        catch (ContractRefusedException)
        {
            // Hardhat mines a transaction that reverts, and then answers with its error.
            return new(Accepted: true);
        }
        catch (NodeUnreachableException error)
        {
            return new() { Outage = error };
        }
        catch (NodeRefusedException error)
        {
            refusal = error;
        }

        // A gateway may fail after it has passed the transaction on.
        if (refusal is { Kind: AlreadyKnown or Transient or Indexing } or { Kind: Unknown, Code: -32603 })
            return new(Accepted: refusal.Kind == AlreadyKnown);

        try
        {
            // The error may be the answer to a repeat of a request that succeeded.
            return version.Hash is { } known
                && await IsKnownAsync(node, [known], cancellationToken).ConfigureAwait(false)
                ? new(Accepted: true)
                : new(Refusal: refusal) { MayBeOut = mayBeOut };
        }
        catch (WaxsealException error) when (error is NodeUnreachableException or NodeRefusedException)
        {
            return new();
        }
    }
}
