using Microsoft.Extensions.Logging;
using Nethereum.Contracts;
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

    private ChainConnection(ChainSession chain, ITransactionSigner? signer)
    {
        var ownVault = chain.Options.Vault is null ? new SqliteVault(WaxsealHome.VaultIn(chain.Options.Home)) : null;
        (Chain, Vault, _owned) = (chain, chain.Options.Vault ?? ownVault!, [ownVault, chain.Node]);
        Logs = new LogReader(chain);
        HeldKeys = signer is KeySigner { Key: PrivateKey held } ? [held] : [];
        _route = signer is null ? null : SenderFor(signer);
    }

    /// <summary>For a subclass: takes over an open connection, and closes it when it is itself disposed.</summary>
    protected ChainConnection(ChainConnection opened)
        : this(opened ?? throw new ArgumentNullException(nameof(opened)), opened._route, opened.HeldKeys) =>
        _owned = opened._owned;

    internal ChainConnection(ChainConnection shared, ICallRoute? route, IReadOnlyList<PrivateKey> keys) =>
        (Chain, Vault, Logs, _route, HeldKeys) = (shared.Chain, shared.Vault, shared.Logs, route, keys);

    /// <summary>The chain that the node is on.</summary>
    public Network Network => Chain.Network;

    /// <summary>Whether there is a player. Without one, the connection can only read.</summary>
    public bool CanWrite => _route is not null;

    /// <summary>The address that the contracts see as the caller.</summary>
    /// <exception cref="InvalidOperationException">The connection is read-only.</exception>
    public Address Player => Route.Player;

    /// <summary>Where secrets and unconfirmed transactions are kept.</summary>
    public IVault Vault { get; }

    /// <summary>The key that signs, if it is held here.</summary>
    internal PrivateKey? SigningKey => HeldKeys is [var first, ..] ? first : null;

    /// <summary>The signing key, then any co-signer's and sponsor's. Text that is published must hold none.</summary>
    internal IReadOnlyList<PrivateKey> HeldKeys { get; }

    internal ChainSession Chain { get; }

    internal Node Node => Chain.Node;

    internal ILogger Logger => Chain.Logger;

    internal LogReader Logs { get; }

    /// <summary>For reading through a generated service. It cannot sign.</summary>
    internal IWeb3 Web3 => field ??= new Web3(new NodeClient(Node));

    internal ICallRoute Route =>
        _route ?? throw new InvalidOperationException("This connection has no key, so it can only read.");

    /// <summary>Connects to a node over HTTP.</summary>
    /// <param name="rpcUrl">The node's URL. Only its host ever appears in a message.</param>
    /// <param name="key">The player's key, which the caller keeps and disposes; null to only read.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the attempt.</param>
    /// <exception cref="NodeUnreachableException">The node does not answer.</exception>
    public static async Task<ChainConnection> OpenAsync(
        Uri rpcUrl,
        PrivateKey? key = null,
        ChainOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rpcUrl);
        options = (options ?? new()).Validated();
        var channels = ChannelsTo([rpcUrl, .. options.FallbackRpcUrls], options);
        var chain = await ChainSession.OpenAsync(channels, options, cancellationToken).ConfigureAwait(false);
        return new ChainConnection(chain, key is null ? null : new KeySigner(key));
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

        IRpcTransport[] channels = [new Web3RpcTransport(web3.Client), .. ChannelsTo(options.FallbackRpcUrls, options)];
        var chain = await ChainSession.OpenAsync(channels, options, cancellationToken).ConfigureAwait(false);
        return new ChainConnection(chain, manager.Account is null ? null : new Web3Signer(manager));
    }

    /// <summary>The chain's time, by which every deadline is judged.</summary>
    public Task<DateTimeOffset> GetTimeAsync(CancellationToken cancellationToken = default) =>
        Chain.GetTimeAsync(cancellationToken);

    /// <summary>Closes what the connection opened itself.</summary>
    public ValueTask DisposeAsync()
    {
        foreach (var resource in _owned)
            resource?.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    /// <summary>A folder of the vault that belongs to this chain.</summary>
    internal VaultFolder Folder(params object[] parts) => new VaultFolder(Vault, Chain.Key).Sub(parts);

    /// <summary>Calls a view on state that is at least as new as a head.</summary>
    internal Task<TResult> QueryAtAsync<TFunction, TResult>(
        Address contract, TFunction function, ChainHead head, CancellationToken cancellationToken)
        where TFunction : FunctionMessage =>
        QueryAsync<TFunction, TResult>(contract, function, cancellationToken, Chain.IsLocal ? null : head.Number);

    /// <summary>Calls many views of one contract, several hundred to a request. If one fails, all do.</summary>
    internal Task<TResult[]> QueryManyAsync<TFunction, TResult>(
        Address contract, IEnumerable<TFunction> functions, CancellationToken cancellationToken, long? block = null)
        where TFunction : FunctionMessage
    {
        var all = functions.ToList();
        Chain.Views.Expect(all.Count);
        return Task.WhenAll(
            all.Select(each => QueryAsync<TFunction, TResult>(contract, each, cancellationToken, block)));
    }

    /// <summary>
    /// Calls a view, in one request with any others that are asked at the same time. The result is its generated
    /// output type, or the type of its one return value.
    /// </summary>
    internal Task<TResult> QueryAsync<TFunction, TResult>(
        Address contract, TFunction function, CancellationToken cancellationToken, long? block = null)
        where TFunction : FunctionMessage =>
        ViewQuery<TFunction, TResult>.RunAsync(Chain, contract, function, block, cancellationToken);

    private static IEnumerable<IRpcTransport> ChannelsTo(IEnumerable<Uri> urls, ChainOptions options) =>
        urls.DistinctBy(url => url.OriginalString).Select(url => new HttpRpcTransport(url, options));
}
