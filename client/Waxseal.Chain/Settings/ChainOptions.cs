using System.Numerics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Chain;

/// <summary>Settings for a <see cref="ChainConnection"/>.</summary>
public record ChainOptions
{
    static ChainOptions() => BigIntegerBinding.Register();

    /// <summary>
    /// The folder of the vault, the deployment records and the cache of logs: WAXSEAL_HOME, or one in the user's data
    /// folder.
    /// </summary>
    public string Home { get; init; } = WaxsealHome.Default;

    /// <summary>A vault to use instead of the one in <see cref="Home"/>. The caller disposes it.</summary>
    public IVault? Vault { get; init; }

    /// <summary>The key of a vault that is encrypted, or is still empty. See <see cref="EncryptedVault"/>.</summary>
    public VaultKey? VaultKey { get; init; }

    /// <summary>If given, connecting fails unless the node is on this chain.</summary>
    public long? ChainId { get; init; }

    /// <summary>
    /// Other nodes of the same chain, tried in order when the one in use fails or falls behind. Each is checked to be
    /// on that chain before it is used.
    /// </summary>
    public IReadOnlyList<Uri> FallbackRpcUrls { get; init; } = [];

    /// <summary>Allows writing to a chain that is not a known dev or test network.</summary>
    public bool AllowMainnetWrites { get; init; }

    /// <summary>Told of retries, raised fees and progress, and never of a secret.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>Called with the receipt of each transaction once it is confirmed, whether or not it reverted.</summary>
    public Action<TransactionReceipt>? OnTransaction { get; init; }

    /// <summary>
    /// How many blocks, its own included, make a transaction final. By default, the network's number.
    /// </summary>
    public int? Confirmations { get; init; }

    /// <summary>The most wei to offer for a unit of gas, however near a deadline is. By default, no limit.</summary>
    public BigInteger? MaxFeePerGas { get; init; }

    /// <summary>The pause to which polling backs off: by default 4 s, or 250 ms on a local chain.</summary>
    public TimeSpan? PollInterval { get; init; }

    /// <summary>How long to wait for the answer to one HTTP request.</summary>
    public TimeSpan RequestTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How long to wait for a transaction's confirmations.</summary>
    public TimeSpan TransactionTimeout { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>
    /// How long a game or a pending transaction keeps trying a node that has stopped answering, or keeps
    /// refusing a step: by default 10 minutes, or 30 s on a local chain.
    /// </summary>
    public TimeSpan? OutageTimeout { get; init; }

    /// <summary>Names and words the errors of your contracts. By default, only Solidity's own are known.</summary>
    public RevertDecoder Reverts { get; init; } = RevertDecoder.Default;

    /// <summary>The clock behind every pause, time limit and local timestamp.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>
    /// Carries the requests, with your proxy, headers and handlers. It is left unchanged, and the caller disposes it.
    /// </summary>
    public HttpClient? HttpClient { get; init; }

    internal TimeSpan FirstRetryDelay { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <summary>Makes the checks that connecting makes, for a program that connects later.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public void Validate() => Validated();

    internal ChainOptions Validated()
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(Home);
        ArgumentNullException.ThrowIfNull(Logger);
        if (VaultKey is not null && Vault is EncryptedVault)
            throw new ArgumentException("The vault has a key already.", nameof(VaultKey));
        ArgumentNullException.ThrowIfNull(Reverts);
        ArgumentNullException.ThrowIfNull(TimeProvider);
        ArgumentNullException.ThrowIfNull(FallbackRpcUrls);
        foreach (var url in FallbackRpcUrls)
            ArgumentNullException.ThrowIfNull(url, nameof(FallbackRpcUrls));
        if (RequestTimeout != Timeout.InfiniteTimeSpan)
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(RequestTimeout, TimeSpan.Zero, nameof(RequestTimeout));
        if (TransactionTimeout != Timeout.InfiniteTimeSpan)
            ArgumentOutOfRangeException.ThrowIfLessThan(TransactionTimeout, TimeSpan.Zero, nameof(TransactionTimeout));
        if (OutageTimeout is { } patience && patience != Timeout.InfiniteTimeSpan)
            ArgumentOutOfRangeException.ThrowIfLessThan(patience, TimeSpan.Zero, nameof(OutageTimeout));
        ArgumentOutOfRangeException.ThrowIfLessThan(Confirmations ?? 1, 1, nameof(Confirmations));
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxFeePerGas ?? 0, 0, nameof(MaxFeePerGas));
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(
            PollInterval ?? TimeSpan.MaxValue,
            TimeSpan.Zero,
            nameof(PollInterval));
        return this;
    }
}
