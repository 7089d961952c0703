using System.Text.Json.Serialization;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Waxseal.Primitives;

/// <summary>An Ed25519 private key. It is wiped on dispose and never shown.</summary>
[JsonConverter(typeof(RedactingJsonConverter<Ed25519Key>))]
public sealed class Ed25519Key : IDisposable
{
    private readonly SecretBytes _secret;
    private readonly byte[] _publicKey = new byte[Ed25519.PublicKeySize];

    /// <summary>Copies a 32-byte seed.</summary>
    /// <exception cref="ArgumentException">The length is wrong.</exception>
    public Ed25519Key(ReadOnlySpan<byte> bytes)
    {
        _secret = new SecretBytes(bytes, Curve.Ed25519);
        Ed25519.GeneratePublicKey(_secret.Bytes, _publicKey);
    }

    /// <summary>The 32-byte public key.</summary>
    public ReadOnlyMemory<byte> PublicKey => _publicKey;

    /// <summary>Draws a key from the operating system's secure generator.</summary>
    public static Ed25519Key Generate() => SecretBytes.Generate(Curve.Ed25519, bytes => new Ed25519Key(bytes));

    /// <summary>Whether a key made the signature over a whole message.</summary>
    /// <exception cref="ArgumentException">The public key is not 32 bytes.</exception>
    public static bool Verify(ReadOnlySpan<byte> publicKey, ReadOnlySpan<byte> message, Signature signature)
    {
        Guard.Length(publicKey, Ed25519.PublicKeySize, "An Ed25519 public key");
        return signature.Curve == Curve.Ed25519
            && Ed25519.Verify(signature.ToCompact(), 0, publicKey.ToArray(), 0, message.ToArray(), 0, message.Length);
    }

    /// <summary>Signs a whole message; Ed25519 does its own hashing.</summary>
    public Signature Sign(ReadOnlySpan<byte> message)
    {
        var signature = new byte[Ed25519.SignatureSize];
        Ed25519.Sign(_secret.Bytes, 0, _publicKey, 0, message.ToArray(), 0, message.Length, signature, 0);
        return Signature.FromCompact(signature, Curve.Ed25519);
    }

    /// <summary>A copy of the secret, which the caller must guard and wipe.</summary>
    public byte[] ExportBytes() => [.. _secret.Bytes];

    /// <summary>Wipes the secret.</summary>
    public void Dispose() => _secret.Dispose();
}
