using System.Buffers.Binary;
using System.Numerics;
using System.Security.Cryptography;
using Waxseal.Client.Chain;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Primitives;
using WordOfFunction = Waxseal.Contracts.AccountLinks.ContractDefinition.WordOfFunction;

namespace Waxseal.Client.Accounts;

/// <summary>Works out what some keys are to an account, and signs for it as that.</summary>
internal sealed class BatchSigner(WaxsealConnection connection, Address account, IReadOnlyList<ISigner> keys)
{
    private const long MaxGasPerByte = 16;

    // ERC-7201's root for "waxseal.account.base", which holds the epoch.
    private static readonly Hash32 EpochSlot = RootOf("waxseal.account.base");

    public IReadOnlyList<ISigner> Keys => keys;

    private ISigner? OwnKey => keys.FirstOrDefault(key => key.Address == account);

    /// <summary>Signs with every key that has a say. That may be fewer than the threshold.</summary>
    public async Task<SignedBatch> SignAsync(
        IReadOnlyList<AccountCall> calls, BatchOptions options, CancellationToken cancellationToken)
    {
        if (options.Lifetime <= TimeSpan.Zero || options.Lane < 0 || options.MinGas < 0)
            throw new ArgumentException(
                "A batch's lifetime must be positive, and its nonce key and gas cannot be negative.");

        if (await AccountCode.FindAsync(connection, account, cancellationToken).ConfigureAwait(false) is null)
        {
            if (options.Delegate && OwnKey is { } key)
                return await SignFirstAsync(key, calls, options, cancellationToken).ConfigureAwait(false);
            await AccountCode.RecogniseAsync(connection, account, cancellationToken).ConfigureAwait(false);
        }

        var role = await GetRoleAsync(cancellationToken).ConfigureAwait(false);
        var nonceKey = options.Lane ?? NewNonceKey();
        var next = new NextSequenceFunction { Session = role.Session ?? Address.Zero, Lane = nonceKey };
        var sequence = await connection.QueryAsync<NextSequenceFunction, BigInteger>(account, next, cancellationToken)
            .ConfigureAwait(false);
        var minGas = options.MinGas
            ?? await MeasureAsync(AccountFormats.Plain(account, calls), cancellationToken).ConfigureAwait(false);
        var epoch = await GetEpochAsync(cancellationToken).ConfigureAwait(false);
        var batch = await DraftAsync(calls, nonceKey, epoch, options, cancellationToken).ConfigureAwait(false);
        return await (batch with { Session = role.Session, Sequence = (long)sequence, MinGas = minGas })
            .SignedByAsync(role.Keys, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>A batch that starts a new epoch, for a key that is about to delegate to this code.</summary>
    public async Task<SignedBatch> SignRevocationAsync(Address target, CancellationToken cancellationToken)
    {
        var options = new BatchOptions { Relayer = connection.Player };
        var epoch = await GetEpochUnderAsync(target, cancellationToken).ConfigureAwait(false);
        var batch = await DraftAsync([AccountCalls.RevokeAll], NewNonceKey(), epoch, options, cancellationToken)
            .ConfigureAwait(false);
        return await batch.SignedByAsync(keys, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>An ERC-1271 signature.</summary>
    public async Task<byte[]> SignHashAsync(Hash32 hash, CancellationToken cancellationToken)
    {
        if (OwnKey is { } key)
            return await key.SignCheckedAsync(hash, cancellationToken).ConfigureAwait(false);

        await AccountCode.RequireAsync(connection, account, cancellationToken).ConfigureAwait(false);
        var role = await GetRoleAsync(cancellationToken).ConfigureAwait(false);
        if (role.Session is not null)
            throw new WaxsealException("A session key cannot sign as its account. Use an owner's key.");
        role.RequireEnough();

        var epoch = await GetEpochAsync(cancellationToken).ConfigureAwait(false);
        var digest = AccountFormats.DomainOf(connection.Network.ChainId, account)
            .Hash("AccountMessage(bytes32 hash,uint256 epoch)", hash, epoch);
        return Endorsement.Pack(
            await Endorsement.OfAsync(role.Keys, digest, cancellationToken).ConfigureAwait(false), digest);
    }

    public async Task<Role> GetRoleAsync(CancellationToken cancellationToken)
    {
        if (OwnKey is { } ownKey)
            return new Role([ownKey], 1, null);
        if (keys.Count == 0)
            throw new InvalidOperationException("This client was given no key, so it cannot sign.");

        var owners = await connection.QueryAsync<OwnersFunction, OwnersOutputDTO>(account, new(), cancellationToken)
            .ConfigureAwait(false);
        ISigner[] owning = [.. keys.Where(key => owners.Members.Any(owner => key.Address == owner))];

        // A key that was never granted a session gets the contract's own revert, which says so.
        return owning.Length > 0
            ? new Role(owning, (int)owners.Threshold, null)
            : new Role([keys[0]], 1, keys[0].Address);
    }

    public async Task<long> GetEpochAsync(CancellationToken cancellationToken) =>
        (long)await connection.QueryAsync<EpochFunction, BigInteger>(account, new(), cancellationToken)
            .ConfigureAwait(false);

    /// <summary>The first batch of its nonce key, with no signatures.</summary>
    public async Task<SignedBatch> DraftAsync(
        IReadOnlyList<AccountCall> calls,
        long nonceKey,
        long epoch,
        BatchOptions options,
        CancellationToken cancellationToken)
    {
        var now = await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        return new(connection.Network.ChainId, account, [.. calls], nonceKey, 0, epoch, now + options.Lifetime)
        {
            Relayer = options.Relayer,
        };
    }

    private static long NewNonceKey() =>
        BinaryPrimitives.ReadInt64LittleEndian(RandomNumberGenerator.GetBytes(8)) >>> 11;

    private static Hash32 RootOf(string id)
    {
        var hash = Keccak256.Hash(Hash32.FromNumber(Keccak256.HashText(id).ToNumber() - 1).AsSpan());
        return new([.. hash.AsSpan()[..^1], 0]);
    }

    // What epoch() will answer once the key has that code. Until then it has none to ask.
    private async Task<long> GetEpochUnderAsync(Address target, CancellationToken cancellationToken)
    {
        var own = await connection.Node
            .RequestAsync<BigInteger>("eth_getStorageAt", [$"{account}", $"{EpochSlot}", "latest"], cancellationToken)
            .ConfigureAwait(false);
        if (await OldCode.IsAtAsync(connection, target, cancellationToken).ConfigureAwait(false))
            return (long)(own & ulong.MaxValue);

        var links = await new AccountCode(AccountMode.Delegated, target).GetLinksAsync(connection, cancellationToken)
            .ConfigureAwait(false);
        var question = new WordOfFunction
        {
            Key = account,
            CodeHash = Keccak256.Hash(Delegation.CodeFor(target)),
            Slot = EpochSlot.ToNumber(),
        };
        var kept = await connection.QueryAsync<WordOfFunction, BigInteger>(links, question, cancellationToken)
            .ConfigureAwait(false);
        return (long)BigInteger.Max(kept, own & uint.MaxValue);
    }

    private async Task<SignedBatch> SignFirstAsync(
        ISigner key, IReadOnlyList<AccountCall> calls, BatchOptions options, CancellationToken cancellationToken)
    {
        var delegation = new DelegationClient(connection);
        await delegation.RequireNoOtherDelegateAsync(account, cancellationToken).ConfigureAwait(false);
        var tuple = await delegation.AuthorizeAsync(key, cancellationToken).ConfigureAwait(false);
        var target = tuple.Authorization.Address;
        await OldCode.RequireSafeGrantsAsync(connection, account, target, calls, cancellationToken)
            .ConfigureAwait(false);

        // Without code the calls can only be tried one by one, and a later one may depend on an earlier.
        var minGas = 0L;
        foreach (var call in options.MinGas is null ? calls.Where(call => !call.To.IsZero) : [])
        {
            try
            {
                minGas += await MeasureAsync(new(call.To, call.Data, call.Value), cancellationToken)
                    .ConfigureAwait(false);
            }
            catch (ContractRefusedException)
            {
            }
        }

        // A key that has been used may have delegated before, and its old sessions would come back to life.
        AccountCall[] all = tuple.Authorization.Nonce == 0 ? [.. calls] : [AccountCalls.RevokeAll, .. calls];
        var nonceKey = options.Lane is { } given && tuple.Authorization.Nonce == 0 ? given : NewNonceKey();
        var epoch = await GetEpochUnderAsync(target, cancellationToken).ConfigureAwait(false);
        var batch = await DraftAsync(all, nonceKey, epoch, options, cancellationToken).ConfigureAwait(false);
        return await (batch with { MinGas = options.MinGas ?? minGas, Authorization = tuple })
            .SignedByAsync([key], cancellationToken).ConfigureAwait(false);
    }

    // Simulated as the account's own call, so the node sees no signature that it could relay with too little gas.
    private async Task<long> MeasureAsync(TransactionRequest call, CancellationToken cancellationToken)
    {
        var gas = await Simulation
            .EstimateAsync(connection, account, call, [], cancellationToken)
            .ConfigureAwait(false);
        var schedule = await connection.GetGasScheduleAsync(cancellationToken).ConfigureAwait(false);
        var intrinsic = schedule.Transaction + call.Data.Sum(each => each == 0 ? MaxGasPerByte / 4 : MaxGasPerByte);
        return Math.Max(0, gas - intrinsic);
    }

    /// <param name="Keys">The keys that have a say.</param>
    /// <param name="Threshold">How many signatures are needed.</param>
    /// <param name="Session">Set if they are no owner's, and so are taken for a session key.</param>
    internal sealed record Role(IReadOnlyList<ISigner> Keys, int Threshold, Address? Session)
    {
        public void RequireEnough()
        {
            if (Keys.Count < Threshold)
            {
                throw new AccountException(
                    AccountProblem.TooFewSigners,
                    $"This account needs {Threshold} owners to sign, and the key of only {Keys.Count} is here.");
            }
        }
    }
}
