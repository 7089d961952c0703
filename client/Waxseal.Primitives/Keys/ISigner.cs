namespace Waxseal.Primitives;

/// <summary>
/// Signs for one Ethereum address, wherever its key is: a <see cref="PrivateKey"/>, an <see cref="ExternalSigner"/>
/// over a KMS or an HSM, or your own. Many tasks may ask at once.
/// </summary>
public interface ISigner
{
    /// <summary>The address that it signs for.</summary>
    Address Address { get; }

    /// <summary>Signs a digest as it is, without hashing it again.</summary>
    /// <returns>A secp256k1 signature with a low <c>s</c> and its y parity. It need not be deterministic.</returns>
    Task<Signature> SignAsync(Hash32 digest, CancellationToken cancellationToken = default);
}
