using System.Numerics;
using System.Text.Json.Serialization;
using Nethereum.RLP;

namespace Waxseal.Primitives;

/// <summary>An EIP-7702 tuple before signing: permission to run a contract's code as one's own account.</summary>
public sealed record Authorization
{
    private const byte Magic = 0x05;

    /// <summary>Makes a tuple.</summary>
    /// <param name="chainId">The chain it is good on; 0 means every chain.</param>
    /// <param name="address">The contract to delegate to; zero clears a delegation.</param>
    /// <param name="nonce">
    /// The account's nonce when the tuple is read. That is its current nonce if someone else sends the transaction,
    /// and one more if the account sends it itself.
    /// </param>
    /// <exception cref="ArgumentException">The chain id is not an unsigned 256-bit number.</exception>
    public Authorization(BigInteger chainId, Address address, ulong nonce)
    {
        if (!Word.Fits(chainId))
            throw new ArgumentException("An authorization's chain id must be an unsigned 256-bit number.");
        (ChainId, Address, Nonce) = (chainId, address, nonce);
    }

    /// <summary>The chain it is good on; 0 means every chain.</summary>
    [JsonConverter(typeof(TextJsonConverter<BigInteger>))]
    public BigInteger ChainId { get; }

    /// <summary>The contract to delegate to; zero clears a delegation.</summary>
    public Address Address { get; }

    /// <summary>The nonce that the account must have when the tuple is read.</summary>
    public ulong Nonce { get; }

    /// <summary>The hash that the account signs.</summary>
    public Hash32 SigningHash() => Keccak256.Hash(
    [
        Magic,
        .. RLP.EncodeList(Rlp.EncodeInteger(ChainId), RLP.EncodeElement(Address.ToArray()), Rlp.EncodeInteger(Nonce)),
    ]);

    /// <summary>Signs the tuple with the account's key.</summary>
    public SignedAuthorization Sign(PrivateKey key) => With(key.Sign(SigningHash()));

    /// <summary>Signs the tuple with the account's signer.</summary>
    public async Task<SignedAuthorization> SignAsync(ISigner signer, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(signer);
        var hash = SigningHash();
        var signature = await signer.SignAsync(hash, cancellationToken).ConfigureAwait(false);
        return With(signature.NormalizeFor(signer.Address, hash));
    }

    private SignedAuthorization With(Signature signature) =>
        new(this, (byte)signature.YParity!.Value, signature.R, signature.S);
}
