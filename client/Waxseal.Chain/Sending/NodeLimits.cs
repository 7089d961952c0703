using System.Collections.Concurrent;
using System.Numerics;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>A floor or cap that a refusal showed.</summary>
internal sealed record LearnedLimit(int FormatVersion, BigInteger Value, DateTimeOffset LearnedAt);

/// <summary>
/// What a chain's nodes take: known in advance, or learned from refusals and kept in the vault. A learned limit only
/// shapes what is offered. The node has the last word, so a wrong one never stops a send.
/// </summary>
internal sealed class NodeLimits(ChainSession chain, VaultFolder chainFolder)
{
    /// <summary>The most bytes that a signed transaction has beside its calldata and authorizations.</summary>
    public const int EnvelopeBytes = 200;

    // Geth's default --rpc.gascap, above which it will not estimate.
    private const long EstimateCap = 50_000_000;

    private static readonly TimeSpan KeepFor = TimeSpan.FromDays(1);

    private readonly VaultFolder _folder = chainFolder.Sub("limits");
    private readonly ConcurrentDictionary<string, LearnedLimit> _learned = new();
    private bool _loaded;

    /// <summary>The lowest tip, in wei.</summary>
    public BigInteger? TipFloor => Find(RpcErrorKind.Underpriced);

    /// <summary>The most wei that a transaction may offer for all its gas.</summary>
    public BigInteger? FeeCap => Find(RpcErrorKind.FeeCapExceeded);

    /// <summary>A signed transaction's size: Nitro's sequencer takes less than geth's pool.</summary>
    private int MaxSize => chain.Network.ChainId is 42161 or 42170 or 421614 ? 95_000 : 128 * 1024;

    public async Task LoadAsync(CancellationToken cancellationToken)
    {
        if (_loaded)
            return;

        try
        {
            var kept = await _folder.ListReadableAsync<LearnedLimit>(chain.Logger, cancellationToken)
                .ConfigureAwait(false);
            foreach (var (name, limit) in kept.Where(each => each.Record.FormatVersion == 1))
                _learned.TryAdd(name, limit);
            _loaded = true;
        }
        catch (VaultException error)
        {
            chain.Logger.LogDebug("{Cause}", error.Message);
        }
    }

    public async Task LearnAsync(RpcErrorKind kind, BigInteger value)
    {
        var limit = _learned[$"{kind}"] = new LearnedLimit(1, value, chain.Clock.GetUtcNow());
        try
        {
            await _folder.TryReplaceAsync($"{kind}", limit, CancellationToken.None).ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            chain.Logger.LogDebug("{Cause}", error.Message);
        }
    }

    /// <summary>The going rate, with a tip that the node takes.</summary>
    public async Task<Fees> SuggestFeesAsync(BlockHeader head, CancellationToken cancellationToken)
    {
        await LoadAsync(cancellationToken).ConfigureAwait(false);
        var fees = await Fees.SuggestAsync(chain.Node, head.BaseFee, cancellationToken).ConfigureAwait(false);
        return fees.WithTipOfAtLeast(TipFloor ?? 0);
    }

    /// <summary>The highest gas limit to sign for.</summary>
    public async Task<long> GetGasCeilingAsync(BlockHeader head, CancellationToken cancellationToken)
    {
        var schedule = await GasSchedule.OfAsync(chain, cancellationToken).ConfigureAwait(false);
        return CapGas(head, schedule.HasSeparateStateGas ? EstimateCap : TransactionLimits.ExecutionGasCap);
    }

    public long CapGas(BlockHeader head, long gas) =>
        (long)BigInteger.Min(Math.Min(gas, head.GasLimit), Find(RpcErrorKind.GasLimitExceeded) ?? gas);

    public async Task<TransactionLimits> GetAsync(CancellationToken cancellationToken)
    {
        await LoadAsync(cancellationToken).ConfigureAwait(false);
        var head = await chain.Follower.GetHeadAsync(cancellationToken).ConfigureAwait(false);
        var gas = await GetGasCeilingAsync(head, cancellationToken).ConfigureAwait(false);
        if (FeeCap is { } cap)
        {
            var fees = await SuggestFeesAsync(head, cancellationToken).ConfigureAwait(false);
            var price = BigInteger.Max(fees.CappedAt(chain.Options.MaxFeePerGas).Leanest(head.BaseFee), 1);
            gas = (long)BigInteger.Min(gas, cap / price);
        }

        var size = (int)BigInteger.Min(MaxSize, Find(RpcErrorKind.Oversized) ?? MaxSize);
        return new TransactionLimits(gas, Math.Max(0, size - EnvelopeBytes));
    }

    private BigInteger? Find(RpcErrorKind kind) =>
        _learned.TryGetValue($"{kind}", out var limit) && chain.Clock.GetUtcNow() - limit.LearnedAt < KeepFor
            ? limit.Value
            : null;
}
