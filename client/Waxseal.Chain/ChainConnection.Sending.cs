using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

public partial class ChainConnection
{
    /// <summary>The unfinished transactions of the key that pays for gas.</summary>
    /// <exception cref="InvalidOperationException">The connection is read-only.</exception>
    public TransactionClient Transactions => Route.Sender.Transactions;

    internal Task<TransactionReceipt> SendAsync(TransactionRequest call, CancellationToken cancellationToken) =>
        Route.SendAsync(call.Key is null ? call : call with { Key = OwnKey(call.Key) }, cancellationToken);

    /// <inheritdoc cref="TransactionSender.FindAsync"/>
    internal Task<TransactionReceipt?> FindSentAsync(string key, CancellationToken cancellationToken) =>
        Route.Sender.FindAsync(OwnKey(key), cancellationToken);

    /// <inheritdoc cref="TransactionSender.HasAsync"/>
    internal Task<bool> HasSentAsync(string key, CancellationToken cancellationToken) =>
        Route.Sender.HasAsync(OwnKey(key), cancellationToken);

    internal Task ForgetSentAsync(string key, CancellationToken cancellationToken) =>
        Route.Sender.ForgetAsync(OwnKey(key), cancellationToken);

    internal TransactionSender SenderFor(ITransactionSigner signer) =>
        new(Chain, signer, new VaultFolder(Vault, Chain.Key));

    // One sponsor sends for many players, who must not share keys.
    private string OwnKey(string key) => $"{Player}/{key}";
}
