using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

public partial class ChainConnection
{
    /// <summary>How the player's calls reach the chain: <see cref="Sender"/> itself, unless one was set.</summary>
    /// <exception cref="InvalidOperationException">The connection is read-only.</exception>
    public ICallRoute Route =>
        _route ?? throw new InvalidOperationException("This connection has no key, so it can only read.");

    /// <summary>The key that pays for gas, which on a route may be another than the player's.</summary>
    /// <exception cref="InvalidOperationException">The connection is read-only.</exception>
    public TransactionSender Sender => Route.Sender;

    /// <summary>The unfinished transactions of the key that pays for gas.</summary>
    /// <exception cref="InvalidOperationException">The connection is read-only.</exception>
    public TransactionClient Transactions => Sender.Transactions;

    /// <summary>Simulates, signs, records and sends a call as the player, and waits for its confirmations.</summary>
    /// <remarks>The node sees the call straight away, so a reveal must be safe before it is passed here.</remarks>
    /// <exception cref="ContractRefusedException">It reverted, in simulation or in its block.</exception>
    /// <exception cref="MainnetGuardException">Writing to this chain was not allowed.</exception>
    /// <exception cref="TransactionPendingException">It is not confirmed in time, and may still be mined.</exception>
    public async Task<TransactionReceipt> SendAsync(
        TransactionRequest call, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(call);
        if (call.Key is not null)
            call = call with { Key = OwnKey(call.Key) };

        // A sender's own lock does not keep out another that pays for the same player.
        using var alone = call is { Key: { } key, IsUrgent: false, ForgetWhenDone: false } && Sender.Address != Player
            ? await Folder("keys").LockAsync(Uri.EscapeDataString(key), cancellationToken).ConfigureAwait(false)
            : null;
        return await Route.SendAsync(call, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Sends a generated function message. Its <c>AmountToSend</c> is the value.</summary>
    /// <inheritdoc cref="SendAsync(TransactionRequest, CancellationToken)"/>
    public async Task<TransactionReceipt> SendAsync<TFunction>(
        Address contract, TFunction function, CancellationToken cancellationToken = default)
        where TFunction : FunctionMessage
    {
        var call = TransactionRequest.Of(contract, function);

        // Such a call would succeed, and its value be gone.
        if (call.Value > 0
            && await Node.GetCodeAsync(contract, cancellationToken: cancellationToken).ConfigureAwait(false) is [])
            throw new WaxsealException($"There is no contract at {contract} on {Network}. Nothing was sent.");
        return await SendAsync(call, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Deploys a contract from its generated deployment message, after the libraries it links.</summary>
    /// <param name="deployment">The bytecode and the constructor's arguments.</param>
    /// <param name="key">A <see cref="TransactionRequest.Key"/>: with the same one, it is deployed only once.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    public async Task<DeployedContract> DeployAsync<TDeployment>(
        TDeployment deployment, string? key = null, CancellationToken cancellationToken = default)
        where TDeployment : ContractDeploymentMessage, new() =>
        await DeployLinkedAsync(GeneratedContract.Of(deployment), key, [], cancellationToken).ConfigureAwait(false);

    /// <inheritdoc cref="TransactionSender.FindAsync"/>
    public Task<TransactionReceipt?> FindSentAsync(string key, CancellationToken cancellationToken = default) =>
        Sender.FindAsync(OwnKey(key), cancellationToken);

    /// <inheritdoc cref="TransactionSender.HasAsync"/>
    public Task<bool> HasSentAsync(string key, CancellationToken cancellationToken = default) =>
        Sender.HasAsync(OwnKey(key), cancellationToken);

    internal Task<bool> IsNonceUsedAsync(string key, CancellationToken cancellationToken) =>
        Sender.IsNonceUsedAsync(OwnKey(key), cancellationToken);

    /// <inheritdoc cref="TransactionSender.ForgetAsync"/>
    public Task ForgetSentAsync(string key, CancellationToken cancellationToken = default) =>
        Sender.ForgetAsync(OwnKey(key), cancellationToken);

    /// <summary>
    /// What this connection, or one made from it, signed and stopped waiting for before its fate was known. It asks
    /// neither the node nor the vault, so it works while a program shuts down, and leaves each state as pending.
    /// </summary>
    public IReadOnlyList<UnfinishedTransaction> ListAbandonedTransactions() =>
        [.. NonceQueue.AbandonedOn(Chain).Select(TransactionClient.Describe)];

    /// <summary>The chain's prices in gas. They are measured once for each connection.</summary>
    public Task<GasSchedule> GetGasScheduleAsync(CancellationToken cancellationToken = default) =>
        GasSchedule.OfAsync(Chain, cancellationToken);

    /// <summary>Makes the check that every send makes, for work that should not begin if it cannot send.</summary>
    /// <exception cref="MainnetGuardException">Writing to this chain was not allowed.</exception>
    public void RequireWritable() => Chain.RequireWritable();

    private async Task<DeployedContract> DeployLinkedAsync(
        GeneratedContract contract, string? key, Dictionary<Type, Address> libraries, CancellationToken cancellation)
    {
        var code = await contract.LinkAsync(PlaceAsync).ConfigureAwait(false);
        var receipt = await SendAsync(new(null, code, contract.Value) { Key = key }, cancellation)
            .ConfigureAwait(false);
        return new DeployedContract(
            Address.Parse(receipt.ContractAddress
                ?? throw new WaxsealException($"Transaction {receipt.TransactionHash} did not deploy a contract.")),
            (long)receipt.BlockNumber.Value,
            receipt.Hash(),
            Hex.Encode(contract.Arguments));

        async Task<Address> PlaceAsync(GeneratedContract library)
        {
            if (libraries.TryGetValue(library.Type, out var known))
                return known;
            var own = key is null ? null : $"{key}/{library.Type.FullName}";
            var placed = await DeployLinkedAsync(library, own, libraries, cancellation).ConfigureAwait(false);
            return libraries[library.Type] = placed.Address;
        }
    }

    private TransactionSender SenderFor(ITransactionSigner signer) => new(Chain, signer, Folder());

    // One sponsor sends for many players, who must not share keys.
    private string OwnKey(string key)
    {
        ArgumentException.ThrowIfNullOrEmpty(key);
        return $"{Player}/{key}";
    }
}
