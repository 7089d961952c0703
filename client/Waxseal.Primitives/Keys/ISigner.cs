namespace Waxseal.Primitives;

/// <summary>
/// Signs for one Ethereum address, wherever its key is. A <see cref="PrivateKey"/> is one. Many tasks may ask at once.
/// </summary>
public interface ISigner
{
    /// <summary>The address that it signs for.</summary>
    Address Address { get; }

    /// <summary>Signs a digest as it is, without hashing it again.</summary>
    /// <returns>A secp256k1 signature with a low <c>s</c> and its y parity. It need not be deterministic.</returns>
    Task<Signature> SignAsync(Hash32 digest, CancellationToken cancellationToken = default);
}
