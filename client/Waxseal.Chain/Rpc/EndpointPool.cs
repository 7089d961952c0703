using Microsoft.Extensions.Logging;
using Newtonsoft.Json.Linq;

namespace Waxseal.Chain;

/// <summary>A connection's endpoints. One is in use until it fails or falls behind, and then the next is.</summary>
internal sealed class EndpointPool(IEnumerable<IRpcTransport> channels, ChainOptions options) : IDisposable
{
    private static readonly TimeSpan OpeningPatience = TimeSpan.FromSeconds(2);

    private readonly Endpoint[] _endpoints = [.. channels.Select(channel => new Endpoint(channel, options))];
    private (Network Network, string? Genesis)? _chain;
    private long? _warnedAt;
    private int _current;

    public Endpoint Current => _endpoints[_current];

    public Endpoint First => _endpoints[0];

    public int Count => _endpoints.Length;

    /// <summary>
    /// Holds every endpoint to one chain. One that does not answer now is checked before its first use.
    /// </summary>
    /// <param name="network">The chain.</param>
    /// <param name="genesis">The hash of a local chain's first block, as many share an id.</param>
    /// <param name="cancellationToken">Stops the requests.</param>
    /// <exception cref="WaxsealException">An endpoint is on another chain.</exception>
    public async Task RequireChainAsync(Network network, string? genesis, CancellationToken cancellationToken)
    {
        _chain = (network, genesis);
        if (_endpoints is [var only])
        {
            only.IsOnChain = true;
            return;
        }

        Array.ForEach(_endpoints, endpoint => endpoint.IsOnChain = null);
        using var patience = new CancellationTokenSource(OpeningPatience, options.TimeProvider);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(patience.Token, cancellationToken);
        var mismatches = await Task.WhenAll(_endpoints.Select(TryCheckAsync)).ConfigureAwait(false);
        if (mismatches.OfType<string>().FirstOrDefault() is { } mismatch)
            throw new WaxsealException($"{mismatch} Every RPC URL must be of the same chain.");

        async Task<string?> TryCheckAsync(Endpoint endpoint)
        {
            try
            {
                return await FindMismatchAsync(endpoint, stop.Token).ConfigureAwait(false);
            }
            catch (Exception error) when (error is RpcFaultException or OperationCanceledException)
            {
                cancellationToken.ThrowIfCancellationRequested();
                return null;
            }
        }
    }

    /// <summary>Asks the endpoint in use, and then each other that may do better, once.</summary>
    /// <exception cref="RpcFaultException">None gave a usable answer.</exception>
    public async Task<T> SendAsync<T>(RpcCall<T> call, CancellationToken cancellationToken)
    {
        var (first, failure) = (_current, default(Exception));
        NodeRefusedException? unexplained = null;
        for (var i = 0; i < _endpoints.Length; i++)
        {
            var endpoint = _endpoints[(first + i) % _endpoints.Length];
            if (failure is NodeRefusedException && endpoint.IsSilent)
                continue;

            try
            {
                if (!await IsOnChainAsync(endpoint, cancellationToken).ConfigureAwait(false))
                {
                    MoveOnFrom(endpoint);
                    continue;
                }

                var answer = await call.SendAsync(endpoint, cancellationToken).ConfigureAwait(false);
                if (unexplained is not null && MoveOnFrom(_endpoints[first]))
                    Warn(new RpcFaultException(unexplained.Reason) { Endpoint = _endpoints[first].Name });
                return answer;
            }
            catch (RpcFaultException fault)
            {
                fault.Endpoint = endpoint.Name;
                if (failure is null || (failure is RpcFaultException earlier && fault.Retries > earlier.Retries))
                    failure = fault;
                if (MoveOnFrom(endpoint))
                    Warn(fault);
            }
            catch (NodeRefusedException refusal)
                when (refusal.Kind is RpcErrorKind.Pruned or RpcErrorKind.Unsupported or RpcErrorKind.TooManyLogs)
            {
                // Another may keep more history or search more logs, which is no reason to leave this one.
                if (failure is null || (failure is NodeRefusedException kept && Usefulness(refusal) > Usefulness(kept)))
                    failure = refusal;
            }
            catch (NodeRefusedException refusal) when (refusal.Kind == RpcErrorKind.Unknown)
            {
                // Providers have their own words for an expired key. If another answers, the fault was this one's.
                failure ??= refusal;
                unexplained = i == 0 ? refusal : unexplained;
            }
        }

        throw failure ?? new RpcFaultException("it is on another chain") { Retries = 0 };
    }

    /// <returns>Whether the endpoint was in use, and another is now.</returns>
    public bool MoveOnFrom(Endpoint endpoint)
    {
        var from = Array.IndexOf(_endpoints, endpoint);
        var next = Enumerable.Range(from + 1, _endpoints.Length - 1)
            .Select(index => index % _endpoints.Length)
            .FirstOrDefault(index => _endpoints[index].IsOnChain != false, from);
        return next != from && Interlocked.CompareExchange(ref _current, next, from) == from;
    }

    public void Dispose() => Array.ForEach(_endpoints, endpoint => endpoint.Dispose());

    // Ranks an error by how much it says about a request that would succeed.
    private static int Usefulness(NodeRefusedException refusal) =>
        refusal.Kind is RpcErrorKind.Unsupported or RpcErrorKind.Unknown ? 0 : refusal.Limit is null ? 1 : 2;

    private async Task<bool> IsOnChainAsync(Endpoint endpoint, CancellationToken cancellationToken)
    {
        if (_chain is not null && endpoint.IsOnChain is null
            && await FindMismatchAsync(endpoint, cancellationToken).ConfigureAwait(false) is { } mismatch)
            options.Logger.LogWarning("{Mismatch} It will not be used.", mismatch);
        return endpoint.IsOnChain != false;
    }

    private async Task<string?> FindMismatchAsync(Endpoint endpoint, CancellationToken cancellationToken)
    {
        var (network, genesis) = _chain!.Value;
        try
        {
            var id = await new RpcCall<long>("eth_chainId", [], result => (long)RpcJson.ToNumber(result))
                .SendAsync(endpoint, cancellationToken).ConfigureAwait(false);
            endpoint.IsOnChain = id == network.ChainId && (genesis is null || genesis.Equals(
                await new RpcCall<string>("eth_getBlockByNumber", ["0x0", false], HashOf)
                    .SendAsync(endpoint, cancellationToken).ConfigureAwait(false),
                StringComparison.OrdinalIgnoreCase));
            return endpoint.IsOnChain is true ? null
                : id == network.ChainId ? $"{endpoint.Name} is another local chain with the same id."
                : $"{endpoint.Name} is on {Network.FromChainId(id)}, not on {network}.";
        }
        catch (WaxsealException refusal)
        {
            throw new RpcFaultException("it does not say which chain it is on", refusal) { Retries = 0 };
        }

        static string HashOf(JToken? block) => (string?)block?["hash"] ?? throw new FormatException();
    }

    private void Warn(RpcFaultException fault)
    {
        // When all are down, each round moves on.
        var level = _warnedAt is { } at && options.TimeProvider.GetElapsedTime(at) < TimeSpan.FromMinutes(1)
            ? LogLevel.Debug
            : LogLevel.Warning;
        if (level == LogLevel.Warning)
            _warnedAt = options.TimeProvider.GetTimestamp();
        options.Logger.Log(
            level, "{Node} failed: {Cause}. Using the next RPC URL.", fault.Endpoint, fault.Message.TrimEnd('.'));
    }
}
