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
        : base(opened) => Contracts = new ContractDirectory(opened, options.Deployment, options.Catalog);

    private WaxsealConnection(ChainConnection derived, ContractDirectory contracts)
        : base(derived) => Contracts = contracts;

    internal ContractDirectory Contracts { get; }

    /// <summary>Connects to a node over HTTP, with a key that the caller disposes; without one, to only read.</summary>
    /// <exception cref="NodeUnreachableException">The node does not answer.</exception>
    public static Task<WaxsealConnection> OpenAsync(
        Uri rpcUrl,
        PrivateKey? key = null,
        ConnectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        OpenAsync(rpcUrl, (ISigner?)key, options, cancellationToken);

    /// <inheritdoc cref="ChainConnection.OpenAsync(Uri, ISigner?, ChainOptions?, CancellationToken)"/>
    public static async Task<WaxsealConnection> OpenAsync(
        Uri rpcUrl, ISigner? signer, ConnectionOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var opened = await ChainConnection.OpenAsync(rpcUrl, signer, options, cancellationToken).ConfigureAwait(false);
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

    /// <inheritdoc cref="ChainConnection.WithSigner"/>
    public new WaxsealConnection WithSigner(ISigner signer) => new(base.WithSigner(signer), Contracts);

    /// <inheritdoc cref="ChainConnection.Through"/>
    public new WaxsealConnection Through(ICallRoute route, params IReadOnlyList<ISigner> signers) =>
        new(base.Through(route, signers), Contracts);
}
