using Microsoft.Extensions.Logging;
using Nethereum.Web3;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// A chain, a player and a vault: sends, reads and follows any contract. One connection may be used by many
/// tasks at once.
/// </summary>
public partial class ChainConnection : IAsyncDisposable
{
    private readonly ICallRoute? _route;
    private readonly IDisposable?[] _owned = [];

    private ChainConnection(ChainSession chain, IVault? vault, ITransactionSigner? sender, ISigner? signer)
    {
        var ownVault = vault is null ? new SqliteVault(WaxsealHome.VaultIn(chain.Options.Home)) : null;
        (Chain, Vault, _owned) = (chain, vault ?? ownVault!, [ownVault, chain.Node]);
        if (chain.Options.VaultKey is { } key)
            Vault = new EncryptedVault(Vault, key);
        (Logs, Signers) = (new LogReader(chain), signer is null ? [] : [signer]);
        _route = sender is null ? null : SenderFor(sender);
    }

    private ChainConnection(ChainConnection shared, ICallRoute? route, IReadOnlyList<ISigner> signers)
    {
        (Chain, Vault, Logs, _addedKinds) = (shared.Chain, shared.Vault, shared.Logs, shared._addedKinds);
        (_route, Signers) = (route, signers);
    }

    /// <summary>For a subclass: takes over an open connection, and closes it when it is itself disposed.</summary>
    protected ChainConnection(ChainConnection opened)
        : this(opened ?? throw new ArgumentNullException(nameof(opened)), opened._route, opened.Signers) =>
        _owned = opened._owned;

    /// <summary>The chain that the node is on.</summary>
    public Network Network => Chain.Network;

    /// <summary>Whether there is a player. Without one, the connection can only read.</summary>
    public bool CanWrite => _route is not null;

    /// <summary>The address that the contracts see as the caller.</summary>
    /// <exception cref="InvalidOperationException">The connection is read-only.</exception>
    public Address Player => Route.Player;

    /// <summary>Where secrets and unconfirmed transactions are kept.</summary>
    public IVault Vault { get; }

    /// <summary>Who signs for the player; null if the connection only reads, or Nethereum's account signs.</summary>
    public ISigner? Signer => Signers is [var first, ..] ? first : null;

    /// <summary>The <see cref="Signer"/>, then any co-signers and sponsor.</summary>
    public IReadOnlyList<ISigner> Signers { get; }

    /// <summary>The settings that the connection was opened with.</summary>
    public ChainOptions Options => Chain.Options;

    /// <summary>The options' logger.</summary>
    public ILogger Logger => Chain.Logger;

    /// <summary>The options' clock. Deadlines are judged by the chain's time, and not by this.</summary>
    public TimeProvider TimeProvider => Chain.Clock;

    /// <inheritdoc cref="ChainSession.IsLocal"/>
    public bool IsLocal => Chain.IsLocal;

    /// <summary>
    /// Names the chain in stored data: its id and, for a local chain, its first block, as a restart makes a new one.
    /// </summary>
    public string ChainKey => Chain.Key;

    /// <summary><see cref="ChainOptions.Confirmations"/>, or this chain's default.</summary>
    public int Confirmations => Chain.Confirmations;

    /// <summary><see cref="ChainOptions.PollInterval"/>, or this chain's default.</summary>
    public TimeSpan PollInterval => Chain.PollInterval;

    /// <summary><see cref="ChainOptions.OutageTimeout"/>, or this chain's default.</summary>
    public TimeSpan OutageTimeout => Chain.OutageTimeout;

    internal ChainSession Chain { get; }

    /// <summary>Connects to a node over HTTP.</summary>
    /// <param name="rpcUrl">The node's URL. Only its host ever appears in a message.</param>
    /// <param name="signer">The player's key or other signer, which the caller disposes; null to only read.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the attempt.</param>
    /// <exception cref="NodeUnreachableException">The node does not answer.</exception>
    public static async Task<ChainConnection> OpenAsync(
        Uri rpcUrl,
        ISigner? signer = null,
        ChainOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rpcUrl);
        options = (options ?? new()).Validated();
        var transports = TransportsTo([rpcUrl, .. options.FallbackRpcUrls], options);
        var chain = await ChainSession.OpenAsync(transports, options, cancellationToken).ConfigureAwait(false);
        return await CreateAsync(chain, signer is null ? null : new KeySigner(signer), signer, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>
    /// Connects through Nethereum, with its transport and its account. Without an account it only reads.
    /// </summary>
    /// <exception cref="NodeUnreachableException">The node does not answer.</exception>
    public static async Task<ChainConnection> OpenAsync(
        IWeb3 web3, ChainOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(web3);
        var manager = web3.TransactionManager;
        options = (options ?? new()).Validated();
        if (manager.ChainId is { Sign: > 0 } signsFor)
            options = options with { ChainId = options.ChainId ?? (long)signsFor };

        IRpcTransport[] transports =
            [new Web3RpcTransport(web3.Client), .. TransportsTo(options.FallbackRpcUrls, options)];
        var chain = await ChainSession.OpenAsync(transports, options, cancellationToken).ConfigureAwait(false);
        var sender = manager.Account is null ? null : new Web3Signer(manager);
        return await CreateAsync(chain, sender, null, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The same node and vault, for another player. It is valid for as long as this connection is.</summary>
    public ChainConnection WithSigner(ISigner signer)
    {
        ArgumentNullException.ThrowIfNull(signer);
        return new(this, SenderFor(new KeySigner(signer)), [signer]);
    }

    /// <summary>The same node and vault, with another route. It is valid for as long as this connection is.</summary>
    /// <param name="route">Carries every call.</param>
    /// <param name="signers">Its <see cref="Signers"/>.</param>
    public ChainConnection Through(ICallRoute route, params IReadOnlyList<ISigner> signers)
    {
        ArgumentNullException.ThrowIfNull(route);
        ArgumentNullException.ThrowIfNull(signers);
        return new(this, route, [.. signers]);
    }

    /// <summary>Closes what the connection opened itself.</summary>
    public ValueTask DisposeAsync()
    {
        foreach (var resource in _owned)
            resource?.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    /// <summary>A folder of the vault that belongs to this chain.</summary>
    public VaultFolder Folder(params object[] parts) => new VaultFolder(Vault, Chain.Key).Sub(parts);

    private static async Task<ChainConnection> CreateAsync(
        ChainSession chain, ITransactionSigner? sender, ISigner? signer, CancellationToken cancellationToken)
    {
        ChainConnection? connection = null;
        try
        {
            var vault = chain.Options is { VaultKey: null, Vault: { } store and not (SqliteVault or EncryptedVault) }
                ? await KeylessVault.OpenAsync(store, cancellationToken).ConfigureAwait(false)
                : chain.Options.Vault;
            connection = new ChainConnection(chain, vault, sender, signer);
            if (sender is not null && connection.Vault is EncryptedVault encrypted)
                await EncryptedVault.TryCheckKeyAsync(encrypted, cancellationToken).ConfigureAwait(false);
            return connection;
        }
        catch
        {
            foreach (var resource in connection?._owned ?? [chain.Node])
                resource?.Dispose();
            throw;
        }
    }

    private static IEnumerable<IRpcTransport> TransportsTo(IEnumerable<Uri> urls, ChainOptions options) =>
        urls.DistinctBy(url => url.OriginalString).Select(url => new HttpRpcTransport(url, options));
}
