using Nethereum.Web3;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client;

/// <summary>
/// A <see cref="ChainConnection"/> that also knows where Waxseal's contracts are: what every game and decision client
/// is made from.
/// </summary>
public sealed partial class WaxsealConnection : ChainConnection, IAsyncDisposable
{
    private WaxsealConnection(ChainConnection opened, ConnectionOptions options)
        : base(opened) => Contracts = new ContractDirectory(Chain, options.Deployment, options.Catalog);

    private WaxsealConnection(WaxsealConnection shared, ICallRoute route, IReadOnlyList<PrivateKey> keys)
        : base(shared, route, keys) => Contracts = shared.Contracts;

    internal ContractDirectory Contracts { get; }

    /// <inheritdoc cref="ChainConnection.OpenAsync(Uri, PrivateKey?, ChainOptions?, CancellationToken)"/>
    public static async Task<WaxsealConnection> OpenAsync(
        Uri rpcUrl,
        PrivateKey? key = null,
        ConnectionOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        var opened = await ChainConnection.OpenAsync(rpcUrl, key, options, cancellationToken).ConfigureAwait(false);
        return new WaxsealConnection(opened, options);
    }

    /// <inheritdoc cref="ChainConnection.OpenAsync(IWeb3, ChainOptions?, CancellationToken)"/>
    public static async Task<WaxsealConnection> OpenAsync(
        IWeb3 web3, ConnectionOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var opened = await ChainConnection.OpenAsync(web3, options, cancellationToken).ConfigureAwait(false);
        return new WaxsealConnection(opened, options);
    }

    /// <summary>The same node and vault, with another route. It is valid for as long as this connection is.</summary>
    internal WaxsealConnection Through(ICallRoute route, IReadOnlyList<PrivateKey> keys) => new(this, route, keys);

    /// <summary>The same node and vault, with another key.</summary>
    internal WaxsealConnection WithKey(PrivateKey key) => Through(SenderFor(new KeySigner(key)), [key]);
}
