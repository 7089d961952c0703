using System.Numerics;
using System.Text;
using Nethereum.ABI;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Util;
using Waxseal.Harness;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>EIP-712 and a group's signature, written out from their descriptions.</summary>
internal static class TypedData
{
    public const long ChainId = 31337;

    private static readonly BigInteger CurveOrder =
        new("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141".HexToByteArray(), true, true);

    public static byte[] Hash(byte[] bytes) => Sha3Keccack.Current.CalculateHash(bytes);

    public static byte[] Hash(string text) => Hash(Encoding.UTF8.GetBytes(text));

    /// <summary>A string is an address, bytes are a hash, and anything else is a number.</summary>
    public static byte[] Struct(string type, params object[] fields) => Hash(new ABIEncode().GetABIEncoded(
    [
        .. fields.Prepend(Hash(type)).Select(field =>
            new ABIValue(field switch { string => "address", byte[] => "bytes32", _ => "uint256" }, field)),
    ]));

    public static byte[] Digest(string name, string verifier, byte[] message, long chainId = ChainId)
    {
        const string domain = "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)";
        return Hash([0x19, 0x01, .. Struct(domain, Hash(name), Hash("1"), chainId, verifier), .. message]);
    }

    public static byte[] OfAccount(string account, string type, params object[] fields) =>
        Digest("PlayerAccount", account, Struct(type, fields));

    public static byte[] OfMessage(string account, byte[] hash, long epoch = 0) =>
        OfAccount(account, "AccountMessage(bytes32 hash,uint256 epoch)", hash, epoch);

    public static byte[] Sign(byte[] digest, params TestAccount[] signers) => signers is [var only]
        ? only.SignDigest(digest)
        : [.. Ascending(signers).SelectMany(signer => Entry(signer, signer.SignDigest(digest)))];

    public static TestAccount[] Ascending(params TestAccount[] signers) =>
        [.. signers.OrderBy(signer => signer.Address, StringComparer.OrdinalIgnoreCase)];

    public static byte[] Entry(string signer, byte[] signature) =>
        [.. signer.HexToByteArray(), (byte)(signature.Length >> 8), (byte)signature.Length, .. signature];

    /// <summary>Forms of a good signature that a careless check would take, or would recover to zero.</summary>
    public static byte[][] Spoiled(byte[] signature)
    {
        var highS = CurveOrder - new BigInteger(signature.AsSpan(32, 32), true, true);
        byte[] mirrored = [.. signature[..32], .. highS.ToByteArray(true, true), (byte)(55 - signature[64])];
        return [mirrored, [.. signature[..64], 29], signature[..64], [.. signature, 0], new byte[65], []];
    }
}
