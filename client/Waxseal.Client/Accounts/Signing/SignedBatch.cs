using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>
/// Calls that an account will make, all or none, once it has enough signatures. It can run once, until it expires or is
/// cancelled. Any change to it voids its signatures.
/// </summary>
/// <param name="ChainId">The one chain on which it holds.</param>
/// <param name="Account">The account.</param>
/// <param name="Calls">In order.</param>
/// <param name="Lane">The nonce key. Batches with different keys can land in any order.</param>
/// <param name="Sequence">Its place among the batches with that key.</param>
/// <param name="Epoch">The account's epoch when it was prepared.</param>
/// <param name="Expiry">The last chain time at which it may run.</param>
public sealed record SignedBatch(
    long ChainId,
    Address Account,
    IReadOnlyList<AccountCall> Calls,
    long Lane,
    long Sequence,
    long Epoch,
    DateTimeOffset Expiry)
{
    private const string Type =
        "Batch(Call[] calls,address session,address relayer,uint256 lane,uint256 sequence,uint256 epoch,"
        + "uint256 expiry,uint256 minGas)Call(address to,uint256 value,bytes data)";

    /// <summary>The version of its file's layout.</summary>
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; } = AccountFormats.FileVersion;

    /// <summary>The session key that signs it; null if the owners do.</summary>
    public Address? Session { get; init; }

    /// <summary>The only address that may submit it; null for anyone.</summary>
    public Address? Relayer { get; init; }

    /// <summary>The gas that the relayer must leave for the calls.</summary>
    public long MinGas { get; init; }

    /// <summary>The signatures gathered so far.</summary>
    public IReadOnlyList<Endorsement> Signatures { get; init; } = [];

    /// <summary>For a key that has not delegated yet: the tuple that does so in the same transaction.</summary>
    public SignedAuthorization? Authorization { get; init; }

    /// <summary>Reads a file that <see cref="Save"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The file is not a batch.</exception>
    public static SignedBatch Load(string path) => AccountFormats.Load<SignedBatch>(path, "signed batch", batch =>
    {
        batch.ComputeDigest();
        AccountFormats.CheckSignatures(batch.Signatures);
    });

    /// <summary>Writes it as JSON, for a co-signer or a sponsor.</summary>
    public void Save(string path, bool overwrite = false) => AccountFormats.Save(path, this, overwrite);

    /// <summary>The EIP-712 hash that its signers sign.</summary>
    public Hash32 ComputeDigest()
    {
        AccountCall.Check(Calls);
        return AccountFormats.DomainOf(ChainId, Account).Hash(
            Type,
            Calls.Select(call => (call.To, call.Value, call.Data.ToArray())).ToArray(),
            Session ?? Address.Zero,
            Relayer ?? Address.Zero,
            Lane,
            Sequence,
            Epoch,
            Expiry.ToUnixTimeSeconds(),
            MinGas);
    }

    /// <summary>The same batch, with these keys' signatures added.</summary>
    public SignedBatch SignedBy(params IEnumerable<PrivateKey> keys)
    {
        var digest = ComputeDigest();
        return With(keys.Select(key => Endorsement.Of(key, digest)));
    }

    /// <summary>The same batch, with these signers' signatures added.</summary>
    /// <exception cref="SignerException">A signer failed.</exception>
    public async Task<SignedBatch> SignedByAsync(
        IEnumerable<ISigner> signers, CancellationToken cancellationToken = default) =>
        With(await Endorsement.OfAsync(signers, ComputeDigest(), cancellationToken).ConfigureAwait(false));

    internal SignedBatch With(params IEnumerable<Endorsement> added) =>
        this with { Signatures = Endorsement.Merge(Signatures, added) };
}

/// <summary>How a batch that someone else will relay is signed.</summary>
public sealed record BatchOptions
{
    /// <summary>The nonce key; null for a new one. A key that has been used before costs less gas.</summary>
    public long? Lane { get; init; }

    /// <summary>How long it may wait to be relayed. If it reverts, it can be tried again until then.</summary>
    public TimeSpan Lifetime { get; init; } = TimeSpan.FromHours(1);

    /// <summary>The only address that may submit it. Such a batch cannot share a transaction with others.</summary>
    public Address? Relayer { get; init; }

    /// <summary>Null to have the node simulate the calls and measure it.</summary>
    public long? MinGas { get; init; }

    /// <summary>If the account is a key that has not delegated, adds the EIP-7702 tuple by which it does.</summary>
    public bool Delegate { get; init; }
}
