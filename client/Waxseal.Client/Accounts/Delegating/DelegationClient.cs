using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>How to delegate.</summary>
public sealed record DelegationOptions
{
    /// <summary>Allows replacing a delegation to other code, such as a wallet's own.</summary>
    public bool Replace { get; init; }

    /// <summary>
    /// On a chain without EIP-7702, gives the key a clone to own instead. It has a different address.
    /// </summary>
    public bool FallBackToClone { get; init; }
}

/// <summary>The account that a key ended up with.</summary>
/// <param name="Account">The key's own address, unless it fell back to a clone.</param>
/// <param name="Mode">Which of the two it is.</param>
/// <param name="TxHash">Null if there was nothing to do.</param>
public sealed record DelegationResult(Address Account, AccountMode Mode, Hash32? TxHash);

/// <summary>Makes an existing key an account by EIP-7702, and undoes that. The key always keeps full power.</summary>
/// <param name="sponsor">Who sends the transactions, which may be the key itself.</param>
public sealed class DelegationClient(Sponsor sponsor)
{
    private const int MaxAttempts = 3;

    // Less than recovering a signature costs, and more than two estimates of one transfer differ by.
    private const long EstimateNoise = 1_000;

    /// <summary>Sends with the gas of a connection's player.</summary>
    public DelegationClient(WaxsealConnection payer)
        : this(new Sponsor(payer))
    {
    }

    private WaxsealConnection Connection => sponsor.Connection;

    /// <summary>The contract that an address delegates to, if any.</summary>
    public async Task<Address?> GetDelegateAsync(Address key, CancellationToken cancellationToken = default) =>
        Delegation.TargetOf(await Connection.Node.GetCodeAsync(key, cancellationToken).ConfigureAwait(false));

    /// <summary>Whether the chain has EIP-7702. It simulates a delegation of a key made for the purpose.</summary>
    public async Task<bool> IsSupportedAsync(CancellationToken cancellationToken = default) =>
        await MeasureTupleAsync(cancellationToken).ConfigureAwait(false) > 0;

    /// <summary>Signs a tuple for someone else to send, such as an <see cref="AuthorizationPool"/>.</summary>
    public async Task<SignedAuthorization> AuthorizeAsync(ISigner key, CancellationToken cancellationToken = default)
    {
        var target = await AccountCode
            .LocateAsync(Connection, AccountsStep.Implementation, cancellationToken)
            .ConfigureAwait(false);
        var nonce = await NonceOfAsync(key.Address, cancellationToken).ConfigureAwait(false);
        return await SignAsync(key, target.Address, nonce, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="AuthorizeAsync(ISigner, CancellationToken)"/>
    public Task<SignedAuthorization> AuthorizeAsync(PrivateKey key, CancellationToken cancellationToken = default) =>
        AuthorizeAsync((ISigner)key, cancellationToken);

    /// <summary>
    /// Delegates, and ends the sessions, links and co-owners of any earlier delegation. A key on an older version of
    /// the account moves to the recorded one.
    /// </summary>
    /// <exception cref="WaxsealException">The chain lacks EIP-7702, or the key's code did not change.</exception>
    public async Task<DelegationResult> DelegateAsync(
        ISigner key, DelegationOptions? options = null, CancellationToken cancellationToken = default)
    {
        var target = (
            await AccountCode
                .LocateAsync(Connection, AccountsStep.Implementation, cancellationToken)
                .ConfigureAwait(false)).Address;
        if (await GetDelegateAsync(key.Address, cancellationToken).ConfigureAwait(false) == target)
            return new(key.Address, AccountMode.Delegated, null);
        if (options is { FallBackToClone: true } && !await IsSupportedAsync(cancellationToken).ConfigureAwait(false))
            return await FallBackAsync(key, cancellationToken).ConfigureAwait(false);
        if (options is not { Replace: true }
            && !await IsUpgradeAsync(key.Address, target, cancellationToken).ConfigureAwait(false))
        {
            await RequireNoOtherDelegateAsync(key.Address, cancellationToken).ConfigureAwait(false);
        }

        var call = new TransactionRequest(key.Address, []);
        if (await NonceOfAsync(key.Address, cancellationToken).ConfigureAwait(false) > 0)
        {
            call = IsPayer(key)
                ? AccountFormats.Plain(key.Address, [AccountCalls.RevokeAll])
                : AccountFormats.Signed(await new BatchSigner(Connection, key.Address, [key])
                    .SignRevocationAsync(target, cancellationToken).ConfigureAwait(false));
        }

        return new(
            key.Address,
            AccountMode.Delegated,
            await SetCodeAsync(key, target, call, cancellationToken).ConfigureAwait(false));
    }

    /// <inheritdoc cref="DelegateAsync(ISigner, DelegationOptions?, CancellationToken)"/>
    public Task<DelegationResult> DelegateAsync(
        PrivateKey key, DelegationOptions? options = null, CancellationToken cancellationToken = default) =>
        DelegateAsync((ISigner)key, options, cancellationToken);

    /// <summary>
    /// Ends the key's sessions and links, which would otherwise wait in its storage, then removes its code.
    /// </summary>
    /// <returns>The last transaction; null if the key had no delegation.</returns>
    public async Task<Hash32?> ClearAsync(ISigner key, CancellationToken cancellationToken = default)
    {
        if (await GetDelegateAsync(key.Address, cancellationToken).ConfigureAwait(false) is not { } target)
            return null;
        if (await Connection.HoldsAsync(AccountsStep.Implementation, target, cancellationToken).ConfigureAwait(false))
            await new AccountClient(sponsor, key.Address, key).RevokeAllAsync(cancellationToken).ConfigureAwait(false);
        return await SetCodeAsync(key, Address.Zero, new(key.Address, []), cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="ClearAsync(ISigner, CancellationToken)"/>
    public Task<Hash32?> ClearAsync(PrivateKey key, CancellationToken cancellationToken = default) =>
        ClearAsync((ISigner)key, cancellationToken);

    /// <summary>The gas that the tuple of a new key adds to a transaction; zero on a chain without EIP-7702.</summary>
    internal async Task<long> MeasureTupleAsync(CancellationToken cancellationToken)
    {
        using var sender = PrivateKey.Generate();
        using var signer = PrivateKey.Generate();
        var tuple = new Authorization(Connection.Network.ChainId, sender.Address, 0).Sign(signer);

        // With no calldata, a node may answer with the price of a transfer and not search.
        var call = new TransactionRequest(sender.Address, [1]);
        try
        {
            // An older node ignores the list, and so leaves its cost out.
            var carrying = await Simulation
                .EstimateAsync(Connection, sender.Address, call, [tuple], cancellationToken)
                .ConfigureAwait(false);
            var bare = await Simulation.EstimateAsync(Connection, sender.Address, call, [], cancellationToken)
                .ConfigureAwait(false);
            return carrying - bare > EstimateNoise ? carrying - bare : 0;
        }
        catch (NodeRefusedException)
        {
            return 0;
        }
    }

    internal async Task RequireSupportAsync(CancellationToken cancellationToken)
    {
        if (!await IsSupportedAsync(cancellationToken).ConfigureAwait(false))
        {
            throw new AccountException(
                AccountProblem.DelegationUnsupported,
                $"{Connection.Network} does not support EIP-7702, so nothing was sent. A clone does the same at "
                + "another address.");
        }
    }

    internal async Task RequireNoOtherDelegateAsync(Address key, CancellationToken cancellationToken)
    {
        if (await GetDelegateAsync(key, cancellationToken).ConfigureAwait(false) is { } other)
        {
            throw new AccountException(
                AccountProblem.DelegatedElsewhere,
                $"{key} already delegates to {other}, which its wallet may rely on.");
        }
    }

    /// <summary>What the chain would make of these tuples if the payer sent them now.</summary>
    internal async Task<AuthorizationListResult> PredictAsync(
        IReadOnlyList<SignedAuthorization> tuples, CancellationToken cancellationToken)
    {
        var chainId = Connection.Network.ChainId;
        Dictionary<Address, AuthorityState> states = [];
        foreach (var authority in tuples.Select(tuple => tuple.Check(chainId).Authority).OfType<Address>().Distinct())
        {
            var sends = Connection.CanWrite && authority == Connection.Sender.Address;
            states[authority] = new AuthorityState(
                (ulong)await NonceOfAsync(authority, cancellationToken).ConfigureAwait(false) + (sends ? 1u : 0u),
                await Connection.Node.GetCodeAsync(authority, cancellationToken).ConfigureAwait(false),
                await Connection.Node.GetBalanceAsync(authority, cancellationToken).ConfigureAwait(false) > 0);
        }

        return AuthorizationList.Process(tuples, chainId, authority => states[authority]);
    }

    private async Task<Hash32> SetCodeAsync(
        ISigner key, Address target, TransactionRequest call, CancellationToken cancellationToken)
    {
        Connection.RequireWritable();
        await RequireSupportAsync(cancellationToken).ConfigureAwait(false);
        await sponsor.RequireDelegateAsync(target, cancellationToken).ConfigureAwait(false);
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            // A sender's nonce rises before the tuples are read. A tuple with the wrong nonce is skipped in silence.
            var nonce = await NonceOfAsync(key.Address, cancellationToken).ConfigureAwait(false);
            SignedAuthorization? tuple = null;
            var carrying = call with
            {
                // It is asked for at each simulation too, and a signer may be slow or charge for each signature.
                Authorizations = async (sent, token) =>
                {
                    var needed = IsPayer(key) ? sent + 1 : nonce;
                    if (tuple?.Authorization.Nonce != (ulong)needed)
                        tuple = await SignAsync(key, target, needed, token).ConfigureAwait(false);
                    return [tuple];
                },
                Intent = $"delegate/{key.Address}/{target}",
            };
            var receipt = await sponsor.PayAsync(key.Address, [], carrying, cancellationToken).ConfigureAwait(false);
            var present = await GetDelegateAsync(key.Address, cancellationToken).ConfigureAwait(false);
            if ((present ?? Address.Zero) == target)
                return receipt.Hash();
            Connection.Logger.LogInformation(
                "The authorization was skipped, as the key's nonce had moved. Signing again.");
        }

        throw new WaxsealException(
            $"The code of {key.Address} is unchanged after {MaxAttempts} transactions. Stop whatever else is using "
                + "the key, and try again.");
    }

    private async Task<DelegationResult> FallBackAsync(ISigner key, CancellationToken cancellationToken)
    {
        var (onboarding, clone) = (new Onboarding(sponsor), new NewAccount(Quorum.Of(key.Address)));
        var address = await onboarding.GetAddressAsync(clone, cancellationToken).ConfigureAwait(false);
        Connection.Logger.LogWarning(
            "{Network} lacks EIP-7702, so the account is a clone that the key owns, at {Address}.",
            Connection.Network,
            address);
        if (await AccountCode.FindAsync(Connection, address, cancellationToken).ConfigureAwait(false) is null)
            return new(
                address,
                AccountMode.Clone,
                (await onboarding.CreateAsync(clone, [], cancellationToken).ConfigureAwait(false)).TxHash);

        var owners = (
            await new AccountClient(sponsor, address).GetAsync(cancellationToken).ConfigureAwait(false)).Owners;
        return owners.Members.Contains(key.Address)
            ? new(address, AccountMode.Clone, null)
            : throw new WaxsealException(
                $"The key's first clone, {address}, has other owners now. Create one with another index.");
    }

    private async Task<bool> IsUpgradeAsync(Address key, Address target, CancellationToken cancellationToken) =>
        await Connection.IdentifyAsync(key, cancellationToken).ConfigureAwait(false)
            is { Name: AccountsStep.Implementation } present
        && present.Version < (await Connection.IdentifyAsync(target, cancellationToken).ConfigureAwait(false))?.Version;

    private bool IsPayer(ISigner key) => key.Address == Connection.Sender.Address;

    private async Task<SignedAuthorization> SignAsync(
        ISigner key, Address target, long nonce, CancellationToken cancellationToken)
    {
        var tuple = new Authorization(Connection.Network.ChainId, target, (ulong)nonce);
        var signature = await key.SignCheckedAsync(tuple.SigningHash(), cancellationToken).ConfigureAwait(false);
        return new(tuple, (byte)signature.YParity!.Value, signature.R, signature.S);
    }

    private Task<long> NonceOfAsync(Address key, CancellationToken cancellationToken) =>
        Connection.Node.GetNonceAsync(key, cancellationToken);
}
