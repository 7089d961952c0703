using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client;

public sealed partial class WaxsealConnection
{
    /// <summary>The unfinished transactions of the key that pays for gas.</summary>
    /// <exception cref="InvalidOperationException">The connection is read-only.</exception>
    public TransactionClient Transactions => Route.Sender.Transactions;

    /// <summary>The same node and vault, with another key.</summary>
    internal WaxsealConnection WithKey(PrivateKey key) => Through(SenderFor(new KeySigner(key)), [key]);

    internal Task<TransactionReceipt> SendAsync(ContractCall call, CancellationToken cancellationToken) =>
        Route.SendAsync(call.Key is null ? call : call with { Key = OwnKey(call.Key) }, cancellationToken);

    /// <inheritdoc cref="TransactionSender.FindAsync"/>
    internal Task<TransactionReceipt?> FindSentAsync(string key, CancellationToken cancellationToken) =>
        Route.Sender.FindAsync(OwnKey(key), cancellationToken);

    /// <inheritdoc cref="TransactionSender.HasAsync"/>
    internal Task<bool> HasSentAsync(string key, CancellationToken cancellationToken) =>
        Route.Sender.HasAsync(OwnKey(key), cancellationToken);

    internal Task ForgetSentAsync(string key, CancellationToken cancellationToken) =>
        Route.Sender.ForgetAsync(OwnKey(key), cancellationToken);

    private TransactionSender SenderFor(ITransactionSigner signer) =>
        new(Chain, signer, new VaultFolder(Vault, Chain.Key));

    // One sponsor sends for many players, who must not share keys.
    private string OwnKey(string key) => $"{Player}/{key}";
}
