using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Newtonsoft.Json.Linq;
using Polly;
using Polly.Retry;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// A chain's JSON-RPC methods, with retries and failover. Every request that Waxseal makes is safe to repeat, as even
/// a transaction is the same bytes each time.
/// </summary>
internal sealed class Node : IDisposable
{
    private static readonly TimeSpan LongestRetryDelay = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _closing = new();
    private readonly ResiliencePipeline _retries;

    public Node(IEnumerable<IRpcTransport> channels, ChainOptions options)
    {
        (Endpoints, Closing) = (new EndpointPool(channels, options), _closing.Token);
        _retries = new ResiliencePipelineBuilder { TimeProvider = options.TimeProvider }
            .AddRetry(new RetryStrategyOptions
            {
                MaxRetryAttempts = 6,
                Delay = options.FirstRetryDelay,
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                ShouldHandle = attempt => ValueTask.FromResult(
                    attempt.Outcome.Exception is RpcFaultException fault && attempt.AttemptNumber < fault.Retries),
                DelayGenerator = attempt => ValueTask.FromResult(
                    attempt.Outcome.Exception is RpcFaultException { RetryAfter: { Ticks: > 0 } asked }
                        ? TimeSpan.FromTicks(Math.Min(asked.Ticks, LongestRetryDelay.Ticks))
                        : (TimeSpan?)null),
                OnRetry = attempt =>
                {
                    options.Logger.LogDebug("Retrying a request: {Cause}", attempt.Outcome.Exception?.Message);
                    return ValueTask.CompletedTask;
                },
            })
            .Build();
    }

    public EndpointPool Endpoints { get; }

    /// <summary>Stops the requests that are made on behalf of many callers, when the connection closes.</summary>
    public CancellationToken Closing { get; }

    /// <summary>The newest block that a receipt has named. A head before it is from a node that lags.</summary>
    public long ReceiptBlock { get; private set; }

    public void ForgetReceiptsAfter(long block) => ReceiptBlock = Math.Min(ReceiptBlock, block);

    /// <summary>Moves on to the next endpoint, if there is one, as the one in use seems to be behind.</summary>
    public void PreferAnotherEndpoint() => Endpoints.MoveOnFrom(Endpoints.Current);

    /// <exception cref="ContractRefusedException">The request ran a contract, which reverted.</exception>
    /// <exception cref="NodeRefusedException">The node gave an error that a retry would not change.</exception>
    /// <exception cref="NodeUnreachableException">It gave no usable answer.</exception>
    public Task<T> CallAsync<T>(string method, object?[] parameters, CancellationToken cancellationToken) =>
        SendAsync(
            new RpcCall<T>(method, parameters, result => result is null ? default! : RpcJson.Require<T>(result)),
            cancellationToken);

    /// <summary>
    /// For a request that the caller can split. A timeout or a gateway's error is not retried, but thrown as a
    /// <see cref="NodeRefusedException"/> of the kind <see cref="RpcErrorKind.Transient"/>.
    /// </summary>
    public Task<T> CallLargeAsync<T>(string method, object?[] parameters, CancellationToken cancellationToken) =>
        SendAsync(new RpcCall<T>(method, parameters, RpcJson.Require<T>) { IsLarge = true }, cancellationToken);

    /// <inheritdoc cref="CallAsync"/>
    public async Task<T> SendAsync<T>(RpcCall<T> call, CancellationToken cancellationToken)
    {
        try
        {
            return await _retries
                .ExecuteAsync(token => new ValueTask<T>(Endpoints.SendAsync(call, token)), cancellationToken)
                .ConfigureAwait(false);
        }
        catch (RpcFaultException fault)
        {
            throw new NodeUnreachableException(
                $"{fault.Endpoint ?? Endpoints.Current.Name} cannot be reached: {fault.Message.TrimEnd('.')}. "
                + (Endpoints.Count > 1 ? "No other RPC URL answered either. " : "")
                + "Check the RPC URL, and that the node is running.",
                fault);
        }
    }

    public Task<BigInteger> GetNumberAsync(string method, object?[] parameters, CancellationToken cancellationToken) =>
        SendAsync(new RpcCall<BigInteger>(method, parameters, RpcJson.ToNumber), cancellationToken);

    public Task<byte[]> GetBytesAsync(string method, object?[] parameters, CancellationToken cancellationToken) =>
        SendAsync(
            new RpcCall<byte[]>(method, parameters, result => Hex.Decode(RpcJson.Require<string>(result))),
            cancellationToken);

    public Task<long> GetBlockNumberAsync(CancellationToken cancellationToken) =>
        SendAsync(new RpcCall<long>("eth_blockNumber", [], ToCount), cancellationToken);

    public Task<BigInteger> GetBalanceAsync(Address account, CancellationToken cancellationToken) =>
        GetNumberAsync("eth_getBalance", [account.ToString(), "latest"], cancellationToken);

    /// <summary>The account's nonce as of a block's <see cref="Blocks.Tag"/>, or "pending".</summary>
    public Task<long> GetNonceAsync(Address account, string block, CancellationToken cancellationToken) => SendAsync(
        new RpcCall<long>("eth_getTransactionCount", [account.ToString(), block], ToCount), cancellationToken);

    /// <summary>The block with a <see cref="Blocks.Tag"/>, or "pending".</summary>
    public Task<RpcBlock> GetBlockAsync(string block, CancellationToken cancellationToken) => SendAsync(
        new RpcCall<RpcBlock>(
            "eth_getBlockByNumber", [block, false], result => RpcBlock.Read(result, block == "pending")),
        cancellationToken);

    /// <summary>Null if the node does not have the block, or no longer has it.</summary>
    public async Task<RpcBlock?> FindBlockAsync(long number, CancellationToken cancellationToken)
    {
        try
        {
            var call = new RpcCall<RpcBlock?>(
                "eth_getBlockByNumber",
                [Blocks.Tag(number), false],
                result => result is null ? null : RpcBlock.Read(result, isPending: false));
            return await SendAsync(call, cancellationToken).ConfigureAwait(false);
        }
        catch (NodeRefusedException refusal) when (refusal.Kind == RpcErrorKind.Pruned)
        {
            return null;
        }
    }

    public Task<byte[]> GetCodeAsync(Address account, CancellationToken cancellationToken, long? block = null) =>
        GetBytesAsync("eth_getCode", [account.ToString(), Blocks.Tag(block)], cancellationToken);

    public async Task<TransactionReceipt?> GetReceiptAsync(Hash32 hash, CancellationToken cancellationToken)
    {
        var receipt = await FindAsync<TransactionReceipt>("eth_getTransactionReceipt", hash, cancellationToken)
            .ConfigureAwait(false);
        if (receipt?.BlockNumber is null)
            return null;

        ReceiptBlock = Math.Max(ReceiptBlock, (long)receipt.BlockNumber.Value);
        return receipt;
    }

    public Task<Transaction?> GetTransactionAsync(Hash32 hash, CancellationToken cancellationToken) =>
        FindAsync<Transaction>("eth_getTransactionByHash", hash, cancellationToken);

    public void Dispose()
    {
        if (!Closing.IsCancellationRequested)
            _closing.Cancel();
        _closing.Dispose();
        Endpoints.Dispose();
    }

    private static long ToCount(JToken? result) => (long)RpcJson.ToNumber(result);

    private async Task<T?> FindAsync<T>(string method, Hash32 hash, CancellationToken cancellationToken)
        where T : class
    {
        try
        {
            return await CallAsync<T?>(method, [hash.ToString()], cancellationToken).ConfigureAwait(false);
        }
        catch (NodeRefusedException refusal) when (refusal.Kind == RpcErrorKind.Indexing)
        {
            // Geth's answer for a hash that it does not know, while it is still indexing old blocks.
            return null;
        }
    }
}
