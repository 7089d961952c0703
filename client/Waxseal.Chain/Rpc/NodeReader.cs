using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Plain reads from a connection's node, with its retries, pacing and failover. Each can throw
/// <see cref="NodeRefusedException"/> or <see cref="NodeUnreachableException"/>.
/// </summary>
public sealed class NodeReader
{
    private readonly Node _node;

    internal NodeReader(Node node) => _node = node;

    /// <summary>An address's balance at the latest block, in wei.</summary>
    public Task<BigInteger> GetBalanceAsync(Address account, CancellationToken cancellationToken = default) =>
        _node.GetBalanceAsync(account, cancellationToken);

    /// <summary>An address's code at the latest block; empty if it has none.</summary>
    public Task<byte[]> GetCodeAsync(Address account, CancellationToken cancellationToken = default) =>
        _node.GetCodeAsync(account, cancellationToken);

    /// <summary>An address's code at a block; empty if it had none.</summary>
    public Task<byte[]> GetCodeAsync(Address account, long? block, CancellationToken cancellationToken = default) =>
        _node.GetCodeAsync(account, cancellationToken, block);

    /// <summary>An address's next nonce, counting its transactions in the node's pool.</summary>
    public Task<long> GetNonceAsync(Address account, CancellationToken cancellationToken = default) =>
        _node.GetNonceAsync(account, "pending", cancellationToken);

    /// <summary>The number of the latest block.</summary>
    public Task<long> GetBlockNumberAsync(CancellationToken cancellationToken = default) =>
        _node.GetBlockNumberAsync(cancellationToken);

    /// <summary>A block that is known to exist, so that a node without it is asked again; null is the latest.</summary>
    public async Task<BlockHeader> GetBlockAsync(long? number = null, CancellationToken cancellationToken = default) =>
        (await _node.GetBlockAsync(Blocks.Tag(number), cancellationToken).ConfigureAwait(false)).ToHeader();

    /// <summary>A block; null if the node does not have it yet, or has pruned it.</summary>
    public async Task<BlockHeader?> FindBlockAsync(long number, CancellationToken cancellationToken = default) =>
        (await _node.FindBlockAsync(number, cancellationToken).ConfigureAwait(false))?.ToHeader();

    /// <summary>A transaction's receipt, confirmed or not; null if it is not mined.</summary>
    public Task<TransactionReceipt?> GetReceiptAsync(Hash32 hash, CancellationToken cancellationToken = default) =>
        _node.GetReceiptAsync(hash, cancellationToken);

    /// <summary>Runs a call in a request of its own, and returns its output. What it writes is thrown away.</summary>
    /// <param name="to">The contract; null to run <paramref name="data"/> as creation code.</param>
    /// <param name="data">The calldata.</param>
    /// <param name="block">Null for the latest.</param>
    /// <param name="cancellationToken">Stops the request.</param>
    /// <exception cref="ContractRefusedException">The call reverted.</exception>
    public Task<byte[]> CallAsync(
        Address? to, byte[] data, long? block = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        var call = new CallInput { To = to?.ToString(), Data = Hex.Encode(data) };
        return _node.GetBytesAsync("eth_call", [call, Blocks.Tag(block)], cancellationToken);
    }

    /// <summary>Any JSON-RPC method. It is repeated after a fault, so it must be safe to repeat.</summary>
    /// <typeparam name="T">
    /// The result, read by Newtonsoft.Json as Nethereum's types expect. A <see cref="BigInteger"/> is read from hex.
    /// </typeparam>
    public async Task<T> RequestAsync<T>(
        string method, object?[] parameters, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(method);
        ArgumentNullException.ThrowIfNull(parameters);
        return typeof(T) == typeof(BigInteger)
            ? (T)(object)await _node.GetNumberAsync(method, parameters, cancellationToken).ConfigureAwait(false)
            : await _node.CallAsync<T>(method, parameters, cancellationToken).ConfigureAwait(false);
    }
}
