namespace Waxseal.Primitives.Clarity;

/// <summary>Signed structured data on Stacks. Guarding against replay is up to the message.</summary>
public static class Sip018
{
    /// <summary>The chain id of the Stacks mainnet.</summary>
    public const uint MainnetChainId = 1;

    /// <summary>The chain id of the Stacks testnet.</summary>
    public const uint TestnetChainId = 0x8000_0000;

    /// <summary>The domain tuple of an application.</summary>
    public static ClarityTuple Domain(string name, string version, uint chainId) => new(
        ("name", new ClarityAscii(name)),
        ("version", new ClarityAscii(version)),
        ("chain-id", new ClarityUInt(chainId)));

    /// <summary>The hash to sign.</summary>
    /// <exception cref="ArgumentException">The domain lacks one of its three fields.</exception>
    public static Hash32 Hash(ClarityValue domain, ClarityValue message)
    {
        if (domain is not ClarityTuple { Fields: var fields }
            || fields.GetValueOrDefault("name") is not ClarityAscii
            || fields.GetValueOrDefault("version") is not ClarityAscii
            || fields.GetValueOrDefault("chain-id") is not ClarityUInt)
        {
            throw new ArgumentException(
                "A SIP-018 domain is a tuple with an ASCII name and version and a uint chain-id.");
        }

        return Sha256.Hash([.. "SIP018"u8, .. domain.Hash().AsSpan(), .. message.Hash().AsSpan()]);
    }

    /// <summary>Signs, giving the 65 bytes that <c>secp256k1-recover?</c> takes: r, s, then 0 or 1.</summary>
    public static byte[] Sign(PrivateKey key, ClarityValue domain, ClarityValue message) =>
        ToBytes(key.Sign(Hash(domain, message)));

    /// <inheritdoc cref="Sign"/>
    public static async Task<byte[]> SignAsync(
        ISigner signer, ClarityValue domain, ClarityValue message, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(signer);
        var hash = Hash(domain, message);
        var signature = await signer.SignAsync(hash, cancellationToken).ConfigureAwait(false);
        return ToBytes(signature.NormalizeFor(signer.Address, hash));
    }

    /// <summary>Whether a key made the 65-byte signature, with a low <c>s</c>. Malformed bytes answer false.</summary>
    public static bool Verify(PublicKey signer, ClarityValue domain, ClarityValue message, ReadOnlySpan<byte> signature)
    {
        var hash = Hash(domain, message);
        return signature is [.. { Length: Signature.CompactSize } compact, var parity]
            && Signature.TryCreate(new Hash32(compact[..32]), new Hash32(compact[32..]), parity) is { } parsed
            && parsed.IsSignedBy(signer.Address, hash);
    }

    private static byte[] ToBytes(Signature signature) => [.. signature.ToCompact(), (byte)signature.YParity!.Value];
}
