using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Contracts.GamePiece.ContractDefinition;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Contracts.PlayerAccountFactory.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>
/// A clone to create, and what it starts with. Its address depends on the factory, the owners and the index alone.
/// </summary>
/// <param name="Owners">Its first owners.</param>
/// <param name="Index">Tells apart accounts that have the same owners, such as an app's players.</param>
public sealed record NewAccount(Quorum Owners, long Index = 0)
{
    /// <summary>Mints it a game piece.</summary>
    public bool MintPiece { get; init; }

    /// <summary>Mints it a game piece that looks like this, whatever <see cref="MintPiece"/> says.</summary>
    public PieceParts? PieceParts { get; init; }

    /// <summary>The wei that the payer gives it. A <see cref="Sponsor"/> with a policy gives none.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Funding { get; init; }

    /// <summary>Null for the recorded factory. An older one still creates the addresses that it promised.</summary>
    public Address? Factory { get; init; }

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
            .LocateAsync(Connection, AccountsStep.Factory, account.Factory, cancellationToken)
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
        if (account.Funding.Sign < 0 || account.Funding.GetBitLength() > 256)
            throw new ArgumentException("The funding is not an amount of wei.");
        var address = await GetAddressAsync(account, cancellationToken).ConfigureAwait(false);
        var factory = (await Connection.LocateAsync(AccountsStep.Factory, account.Factory, cancellationToken)
            .ConfigureAwait(false)).Address;
        var code = new AccountCode(AccountMode.Clone, Address.Parse(await Connection
            .QueryAsync<ImplementationFunction, string>(factory, new(), cancellationToken).ConfigureAwait(false)));
        var pieces = account.MintPiece || account.PieceParts is not null
            ? (await AccountCode.LocateAsync(Connection, "GamePiece", cancellationToken).ConfigureAwait(false)).Address
            : (Address?)null;
        var links = account.Parent is null
            ? Address.Zero
            : await code.GetLinksAsync(Connection, cancellationToken).ConfigureAwait(false);
        var calls = FirstCalls(account, address, pieces, links);

        // A session's expiry counts from the time of the run, so it cannot tell one request from another.
        var timeless = account with { Session = account.Session is { } grant ? grant with { Expiry = default } : null };
        var intent = "create/" + Intents.Of(address, FirstCalls(timeless, address, pieces, links))
            + (account.Funding.IsZero ? "" : $"/{Ether.Format(account.Funding)}");
        var receipt = await Connection.Sender.FinishAbandonedAsync(intent, cancellationToken)
            .ConfigureAwait(false);
        if (receipt is null)
        {
            await OldCode.RequireSafeGrantsAsync(Connection, address, code.Implementation, calls, cancellationToken)
                .ConfigureAwait(false);
            var firstBatch = await SignAsync(account, address, calls, owners, cancellationToken)
                .ConfigureAwait(false);
            var create = await CreationAsync(account, factory, firstBatch, cancellationToken).ConfigureAwait(false);
            var call = new TransactionRequest(factory, create.Data, create.Value) { Intent = intent };
            receipt = await sponsor.PayAsync(address, [create, .. calls], call, cancellationToken)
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

    private static List<AccountCall> FirstCalls(NewAccount account, Address address, Address? pieces, Address links)
    {
        List<AccountCall> calls = [];
        if (pieces is { } collection)
            calls.Add(Mint(collection, address, account.PieceParts));
        if (account.Session is { } session)
            calls.Add(AccountCalls.GrantSession(session));
        if (account.Parent is { } consent)
            calls.Add(AccountCalls.Link(links, address, consent, account.Reach));
        return [.. calls, .. account.Calls];
    }

    private static AccountCall Mint(Address collection, Address to, PieceParts? parts) => parts is null
        ? AccountCall.Of(collection, new MintDrawnFunction { To = to })
        : AccountCall.Of(collection, new MintFunction
        {
            To = to,
            Background = (byte)parts.Background,
            Head = (byte)parts.Head,
            Torso = (byte)parts.Torso,
            Legs = (byte)parts.Legs,
        });

    // Addressed to the account itself, as a sponsor's policy counts creating it as managing it.
    private async Task<AccountCall> CreationAsync(
        NewAccount account, Address factory, byte[] firstBatch, CancellationToken cancellationToken)
    {
        var (owners, threshold) = (account.Owners.ToAbi(), account.Owners.Threshold);
        var salt = Hash32.FromNumber(account.Index);
        if (account.Funding.IsZero)
        {
            return AccountCall.OfSelf(
                new CreateFunction { Owners = owners, Threshold = threshold, Salt = salt, FirstBatch = firstBatch });
        }

        if (await OldCode.IsAtAsync(Connection, factory, cancellationToken).ConfigureAwait(false))
        {
            throw new AccountException(
                AccountProblem.OldCode,
                "PlayerAccountFactory 1.0.0 cannot fund an account. Create it unfunded, and then send it the ETH.");
        }

        return AccountCall.OfSelf(new CreateAndFundFunction
        {
            Owners = owners,
            Threshold = threshold,
            Salt = salt,
            FirstBatch = firstBatch,
            AmountToSend = account.Funding,
        });
    }

    private async Task<byte[]> SignAsync(
        NewAccount account,
        Address address,
        List<AccountCall> calls,
        IReadOnlyList<ISigner> keys,
        CancellationToken cancellationToken)
    {
        var signer = new BatchSigner(Connection, address, keys);
        var exists = await AccountCode.FindAsync(Connection, address, cancellationToken).ConfigureAwait(false) is { };
        var epoch = exists ? await signer.GetEpochAsync(cancellationToken).ConfigureAwait(false) : 0;
        var batch = await signer.DraftAsync(calls, nonceKey: 0, epoch, new(), cancellationToken).ConfigureAwait(false);

        // Anyone can create the bare account, which must not keep its owners from setting it up.
        if (exists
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
