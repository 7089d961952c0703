using Newtonsoft.Json.Linq;

namespace Waxseal.Chain;

/// <summary>One RPC URL, at the pace that it allows.</summary>
internal sealed class Endpoint(IRpcTransport transport, ChainOptions options) : IDisposable
{
    private const int TriesUnderRateLimit = 4;

    private static readonly TimeSpan Rest = TimeSpan.FromMinutes(1);

    private readonly RequestQueue _queue = new(options.TimeProvider, options.FirstRetryDelay);
    private long? _timedOutAt;

    public string Name => transport.Name;

    /// <summary>Null until it has been compared with the connection's chain.</summary>
    public bool? IsOnChain { get; set; }

    /// <summary>Whether asking it is likely to cost a whole request timeout.</summary>
    public bool IsSilent => _timedOutAt is { } at && options.TimeProvider.GetElapsedTime(at) < Rest;

    /// <returns>Null for JSON's null.</returns>
    /// <exception cref="RpcFaultException">There was no answer, or one that another try may change.</exception>
    /// <exception cref="WaxsealException">The node or a contract refused.</exception>
    public async Task<JToken?> SendAsync(string method, object?[] parameters, CancellationToken cancellationToken)
    {
        for (var tries = 1; ; tries++)
        {
            await _queue.EnterAsync(cancellationToken).ConfigureAwait(false);
            RpcFaultException? failure = null;
            using var operation = Telemetry.StartRequest(method, transport.Host, options.TimeProvider);
            try
            {
                var reply = await transport.SendAsync(method, parameters, cancellationToken).ConfigureAwait(false);
                _timedOutAt = null;
                if (reply.Error is { } error)
                    throw ToException(error, method);
                return reply.Result is { Type: not JTokenType.Null } result ? result : null;
            }
            catch (RpcFaultException fault)
            {
                failure = fault;
                operation.Fail($"{fault.Kind}");
                if (fault.InnerException is OperationCanceledException)
                    _timedOutAt = options.TimeProvider.GetTimestamp();
                if (fault.Kind != RpcErrorKind.RateLimited || tries == TriesUnderRateLimit)
                    throw;
            }
            catch (NodeRefusedException refusal)
            {
                operation.Fail($"{refusal.Kind}");
                throw;
            }
            finally
            {
                _queue.Leave(failure);
            }
        }
    }

    public void Dispose() => transport.Dispose();

    private Exception ToException(RpcError error, string method) =>
        RpcErrors.ToException(error, method, options.Reverts) switch
        {
            NodeRefusedException
            {
                Kind: RpcErrorKind.RateLimited or RpcErrorKind.Lagging or RpcErrorKind.Transient,
            } vague => new RpcFaultException(vague.Reason, vague) { Kind = vague.Kind },
            var definite => definite,
        };
}
