using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Util;
using Secp256k1Net;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

/// <summary>A private key that signs with libsecp256k1, which is far quicker than Nethereum's signer.</summary>
internal sealed class TestKey(byte[] secret)
{
    public byte[] Secret { get; } = secret;

    public string Address { get; } = Sha3Keccack.Current
        .CalculateHash(Secp256k1.CreatePublicKey(secret, compressed: false)[1..])[12..]
        .ToHex(prefix: true).ConvertToEthereumChecksumAddress();

    public (byte[] Signature, byte Parity) Sign(byte[] digest) => Secp256k1.SignRecoverable(digest, Secret);
}

/// <summary>The keys of test accounts.</summary>
internal static class TestKeys
{
    private const string Mnemonic = "test test test test test test test test test test test junk";
    private const uint Hardened = 1u << 31;

    /// <summary>The keys that both nodes fund, at m/44'/60'/0'/0/i.</summary>
    public static IReadOnlyList<TestKey> Standard { get; } = DeriveStandard();

    public static TestKey Named(string name) => new(SHA256.HashData(Encoding.UTF8.GetBytes($"test account {name}")));

    // Nethereum's wallet would add a second to every start for the same twenty keys.
    private static TestKey[] DeriveStandard()
    {
        var seed = Rfc2898DeriveBytes.Pbkdf2(Mnemonic, "mnemonic"u8, 2048, HashAlgorithmName.SHA512, 64);
        uint[] path = [44 | Hardened, 60 | Hardened, Hardened, 0];
        var parent = path.Aggregate(HMACSHA512.HashData("Bitcoin seed"u8, seed), Child);
        var indexes = Enumerable.Range(0, DevNode.StandardAccountCount);
        return [.. indexes.Select(index => new TestKey(Child(parent, (uint)index)[..32]))];
    }

    /// <summary>One step of BIP-32. An extended key is the secret followed by its chain code.</summary>
    private static byte[] Child(byte[] parent, uint index)
    {
        var secret = parent[..32];
        byte[] data = index >= Hardened
            ? [0, .. secret, 0, 0, 0, 0]
            : [.. Secp256k1.CreatePublicKey(secret, compressed: true), 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(data.AsSpan(33), index);
        var mixed = HMACSHA512.HashData(parent[32..], data);
        return [.. Secp256k1.TweakSecretKeyAdd(secret, mixed.AsSpan(0, 32)), .. mixed[32..]];
    }
}
