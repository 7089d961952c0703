using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Contracts.PlayerAccountFactory.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

public sealed partial class AccountClient
{
    /// <summary>Offers the account to a wallet as its child, or changes what a linked wallet may reach.</summary>
    public Task<TransactionReceipt> OfferLinkAsync(
        Address parent, ParentReach reach, CancellationToken cancellationToken = default) =>
        CallLinksAsync(links => AccountCalls.OfferLink(links, parent, reach), cancellationToken);

    /// <summary>
    /// Links a wallet in one transaction, given what <see cref="ParentClient.ConsentAsync"/> returned.
    /// </summary>
    public Task<TransactionReceipt> LinkAsync(
        Consent consent, ParentReach reach, CancellationToken cancellationToken = default) =>
        CallLinksAsync(links => AccountCalls.Link(links, Address, consent, reach), cancellationToken);

    /// <summary>Ends a link, or withdraws its offer.</summary>
    public Task<TransactionReceipt> UnlinkAsync(Address parent, CancellationToken cancellationToken = default) =>
        CallLinksAsync(links => AccountCalls.Unlink(links, Address, parent), cancellationToken);

    /// <summary>Offers a clone to a new sole owner. The zero address withdraws the offer.</summary>
    public Task<TransactionReceipt> OfferOwnershipAsync(
        Address newOwner,
        CancellationToken cancellationToken = default) =>
        ExecuteAsync([AccountCalls.OfferOwnership(newOwner)], cancellationToken);

    /// <summary>
    /// Takes over a clone that was offered to this client's key, or to its payer if it has none. Every earlier owner,
    /// session, parent, guardian and signature ends. Follow it with <see cref="RevokeApprovalsAsync"/>.
    /// </summary>
    /// <exception cref="WaxsealException">The recorded factory did not create the account.</exception>
    public async Task<TransactionReceipt> AcceptOwnershipAsync(CancellationToken cancellationToken = default)
    {
        var offeredTo = (await GetAsync(cancellationToken).ConfigureAwait(false)).OfferedTo;
        var key = _route.Signer.Keys.FirstOrDefault(each => each.Address == offeredTo);
        if (key is null && offeredTo != Connection.Player)
            throw new WaxsealException(
                $"{Address} is offered to {offeredTo?.ToString() ?? "nobody"}, not to this signer.");

        // The same code, deployed some other way, could hold a session or a link that becomes valid in the next epoch.
        if (await FindCreationAsync(cancellationToken).ConfigureAwait(false) is { Items: [] } creation)
        {
            throw creation.Cause ?? new WaxsealException(
                $"{Address} was not created by the recorded factory, so it may have a back door.");
        }

        var accept = new AcceptOwnershipFunction { Signature = [] };
        if (key is not null)
        {
            var now = await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
            var epoch = await _route.Signer.GetEpochAsync(cancellationToken).ConfigureAwait(false);
            accept.Expiry = (now + new BatchOptions().Lifetime).ToUnixTimeSeconds();
            var digest = AccountFormats.DomainOf(Connection.Network.ChainId, Address)
                .Hash("Ownership(address owner,uint256 epoch,uint256 expiry)", key.Address, epoch, accept.Expiry);
            accept.Signature = await key.SignCheckedAsync(digest, cancellationToken).ConfigureAwait(false);
        }

        return await _sponsor.PayAsync(Address, AccountCall.OfSelf(accept), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Revokes the ERC-20, ERC-721 and ERC-1155 approvals that the account's logs show to be standing. Tokens remember
    /// them, so they outlast a hand-over or a recovery.
    /// </summary>
    /// <returns>Each approval that was found, and whether it is now revoked.</returns>
    /// <exception cref="WaxsealException">
    /// The node cannot show all of those logs. The approvals that could be found have been revoked.
    /// </exception>
    public async Task<IReadOnlyList<TokenApproval>> RevokeApprovalsAsync(
        CancellationToken cancellationToken = default) =>
        (await SweepApprovalsAsync(cancellationToken).ConfigureAwait(false)).RequireAll();

    /// <summary>Replaces a clone's guardians, and cancels any recovery.</summary>
    /// <param name="guardians">Together they can take the account, unless the owners object in time.</param>
    /// <param name="delay">How long the owners have to object: an hour or more.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    public Task<TransactionReceipt> SetGuardiansAsync(
        Quorum guardians, TimeSpan delay, CancellationToken cancellationToken = default) =>
        ExecuteAsync([AccountCalls.SetGuardians(guardians, delay)], cancellationToken);

    /// <summary>What guardians must sign, within a day, to give the account to a new owner. Nothing is sent.</summary>
    public async Task<Consent> ProposeRecoveryAsync(Address newOwner, CancellationToken cancellationToken = default)
    {
        if ((await GetAsync(cancellationToken).ConfigureAwait(false)).Guardians.Threshold == 0)
            throw new WaxsealException($"{Address} has no guardians, so it cannot be recovered.");

        var recovery = await QueryAsync<RecoveryFunction, RecoveryOutputDTO>(new(), cancellationToken)
            .ConfigureAwait(false);
        var expiry = await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false) + Consent.DefaultLifetime;
        return new(
            ConsentKind.Recovery, Connection.Network.ChainId, Address, Address, newOwner, (long)recovery.Round, expiry);
    }

    /// <summary>
    /// Adds to a recovery the signatures of this client's signers who are guardians or, if it has no signers, that of
    /// the payer's player. Nothing is sent.
    /// </summary>
    /// <param name="consent">What <see cref="ProposeRecoveryAsync"/> returned, here or to another guardian.</param>
    /// <param name="newOwner">Named again, so that a guardian cannot be handed a consent for someone else.</param>
    /// <param name="cancellationToken">Stops the attempt.</param>
    /// <exception cref="WaxsealException">None is a guardian, or the consent names another owner.</exception>
    public async Task<Consent> SignRecoveryAsync(
        Consent consent, Address newOwner, CancellationToken cancellationToken = default)
    {
        consent.Require(ConsentKind.Recovery, Address);
        if (consent.Party != newOwner)
        {
            throw new WaxsealException(
                $"The consent gives {Address} to {consent.Party}, not to {newOwner}. Nothing was signed.");
        }

        var guardians = (await GetAsync(cancellationToken).ConfigureAwait(false)).Guardians;
        return consent.With(await EndorseAsync(
            consent.ChainId == Connection.Network.ChainId ? guardians : Quorum.None,
            $"a guardian of {Address} on chain {consent.ChainId}",
            consent.ComputeDigest(),
            cancellationToken).ConfigureAwait(false));
    }

    /// <summary>Submits the guardians' consent, which starts the time lock. It needs no key.</summary>
    public Task<TransactionReceipt> StartRecoveryAsync(Consent consent, CancellationToken cancellationToken = default)
    {
        consent.Require(ConsentKind.Recovery, Address);
        var start = new StartRecoveryFunction
        {
            NewOwner = consent.Party,
            Expiry = consent.Expiry.ToUnixTimeSeconds(),
            Signature = Endorsement.Pack(consent.Signatures, consent.ComputeDigest()),
        };
        return SubmitAsync(AccountCall.OfSelf(start), cancellationToken);
    }

    /// <summary>The owners stop a recovery.</summary>
    public Task<TransactionReceipt> CancelRecoveryAsync(CancellationToken cancellationToken = default) =>
        ExecuteAsync([AccountCalls.CancelRecovery], cancellationToken);

    /// <summary>Gives the account to its new owner once the time lock is over. It needs no key.</summary>
    public Task<TransactionReceipt> CompleteRecoveryAsync(CancellationToken cancellationToken = default) =>
        SubmitAsync(AccountCall.OfSelf(new CompleteRecoveryFunction()), cancellationToken);

    /// <summary>Like <see cref="RevokeApprovalsAsync"/>, but reports missing logs in place of throwing.</summary>
    public async Task<HistoryResult<TokenApproval>> SweepApprovalsAsync(CancellationToken cancellationToken = default)
    {
        var code = await AccountCode.RequireAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        var since = code.Mode == AccountMode.Clone
            && await FindCreationAsync(cancellationToken).ConfigureAwait(false) is { Items: [var block] }
            ? block
            : 0;
        return await new ApprovalSweep(Connection, this).RunAsync(since, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The contract that keeps the account's links, which some <see cref="AccountCalls"/> need.</summary>
    public async Task<Address> GetLinksAddressAsync(CancellationToken cancellationToken = default)
    {
        var code = await AccountCode.RequireAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        return await code.GetLinksAsync(Connection, cancellationToken).ConfigureAwait(false);
    }

    private async Task<TransactionReceipt> CallLinksAsync(
        Func<Address, AccountCall> call, CancellationToken cancellationToken) =>
        await ExecuteAsync(
            [call(await GetLinksAddressAsync(cancellationToken).ConfigureAwait(false))],
            cancellationToken).ConfigureAwait(false);

    private async Task<TransactionReceipt> SubmitAsync(AccountCall call, CancellationToken cancellationToken)
    {
        await AccountCode.RequireAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        return await _sponsor.PayAsync(Address, call, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The block in which a recorded factory created the account, if one did.</summary>
    private async Task<HistoryResult<long>> FindCreationAsync(CancellationToken cancellationToken)
    {
        WaxsealException? gap = null;
        var factories = await AccountCode.LocateAllAsync(Connection, AccountsStep.Factory, cancellationToken)
            .ConfigureAwait(false);
        foreach (var factory in factories)
        {
            var found = await FindCreationAsync(factory, cancellationToken).ConfigureAwait(false);
            if (found.Items.Count > 0)
                return found;
            gap ??= found.Cause;
        }

        return HistoryResult<long>.Of([], gap);
    }

    private async Task<HistoryResult<long>> FindCreationAsync(
        DeployedContract factory, CancellationToken cancellationToken)
    {
        var (from, gap) = await History.KeptFromAsync(Connection, factory.Block, cancellationToken)
            .ConfigureAwait(false);
        try
        {
            var created = await Connection.Logs
                .ReadAsync<AccountCreatedEventDTO>(factory with { Block = from }, [Address], cancellationToken)
                .FirstOrDefaultAsync(cancellationToken).ConfigureAwait(false);
            return created is null ? HistoryResult<long>.Of([], gap) : new([(long)created.Log.BlockNumber.Value], null);
        }
        catch (LogSearchUnavailableException error)
        {
            return HistoryResult<long>.Of([], error);
        }
    }
}
