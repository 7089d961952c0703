using System.Globalization;
using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Newtonsoft.Json;
using Polly;
using Polly.Retry;
using Waxseal.Client.Chain.Rpc;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>
/// A node's JSON-RPC methods, with retries. Every request that Waxseal makes is safe to repeat, as even a
/// transaction is the same bytes each time.
/// </summary>
internal sealed class Node(IRpcChannel channel, ILogger logger, TimeSpan firstRetryDelay) : IDisposable
{
    private static readonly TimeSpan LongestRetryDelay = TimeSpan.FromSeconds(30);

    private readonly ResiliencePipeline _retries = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            MaxRetryAttempts = 6,
            Delay = firstRetryDelay,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            ShouldHandle = attempt => ValueTask.FromResult(
                attempt.Outcome.Exception is RpcFaultException fault && attempt.AttemptNumber < fault.Retries),
            DelayGenerator = attempt => ValueTask.FromResult(
                (attempt.Outcome.Exception as RpcFaultException)?.RetryAfter is { } asked && asked > TimeSpan.Zero
                    ? TimeSpan.FromTicks(Math.Min(asked.Ticks, LongestRetryDelay.Ticks))
                    : (TimeSpan?)null),
            OnRetry = attempt =>
            {
                logger.LogDebug("Retrying a request: {Cause}", attempt.Outcome.Exception?.Message);
                return ValueTask.CompletedTask;
            },
        })
        .Build();

    public CancellationToken Closing { get; }

    public long ReceiptBlock { get; private set; }

    public void ForgetReceiptsAfter(long block) => ReceiptBlock = Math.Min(ReceiptBlock, block);

    public void PreferAnotherEndpoint() => logger.LogDebug("{Node} is behind.", channel.Name);

    /// <summary>A block number as a parameter; null is the latest block.</summary>
    public static string Tag(long? block) => block is { } number ? $"0x{number:x}" : "latest";

    /// <exception cref="ContractRefusedException">The request ran a contract, which reverted.</exception>
    /// <exception cref="NodeRefusedException">The node answered with any other error.</exception>
    /// <exception cref="NodeUnreachableException">It gave no usable answer.</exception>
    public async Task<T> CallAsync<T>(string method, object?[] parameters, CancellationToken cancellationToken)
    {
        try
        {
            var reply = await _retries.ExecuteAsync(SendOnceAsync, cancellationToken).ConfigureAwait(false);
            if (reply.Error is { } error)
                throw RpcErrors.ToException(error, method);
            return reply.Result is null or { Type: Newtonsoft.Json.Linq.JTokenType.Null }
                ? default!
                : reply.Result.ToObject<T>(RpcJson.Serializer)!;
        }
        catch (RpcFaultException fault)
        {
            throw new NodeUnreachableException(
                $"{channel.Name} cannot be reached: {fault.Message.TrimEnd('.')}. "
                + "Check the RPC URL, and that the node is running.",
                fault);
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidCastException)
        {
            throw Malformed(method, error);
        }

        async ValueTask<RpcReply> SendOnceAsync(CancellationToken token)
        {
            var reply = await channel.SendAsync(method, parameters, token).ConfigureAwait(false);
            return reply.Error is { } error && RpcErrors.ToException(error, method)
                is NodeRefusedException { Kind: RpcErrorKind.RateLimited or RpcErrorKind.Lagging }
                ? throw new RpcFaultException(error.Message[..Math.Min(error.Message.Length, 200)])
                : reply;
        }
    }

    public async Task<BigInteger> GetNumberAsync(
        string method,
        object?[] parameters,
        CancellationToken cancellationToken)
    {
        var text = await RequireAsync<string>(method, parameters, cancellationToken).ConfigureAwait(false);
        return text is ['0', 'x', _, ..]
            && BigInteger.TryParse($"0{text[2..]}", NumberStyles.AllowHexSpecifier, null, out var number)
            ? number
            : throw Malformed(method, null);
    }

    public async Task<long> GetBlockNumberAsync(CancellationToken cancellationToken) =>
        (long)await GetNumberAsync("eth_blockNumber", [], cancellationToken).ConfigureAwait(false);

    public Task<BigInteger> GetBalanceAsync(Address account, CancellationToken cancellationToken) =>
        GetNumberAsync("eth_getBalance", [account.ToString(), "latest"], cancellationToken);

    /// <summary>The account's nonce as of a block's <see cref="Tag"/>, or "pending".</summary>
    public async Task<long> GetNonceAsync(Address account, string block, CancellationToken cancellationToken) =>
        (long)await GetNumberAsync("eth_getTransactionCount", [account.ToString(), block], cancellationToken)
            .ConfigureAwait(false);

    /// <summary>The block with a <see cref="Tag"/>, or "pending".</summary>
    public Task<BlockHeader> GetBlockAsync(string block, CancellationToken cancellationToken) =>
        RequireAsync<BlockHeader>("eth_getBlockByNumber", [block, false], cancellationToken);

    public async Task<byte[]> GetCodeAsync(Address account, CancellationToken cancellationToken, long? block = null) =>
        Hex.Decode(await RequireAsync<string>("eth_getCode", [account.ToString(), Tag(block)], cancellationToken)
            .ConfigureAwait(false));

    public async Task<TransactionReceipt?> GetReceiptAsync(Hash32 hash, CancellationToken cancellationToken)
    {
        try
        {
            var receipt = await CallAsync<TransactionReceipt?>(
                "eth_getTransactionReceipt", [hash.ToString()], cancellationToken).ConfigureAwait(false);
            return receipt?.BlockNumber is null ? null : receipt;
        }
        catch (NodeRefusedException refusal) when (refusal.Kind == RpcErrorKind.Indexing)
        {
            // Geth's answer for a hash that it does not know, while it is still indexing old blocks.
            return null;
        }
    }

    public Task<Transaction?> GetTransactionAsync(Hash32 hash, CancellationToken cancellationToken) =>
        CallAsync<Transaction?>("eth_getTransactionByHash", [hash.ToString()], cancellationToken);

    /// <summary>The first block in a range for which something holds that stays true once it is true.</summary>
    public static async Task<long> FirstBlockAsync(long from, long to, Func<long, Task<bool>> holds)
    {
        while (from < to)
        {
            var middle = from + ((to - from) / 2);
            (from, to) = await holds(middle).ConfigureAwait(false) ? (from, middle) : (middle + 1, to);
        }

        return from;
    }

    public void Dispose() => channel.Dispose();

    private async Task<T> RequireAsync<T>(string method, object?[] parameters, CancellationToken cancellationToken)
        where T : class =>
        await CallAsync<T?>(method, parameters, cancellationToken).ConfigureAwait(false)
        ?? throw Malformed(method, null);

    private NodeUnreachableException Malformed(string method, Exception? error) =>
        new($"{channel.Name} gave an answer to {method} that makes no sense. Check the RPC URL.", error);
}

/// <summary>The fields of a block that Waxseal uses. A pending block may lack a number and a hash.</summary>
internal sealed record BlockHeader(
    HexBigInteger? Number, string? Hash, HexBigInteger Timestamp, HexBigInteger GasLimit, HexBigInteger? BaseFeePerGas)
{
    public DateTimeOffset Time => DateTimeOffset.FromUnixTimeSeconds((long)Timestamp.Value);
}
