// Checks the vectors in whatever runtime this is loaded into, and prints "pass NAME" or "fail NAME: cause" for each.
using System.Globalization;
using System.Text.Json;
using Waxseal.Primitives;
using Waxseal.Primitives.Clarity;

Check("primitives", "hashes", (text, bytes) =>
{
    Equal(Sha256.Hash(bytes("data")), text("sha256"));
    Equal(Sha256.Hmac(bytes("hmacKey"), bytes("data")), text("hmacSha256"));
    Equal(Keccak256.Hash(bytes("data")), text("keccak256"));
    var many = new Hash32[2];
    Keccak256.HashMany([.. bytes("data"), .. bytes("data")], [bytes("data").Length, bytes("data").Length], many);
    Equal(many[1], text("keccak256"));
});
Check("primitives", "addresses", (text, bytes) =>
{
    var address = Address.Parse(text("lower"));
    Equal(address, text("checksummed"));
    Equal(Address.FromCreate(address, ulong.Parse(text("nonce"), CultureInfo.InvariantCulture)), text("create"));
    Equal(Address.FromCreate2(address, Hash32.Parse(text("salt")), bytes("initCode")), text("create2"));
});
Check("primitives", "secp256k1", (text, _) =>
{
    using var key = PrivateKey.Parse(text("testKey"));
    var hash = Hash32.Parse(text("hash"));
    Equal(key.Sign(hash), text("rsv"));
    Equal(Signature.Parse(text("eip2098")).RecoverPublicKey(hash), text("publicKey"));
});
Check("primitives", "p256", (text, bytes) =>
{
    var (hash, signature) = (Hash32.Parse(text("hash")), Signature.FromCompact(bytes("compact"), Curve.P256));
    using var key = P256Key.Generate();
    Equal(P256Key.Verify(bytes("publicKey"), hash, signature), "True");
    Equal(P256Key.Verify(key.PublicKey.Span, hash, signature), "False");
    Equal(P256Key.Verify(key.PublicKey.Span, hash, key.Sign(hash)), "True");
});
Check("primitives", "ed25519", (text, bytes) =>
{
    using var key = new Ed25519Key(bytes("testKey"));
    Equal(Hex.Encode(key.Sign(bytes("message")).ToCompact()), text("signature"));
});
Check("primitives", "authorizations", (text, _) =>
{
    using var key = PrivateKey.Parse(text("testKey"));
    var signed = new Authorization(
        System.Numerics.BigInteger.Parse(text("chainId"), CultureInfo.InvariantCulture),
        Address.Parse(text("address")),
        ulong.Parse(text("nonce"), CultureInfo.InvariantCulture)).Sign(key);
    Equal(signed.R, text("r"));
    Equal(signed.S, text("s"));
});
Check("primitives", "clarity", (text, bytes) =>
{
    Equal(Hex.Encode(ClarityValue.Parse(text("literal")).Serialize()), text("serialized"));
    Equal(ClarityValue.Deserialize(bytes("serialized")).Hash(), text("sha256"));
});
Check("primitives", "sip018", (text, _) =>
{
    using var key = PrivateKey.Parse(text("testKey"));
    var signature = Sip018.Sign(key, ClarityValue.Parse(text("domain")), ClarityValue.Parse(text("message")));
    Equal(Hex.Encode(signature), text("signatureRsv"));
});
Check("interop", "typedData", (text, _) => Equal(Eip712.Hash(text("data")), text("hash")));
Check("interop", "calls", (text, _) =>
{
    var call = CallData.Parse(text("data")).Decode(AbiFunction.ParseAbi(text("abi")));
    Equal(CallData.Encode(call.Function, [.. call.Arguments]), text("data"));
});
Check("interop", "mnemonics", (text, _) =>
    Equal(Mnemonic.DeriveKey(text("phrase"), text("path"), text("passphrase")).ExportHex(), text("testKey")));
Check("interop", "keystores", (text, _) =>
{
    using var key = Keystore.Decrypt(text("file"), text("password"));
    var written = Keystore.Encrypt(key, text("password"), scryptCost: 16);
    Equal(Keystore.Decrypt(written, text("password")).ExportHex(), text("testKey"));
});
Check("interop", "base58Check", (text, bytes) =>
{
    Equal(Hex.Encode(Ripemd160.Hash(bytes("data"))), text("ripemd160"));
    Equal(Base58Check.Encode(bytes("data")), text("text"));
});

static void Check(string file, string section, Action<Func<string, string>, Func<string, byte[]>> check)
{
    using var json = JsonDocument.Parse(typeof(Program).Assembly.GetManifestResourceStream($"{file}.json")!);
    foreach (var (index, vector) in json.RootElement.GetProperty(section).EnumerateArray().Index())
    {
        try
        {
            check(name => $"{vector.GetProperty(name)}", name => Hex.Decode($"{vector.GetProperty(name)}"));
            Console.WriteLine($"pass {section} {index}");
        }
        catch (Exception error)
        {
            Console.WriteLine($"fail {section} {index}: {error.GetType().Name}: {error.Message}");
        }
    }
}

static void Equal(object actual, string expected)
{
    if ($"{actual}" != expected)
        throw new InvalidOperationException($"Got {actual}, and expected {expected}.");
}
