using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>What a consent agrees to.</summary>
public enum ConsentKind
{
    /// <summary>A wallet agrees to become an account's parent.</summary>
    Link,

    /// <summary>Guardians agree to give an account a new owner.</summary>
    Recovery,
}

/// <summary>An agreement that is signed in one place and submitted from another. It works once.</summary>
/// <param name="Kind">What is agreed.</param>
/// <param name="ChainId">The one chain on which it holds.</param>
/// <param name="Verifier">The contract that checks it.</param>
/// <param name="Account">The account that it is about.</param>
/// <param name="Party">The parent, or the new owner.</param>
/// <param name="Round">The verifier's count, which rises when a consent is used or cancelled.</param>
/// <param name="Expiry">The last chain time at which it may be submitted.</param>
public sealed record Consent(
    ConsentKind Kind, long ChainId, Address Verifier, Address Account, Address Party, long Round, DateTimeOffset Expiry)
{
    internal static readonly TimeSpan DefaultLifetime = TimeSpan.FromDays(1);

    /// <summary>The version of its file's layout.</summary>
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; } = AccountFormats.FileVersion;

    /// <summary>The signatures gathered so far.</summary>
    public IReadOnlyList<Endorsement> Signatures { get; init; } = [];

    /// <summary>Reads a file that <see cref="Save"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The file is not a consent.</exception>
    public static Consent Load(string path) => AccountFormats.Load<Consent>(path, "consent", consent =>
    {
        consent.ComputeDigest();
        AccountFormats.CheckSignatures(consent.Signatures);
    });

    /// <summary>Writes it as JSON, for the next signer or for whoever submits it.</summary>
    public void Save(string path, bool overwrite = false) => AccountFormats.Save(path, this, overwrite);

    /// <summary>The EIP-712 hash that its signers sign.</summary>
    public Hash32 ComputeDigest() =>
        Kind switch
        {
            ConsentKind.Link => new Eip712Domain("AccountLinks", "1", ChainId, Verifier).Hash(
                "Link(address child,address parent,uint256 round,uint256 expiry)",
                Account,
                Party,
                Round,
                Expiry.ToUnixTimeSeconds()),
            ConsentKind.Recovery => AccountFormats
                .DomainOf(ChainId, Account)
                .Hash("Recovery(address owner,uint256 round,uint256 expiry)", Party, Round, Expiry.ToUnixTimeSeconds()),
            _ => throw new ArgumentException("A consent's kind is link or recovery."),
        };

    /// <summary>The same consent, with these keys' signatures added.</summary>
    public Consent SignedBy(params IEnumerable<PrivateKey> keys)
    {
        var digest = ComputeDigest();
        return With(keys.Select(key => Endorsement.Of(key, digest)));
    }

    /// <summary>The same consent, with these signers' signatures added.</summary>
    /// <exception cref="SignerException">A signer failed.</exception>
    public async Task<Consent> SignedByAsync(
        IEnumerable<ISigner> signers, CancellationToken cancellationToken = default) =>
        With(await Endorsement.OfAsync(signers, ComputeDigest(), cancellationToken).ConfigureAwait(false));

    internal Consent With(params IEnumerable<Endorsement> added) =>
        this with { Signatures = Endorsement.Merge(Signatures, added) };

    internal void Require(ConsentKind kind, Address account)
    {
        if (Kind != kind || Account != account)
        {
            throw new ArgumentException(
                $"This is a consent to the {Word(Kind)} of {Account}, not to the {Word(kind)} of {account}.");
        }

        static string Word(ConsentKind kind) => kind == ConsentKind.Link ? "linking" : "recovery";
    }
}
