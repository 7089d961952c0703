using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Client.Chain;
using Waxseal.Contracts.GamePiece.ContractDefinition;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Contracts.PlayerAccountFactory.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>
/// A clone to create, and what it starts with. Its address depends on the owners and the index alone.
/// </summary>
/// <param name="Owners">Its first owners.</param>
/// <param name="Index">Tells apart accounts that have the same owners, such as an app's players.</param>
public sealed record NewAccount(Quorum Owners, long Index = 0)
{
    /// <summary>Mints it a game piece.</summary>
    public bool MintPiece { get; init; }

    /// <summary>A session to play with.</summary>
    public SessionGrant? Session { get; init; }

    /// <summary>A wallet's consent to be its parent from the start.</summary>
    public Consent? Parent { get; init; }

    /// <summary>What that parent may reach.</summary>
    public ParentReach Reach { get; init; } = ParentReach.All;

    /// <summary>Any further calls for it to make.</summary>
    public IReadOnlyList<AccountCall> Calls { get; init; } = [];
}

/// <summary>A clone that has been created.</summary>
/// <param name="Address">The account.</param>
/// <param name="PieceId">Its game piece, if one was minted.</param>
/// <param name="TxHash">The transaction.</param>
public sealed record CreatedAccount(
    Address Address, [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger? PieceId, Hash32 TxHash);

/// <summary>Creates accounts that are ready to play, each in one sponsored transaction.</summary>
/// <param name="sponsor">Who pays.</param>
public sealed class Onboarding(Sponsor sponsor)
{
    private WaxsealConnection Connection => sponsor.Connection;

    /// <summary>Where the account is or will be. What is sent there beforehand is safe.</summary>
    public async Task<Address> GetAddressAsync(NewAccount account, CancellationToken cancellationToken = default)
    {
        var (members, threshold) = (account.Owners.Members, account.Owners.Threshold);
        ArgumentOutOfRangeException.ThrowIfNegative(account.Index, "Index");

        // The factory would name an address for these too, and then never create it.
        if (threshold < 1 || threshold > members.Count || members.Count > 16)
            throw new ArgumentException("An account has 1 to 16 owners, and a threshold from 1 to their number.");
        if (members.Contains(Address.Zero) || members.Distinct().Count() < members.Count)
            throw new ArgumentException("An account's owners must differ, and none may be the zero address.");

        var factory = await AccountCode
            .LocateAsync(Connection, AccountsStep.Factory, cancellationToken)
            .ConfigureAwait(false);
        var question = new AddressOfFunction
        {
            Owners = account.Owners.ToAbi(),
            Threshold = threshold,
            Salt = Hash32.FromNumber(account.Index),
        };
        return Address.Parse(
            await Connection
                .QueryAsync<AddressOfFunction, string>(factory.Address, question, cancellationToken)
                .ConfigureAwait(false));
    }

    /// <summary>Creates the account and makes its first calls, all or none.</summary>
    /// <param name="account">What to create.</param>
    /// <param name="owners">Enough owners' signers to sign its first calls, if it has any.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    /// <exception cref="AccountException">The account exists and has been used.</exception>
    public async Task<CreatedAccount> CreateAsync(
        NewAccount account, IReadOnlyList<ISigner> owners, CancellationToken cancellationToken = default)
    {
        var address = await GetAddressAsync(account, cancellationToken).ConfigureAwait(false);
        var factory = (
            await Connection.LocateAsync(AccountsStep.Factory, null, cancellationToken).ConfigureAwait(false)).Address;
        var pieces = account.MintPiece
            ? (await AccountCode.LocateAsync(Connection, "GamePiece", cancellationToken).ConfigureAwait(false)).Address
            : (Address?)null;
        var calls = await FirstCallsAsync(account, address, pieces, cancellationToken).ConfigureAwait(false);

        // A session's expiry counts from the time of the run, so it cannot tell one request from another.
        var timeless = account with { Session = account.Session is { } grant ? grant with { Expiry = default } : null };
        var intent = "create/" + Intents.Of(
            address, await FirstCallsAsync(timeless, address, pieces, cancellationToken).ConfigureAwait(false));
        var receipt = await Connection.Sender.FinishAbandonedAsync(intent, cancellationToken)
            .ConfigureAwait(false);
        if (receipt is null)
        {
            var firstBatch = await SignAsync(account, address, calls, owners, cancellationToken)
                .ConfigureAwait(false);
            var create = new CreateFunction
            {
                Owners = account.Owners.ToAbi(),
                Threshold = account.Owners.Threshold,
                Salt = Hash32.FromNumber(account.Index),
                FirstBatch = firstBatch,
            };
            var call = TransactionRequest.Of(factory, create) with { Intent = intent };
            receipt = await sponsor.PayAsync(address, [AccountCall.OfSelf(create), .. calls], call, cancellationToken)
                .ConfigureAwait(false);
        }

        var pieceId = pieces is { } collection
            ? receipt.EventsOf<PieceMintedEventDTO>(collection)[0].TokenId
            : (BigInteger?)null;
        return new CreatedAccount(address, pieceId, receipt.Hash());
    }

    /// <summary>Creates the account and makes its first calls, with owners' keys that are held here.</summary>
    /// <exception cref="AccountException">The account exists and has been used.</exception>
    public Task<CreatedAccount> CreateAsync(
        NewAccount account, IReadOnlyList<PrivateKey> ownerKeys, CancellationToken cancellationToken = default) =>
        CreateAsync(account, owners: ownerKeys, cancellationToken);

    private async Task<List<AccountCall>> FirstCallsAsync(
        NewAccount account, Address address, Address? pieces, CancellationToken cancellationToken)
    {
        List<AccountCall> calls = [];
        if (pieces is { } collection)
            calls.Add(AccountCall.Of(collection, new MintDrawnFunction { To = address }));
        if (account.Session is { } session)
            calls.Add(AccountCalls.GrantSession(session));
        if (account.Parent is { } consent)
        {
            var links = await AccountCode
                .LocateAsync(Connection, AccountsStep.Links, cancellationToken)
                .ConfigureAwait(false);
            calls.Add(AccountCalls.Link(links.Address, address, consent, account.Reach));
        }

        return [.. calls, .. account.Calls];
    }

    private async Task<byte[]> SignAsync(
        NewAccount account,
        Address address,
        List<AccountCall> calls,
        IReadOnlyList<ISigner> keys,
        CancellationToken cancellationToken)
    {
        var batch = await new BatchSigner(Connection, address, keys)
            .DraftAsync(calls, lane: 0, new(), cancellationToken)
            .ConfigureAwait(false);

        // Anyone can create the bare account, which must not keep its owners from setting it up.
        if (await AccountCode.FindAsync(Connection, address, cancellationToken).ConfigureAwait(false) is not null
            && (calls.Count == 0
                || batch.Epoch > 0
                || await HasRunABatchAsync(address, cancellationToken).ConfigureAwait(false)))
        {
            throw new AccountException(
                AccountProblem.AlreadyExists,
                $"The account {address} exists already. Use another index to create a second one.");
        }

        if (calls.Count == 0)
            return [];

        batch = await batch
            .SignedByAsync(keys.Where(key => account.Owners.Members.Contains(key.Address)), cancellationToken)
            .ConfigureAwait(false);
        return batch.Signatures.Count >= account.Owners.Threshold
            ? AccountFormats.ExecutionData(batch)
            : throw new ArgumentException(
                $"A new account's first calls need the keys of {account.Owners.Threshold} of its owners. Create it "
                + "bare, and make them afterwards.");
    }

    private async Task<bool> HasRunABatchAsync(Address account, CancellationToken cancellationToken) =>
        await Connection
            .QueryAsync<NextSequenceFunction, BigInteger>(account, new() { Session = Address.Zero }, cancellationToken)
            .ConfigureAwait(false) > 0;
}
