using System.Numerics;
using System.Text.Json.Serialization;
using Nethereum.Hex.HexTypes;
using Nethereum.Model;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Primitives;

/// <summary>
/// A signed EIP-7702 tuple. A transaction may carry one that nodes skip without any error, so this holds any that
/// can be encoded and <see cref="Validate"/> says whether it is good. Its JSON is that of the JSON-RPC API.
/// </summary>
/// <param name="Authorization">What was signed.</param>
/// <param name="YParity">The signature's parity: 0 or 1 in a valid tuple.</param>
/// <param name="R">The signature's first half.</param>
/// <param name="S">The signature's second half.</param>
[JsonConverter(typeof(AuthorizationJsonConverter))]
public sealed record SignedAuthorization(Authorization Authorization, byte YParity, Hash32 R, Hash32 S)
{
    /// <summary>Converts it for the <c>AuthorisationList</c> of a generated message.</summary>
    public static implicit operator Authorisation(SignedAuthorization tuple) => tuple.ToAuthorisation();

    /// <summary>Reads a tuple of a transaction that a node returned.</summary>
    /// <exception cref="FormatException">A field is missing, not hex or too large.</exception>
    public static SignedAuthorization FromAuthorisation(Authorisation tuple) => FromHex(
        tuple.ChainId?.HexValue, tuple.Address, tuple.Nonce?.HexValue, tuple.YParity, tuple.R, tuple.S);

    /// <summary>The account that signed.</summary>
    /// <exception cref="ArgumentException">The signature is one that EIP-7702 refuses.</exception>
    public Address RecoverAuthority() => TryRecoverAuthority() ?? throw new ArgumentException(
        "The authorization has no authority: its signature is out of range, off the curve or has a high s.");

    /// <summary>Makes the checks of EIP-7702 that need no account state.</summary>
    public AuthorizationStatus Validate(BigInteger chainId) => Check(chainId).Status;

    /// <summary>The JSON-RPC form, whose numbers have no leading zeros; some nodes refuse them.</summary>
    public Authorisation ToAuthorisation() => new()
    {
        ChainId = new HexBigInteger(Authorization.ChainId),
        Address = Authorization.Address,
        Nonce = new HexBigInteger(Authorization.Nonce),
        YParity = Word.ToQuantity(YParity),
        R = Word.ToQuantity(R.ToNumber()),
        S = Word.ToQuantity(S.ToNumber()),
    };

    /// <summary>The form that Nethereum's <c>Transaction7702</c> takes, ready for RLP.</summary>
    public Authorisation7702Signed ToAuthorisation7702Signed() => new(
        Authorization.ChainId, Authorization.Address, Authorization.Nonce, Minimal(R), Minimal(S), [YParity]);

    internal static SignedAuthorization FromHex(
        string? chainId, string? address, string? nonce, string? yParity, string? r, string? s) => new(
        new Authorization(
            Word.ParseQuantity(chainId, 256, "An authorization's chainId"),
            Address.Parse(address),
            (ulong)Word.ParseQuantity(nonce, 64, "An authorization's nonce")),
        (byte)Word.ParseQuantity(yParity, 8, "An authorization's yParity"),
        Hash32.FromNumber(Word.ParseQuantity(r, 256, "An authorization's r")),
        Hash32.FromNumber(Word.ParseQuantity(s, 256, "An authorization's s")));

    /// <summary>Like <see cref="Validate"/>, and also gives the account that signed a valid tuple.</summary>
    public AuthorizationResult Check(BigInteger chainId)
    {
        if (!Authorization.ChainId.IsZero && Authorization.ChainId != chainId)
            return new AuthorizationResult(AuthorizationStatus.WrongChain, null);
        if (Authorization.Nonce == ulong.MaxValue)
            return new AuthorizationResult(AuthorizationStatus.NonceTooLarge, null);
        var authority = TryRecoverAuthority();
        return new AuthorizationResult(
            authority.HasValue ? AuthorizationStatus.Valid : AuthorizationStatus.BadSignature, authority);
    }

    private static byte[] Minimal(Hash32 word) => word.AsSpan().TrimStart((byte)0).ToArray();

    private Address? TryRecoverAuthority() =>
        Signature.TryCreate(R, S, YParity)?.TryRecoverCanonical(Authorization.SigningHash());
}
