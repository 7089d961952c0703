namespace Waxseal.Primitives;

/// <summary>The curve of a key or signature.</summary>
public enum Curve
{
    /// <summary>ECDSA as Ethereum, Bitcoin and Stacks use it.</summary>
    Secp256k1,

    /// <summary>ECDSA on NIST P-256, as passkeys use it.</summary>
    P256,

    /// <summary>EdDSA, as RFC 8032 defines it.</summary>
    Ed25519,
}
