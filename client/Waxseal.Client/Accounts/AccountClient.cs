using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>
/// Acts as one account, with the keys of its owners or with one session key. Many tasks may share it.
/// </summary>
public sealed partial class AccountClient
{
    private readonly Sponsor _sponsor;
    private readonly AccountRoute _route;

    /// <summary>Acts with a sponsor's gas.</summary>
    /// <param name="sponsor">Who pays, and for what.</param>
    /// <param name="account">A clone, or a key that has delegated.</param>
    /// <param name="keys">
    /// The delegating key, enough owners' keys, or a session key; the caller keeps and disposes them. With none, the
    /// payer must itself be an owner.
    /// </param>
    public AccountClient(Sponsor sponsor, Address account, params IReadOnlyList<PrivateKey> keys)
    {
        (_sponsor, Address) = (sponsor, account);
        var signer = new BatchSigner(sponsor.Connection, account, [.. keys.DistinctBy(key => key.Address)]);
        _route = new AccountRoute(sponsor, account, signer);
    }

    /// <summary>Acts with the gas of a connection's player. A read-only connection can still read and sign.</summary>
    public AccountClient(WaxsealConnection payer, Address account, params IReadOnlyList<PrivateKey> keys)
        : this(new Sponsor(payer), account, keys)
    {
    }

    /// <summary>The account.</summary>
    public Address Address { get; }

    private WaxsealConnection Connection => _sponsor.Connection;

    /// <summary>
    /// A connection whose player is the account, for any game or decision client. It lasts as the payer's does.
    /// </summary>
    public WaxsealConnection Connect() => Connection.Through(_route, [.. _route.Signer.Keys, .. Connection.Signers]);

    /// <summary>Reads who controls the account.</summary>
    /// <exception cref="WaxsealException">The address is not a Waxseal account.</exception>
    public async Task<AccountState> GetAsync(CancellationToken cancellationToken = default)
    {
        var code = await AccountCode.RequireAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        var owners = await QueryAsync<OwnersFunction, OwnersOutputDTO>(new(), cancellationToken).ConfigureAwait(false);
        var guardians = await QueryAsync<GuardiansFunction, GuardiansOutputDTO>(new(), cancellationToken)
            .ConfigureAwait(false);
        var recovery = await QueryAsync<RecoveryFunction, RecoveryOutputDTO>(new(), cancellationToken)
            .ConfigureAwait(false);
        var links = await code.GetLinksAsync(Connection, cancellationToken).ConfigureAwait(false);
        return new AccountState
        {
            Address = Address,
            Mode = code.Mode,
            Balance = await Connection.Node.GetBalanceAsync(Address, cancellationToken).ConfigureAwait(false),
            Epoch = await _route.Signer.GetEpochAsync(cancellationToken).ConfigureAwait(false),
            Owners = Quorum.Read(owners.Members, owners.Threshold),
            OfferedTo = Address.Zero == owners.OfferedTo ? null : Address.Parse(owners.OfferedTo),
            Guardians = Quorum.Read(guardians.Members, guardians.Threshold),
            RecoveryDelay = TimeSpan.FromSeconds((long)guardians.Delay),
            Recovery = Address.Zero == recovery.NewOwner
                ? null
                : new(Address.Parse(recovery.NewOwner), AccountCode.TimeOf(recovery.ReadyAt)),
            Parents = await ParentLink.ListAsync(Connection, links, Address, cancellationToken).ConfigureAwait(false),
        };
    }

    /// <summary>Makes the calls in one transaction, all or none.</summary>
    public Task<TransactionReceipt> ExecuteAsync(
        IReadOnlyList<AccountCall> calls, CancellationToken cancellationToken = default) =>
        _route.SendAsync(calls, null, cancellationToken);

    /// <summary>
    /// Signs a batch for other owners to add to, or for a <see cref="Sponsor"/> elsewhere. Nothing is sent.
    /// </summary>
    public Task<SignedBatch> SignAsync(
        IReadOnlyList<AccountCall> calls,
        BatchOptions? options = null,
        CancellationToken cancellationToken = default) =>
        _route.SignAsync(calls, options ?? new(), cancellationToken);

    /// <summary>The account's ERC-1271 signature of a hash.</summary>
    public Task<byte[]> SignHashAsync(Hash32 hash, CancellationToken cancellationToken = default) =>
        _route.Signer.SignHashAsync(hash, cancellationToken);

    /// <summary>Makes sure that a signed batch never runs.</summary>
    /// <exception cref="WaxsealException">It is not the next in its lane.</exception>
    public async Task<TransactionReceipt> CancelAsync(
        SignedBatch batch, CancellationToken cancellationToken = default) =>
        await ExecuteAsync(
                [await CancellationOfAsync(batch, cancellationToken).ConfigureAwait(false)],
                cancellationToken)
            .ConfigureAwait(false);

    /// <summary>
    /// Replaces the owners. Sessions, parents and guardians stay, so it is no way to shut out an app.
    /// </summary>
    public Task<TransactionReceipt> SetOwnersAsync(Quorum owners, CancellationToken cancellationToken = default) =>
        ExecuteAsync([AccountCalls.SetOwners(owners)], cancellationToken);

    /// <summary>
    /// Ends every session, link, offer and signed batch, and removes the guardians and a key's co-owners.
    /// </summary>
    public Task<TransactionReceipt> RevokeAllAsync(CancellationToken cancellationToken = default) =>
        ExecuteAsync([AccountCalls.RevokeAll], cancellationToken);

    internal async Task<AccountCall> CancellationOfAsync(SignedBatch batch, CancellationToken cancellationToken)
    {
        if (batch.Account != Address)
            throw new ArgumentException($"The batch belongs to {batch.Account}, not to {Address}.");

        var lane = new NextSequenceFunction { Session = batch.Session ?? Address.Zero, Lane = batch.Lane };
        var next = await QueryAsync<NextSequenceFunction, BigInteger>(lane, cancellationToken).ConfigureAwait(false);
        return next == batch.Sequence
            ? AccountCalls.CancelBatch(batch)
            : throw new WaxsealException(next > batch.Sequence
                ? "That batch has run or been cancelled already."
                : "Earlier batches in that lane are still waiting. Cancel those first.");
    }

    private Task<TResult> QueryAsync<TFunction, TResult>(TFunction function, CancellationToken cancellationToken)
        where TFunction : FunctionMessage =>
        Connection.QueryAsync<TFunction, TResult>(Address, function, cancellationToken);
}
