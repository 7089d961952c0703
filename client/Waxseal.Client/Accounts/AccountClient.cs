using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>
/// Acts as one account, with the signers of its owners or with one session key. Many tasks may share it.
/// </summary>
public sealed partial class AccountClient
{
    private readonly Sponsor _sponsor;
    private readonly AccountRoute _route;

    /// <summary>Acts with a sponsor's gas.</summary>
    /// <param name="sponsor">Who pays, and for what.</param>
    /// <param name="account">A clone, or a key that has delegated.</param>
    /// <param name="signers">
    /// The delegating key, enough owners, or a session key; the caller keeps and disposes them. With none, the payer
    /// must itself be an owner.
    /// </param>
    public AccountClient(Sponsor sponsor, Address account, params IReadOnlyList<ISigner> signers)
    {
        (_sponsor, Address) = (sponsor, account);
        var signer = new BatchSigner(sponsor.Connection, account, [.. signers.DistinctBy(each => each.Address)]);
        _route = new AccountRoute(sponsor, account, signer);
    }

    /// <summary>Acts with the gas of a connection's player. A read-only connection can still read and sign.</summary>
    public AccountClient(WaxsealConnection payer, Address account, params IReadOnlyList<ISigner> signers)
        : this(new Sponsor(payer), account, signers)
    {
    }

    /// <summary>Acts with a sponsor's gas, and with keys that are held here.</summary>
    public AccountClient(Sponsor sponsor, Address account, params IReadOnlyList<PrivateKey> keys)
        : this(sponsor, account, signers: keys)
    {
    }

    /// <summary>Acts with the gas of a connection's player, and with keys that are held here.</summary>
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

    /// <summary>Like <see cref="Connect"/>, once the address is seen to hold an account.</summary>
    /// <exception cref="AccountException">It does not.</exception>
    public async Task<WaxsealConnection> ConnectAsync(CancellationToken cancellationToken = default) =>
        await ExistsAsync(cancellationToken).ConfigureAwait(false)
            ? Connect()
            : throw AccountCode.Missing(Connection, Address);

    /// <summary>Whether the address holds an account: a clone that was created, or a key that has delegated.</summary>
    public async Task<bool> ExistsAsync(CancellationToken cancellationToken = default) =>
        await AccountCode.FindAsync(Connection, Address, cancellationToken).ConfigureAwait(false) is not null;

    /// <summary>Reads who controls the account.</summary>
    /// <exception cref="AccountException">The address is not a Waxseal account.</exception>
    public async Task<AccountState> GetAsync(CancellationToken cancellationToken = default)
    {
        var code = await AccountCode.RequireAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        var owners = await QueryAsync<OwnersFunction, OwnersOutputDTO>(new(), cancellationToken).ConfigureAwait(false);
        var guardians = await QueryAsync<GuardiansFunction, GuardiansOutputDTO>(new(), cancellationToken)
            .ConfigureAwait(false);
        var recovery = await QueryAsync<RecoveryFunction, RecoveryOutputDTO>(new(), cancellationToken)
            .ConfigureAwait(false);
        var links = await code.GetLinksAsync(Connection, cancellationToken).ConfigureAwait(false);
        var version = (await Connection.IdentifyAsync(code.Implementation, cancellationToken).ConfigureAwait(false))!
            .Version;
        return new AccountState
        {
            Address = Address,
            Mode = code.Mode,
            Version = version,
            Risks = OldCode.RisksOf(version, code.Mode),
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

    /// <summary>
    /// Adds to a batch the signatures of this client's signers who are owners or, if it has no signers, that of the
    /// payer's player, which may itself be an account. Nothing is sent.
    /// </summary>
    /// <exception cref="WaxsealException">None is an owner, or the batch is a session's or another chain's.</exception>
    public async Task<SignedBatch> CoSignAsync(SignedBatch batch, CancellationToken cancellationToken = default)
    {
        RequireOwn(batch);
        var owners = (await GetAsync(cancellationToken).ConfigureAwait(false)).Owners;
        return batch.With(await EndorseAsync(
            batch.ChainId == Connection.Network.ChainId && batch.Session is null ? owners : Quorum.None,
            $"one of the owners who sign this batch on {Connection.Network}",
            batch.ComputeDigest(),
            cancellationToken).ConfigureAwait(false));
    }

    /// <summary>The account's ERC-1271 signature of a hash.</summary>
    public Task<byte[]> SignHashAsync(Hash32 hash, CancellationToken cancellationToken = default) =>
        _route.Signer.SignHashAsync(hash, cancellationToken);

    /// <summary>Makes sure that a signed batch never runs.</summary>
    /// <exception cref="WaxsealException">It is not the next for its nonce key.</exception>
    public async Task<TransactionReceipt> CancelAsync(
        SignedBatch batch, CancellationToken cancellationToken = default) =>
        await ExecuteAsync(
                [await PrepareCancelAsync(batch, cancellationToken).ConfigureAwait(false)],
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

    /// <summary>The call that <see cref="CancelAsync"/> makes, for several owners to sign.</summary>
    /// <exception cref="WaxsealException">The batch is not the next for its nonce key.</exception>
    public async Task<AccountCall> PrepareCancelAsync(SignedBatch batch, CancellationToken cancellationToken = default)
    {
        RequireOwn(batch);
        var query = new NextSequenceFunction { Session = batch.Session ?? Address.Zero, Lane = batch.Lane };
        var next = await QueryAsync<NextSequenceFunction, BigInteger>(query, cancellationToken).ConfigureAwait(false);
        return next == batch.Sequence
            ? AccountCalls.CancelBatch(batch)
            : throw new WaxsealException(next > batch.Sequence
                ? "That batch has run or been cancelled already."
                : "Earlier batches with that nonce key are still waiting. Cancel those first.");
    }

    private void RequireOwn(SignedBatch batch)
    {
        if (batch.Account != Address)
            throw new ArgumentException($"The batch belongs to {batch.Account}, not to {Address}.");
    }

    private async Task<Endorsement[]> EndorseAsync(
        Quorum group, string role, Hash32 digest, CancellationToken cancellationToken)
    {
        var signers = _route.Signer.Keys;
        Address[] candidates = signers is [] ? [Connection.Player] : [.. signers.Select(each => each.Address)];
        if (!candidates.Intersect(group.Members).Any())
            throw new WaxsealException($"{string.Join(" or ", candidates)} is not {role}.");

        return signers is []
            ? [await Endorsement.OfPlayerAsync(Connection, digest, cancellationToken).ConfigureAwait(false)]
            : await Endorsement
                .OfAsync(signers.Where(each => group.Members.Contains(each.Address)), digest, cancellationToken)
                .ConfigureAwait(false);
    }

    private Task<TResult> QueryAsync<TFunction, TResult>(TFunction function, CancellationToken cancellationToken)
        where TFunction : FunctionMessage =>
        Connection.QueryAsync<TFunction, TResult>(Address, function, cancellationToken);
}
