using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Signers;
using Waxseal.Primitives.Clarity;
using Integer = Org.BouncyCastle.Math.BigInteger;

namespace Waxseal.Primitives.Tests.Keys;

public class ExternalSignerTests
{
    // One key, as `openssl ec -pubout` writes it with and without `-conv_form compressed`, and as `-text` prints it.
    private const string Uncompressed = "MFYwEAYHKoZIzj0CAQYFK4EEAAoDQgAEudZQ8CI0dy33vceSlO/8M4ar7Byw+lSC\n"
        + "LUQjVPxf/eSmmhXltrXphDVvMBsBctFdJIccMPhcI7jOe+jLp9Xehg==";

    private const string Compressed = "MDYwEAYHKoZIzj0CAQYFK4EEAAoDIgACudZQ8CI0dy33vceSlO/8M4ar7Byw+lSC\nLUQjVPxf/eQ=";

    private const string Point = "0x04b9d650f02234772df7bdc79294effc3386abec1cb0fa54822d442354fc5ffde4"
        + "a69a15e5b6b5e984356f301b0172d15d24871c30f85c23b8ce7be8cba7d5de86";

    [Test]
    public void PublicKey_IsReadFromPem([Values(Uncompressed, Compressed)] string body) =>
        PublicKey.FromPem($"-----BEGIN PUBLIC KEY-----\n{body}\n-----END PUBLIC KEY-----\n").ToString().ShouldBe(Point);

    [Test]
    public void PublicKey_OnAnotherCurveOrMalformed_IsRefused()
    {
        using var p256 = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var der = Convert.FromBase64String(Uncompressed);

        Refusal.OfText(() => PublicKey.FromPem(p256.ExportSubjectPublicKeyInfoPem())).ShouldContain("secp256k1");
        Refusal.OfText(() => PublicKey.FromPem(p256.ExportPkcs8PrivateKeyPem())).ShouldContain("labelled PUBLIC KEY");
        foreach (var bad in new byte[][] { [], der[..^1], [.. der, 0], Hex.Decode(Point) })
            Refusal.OfValue(() => PublicKey.FromSubjectPublicKeyInfo(bad)).ShouldContain("not a SubjectPublicKeyInfo");
        Refusal.OfValue(() => PublicKey.FromSubjectPublicKeyInfo([.. der[..^1], 0])).ShouldContain("not a point");
    }

    [Test]
    public async Task Answer_InEitherFormatAndWithEitherS_BecomesTheVectorsSignature(
        [Values] DSASignatureFormat format, [Values("rsv", "highSTwin")] string form)
    {
        foreach (var vector in Vectors.Primitives("secp256k1"))
        {
            var compact = vector.Bytes(form)[..64];
            var answer = format == DSASignatureFormat.IeeeP1363FixedFieldConcatenation
                ? compact
                : StandardDsaEncoding.Instance.Encode(
                    new Integer(PrivateKeyTests.Order.Replace("0x", "", StringComparison.Ordinal), 16),
                    new Integer(1, compact[..32]),
                    new Integer(1, compact[32..]));
            var signer = new ExternalSigner(new(vector.Bytes("publicKey")), (_, _) => Task.FromResult(answer), format);

            (await signer.SignAsync(vector.Hash("hash"))).ToArray().ShouldBe(vector.Bytes("rsv"));
            await Should.ThrowAsync<CryptographicException>(signer.SignAsync(Keccak256.Hash(compact)));
        }
    }

    [Test]
    public async Task Service_ThatNeverAnswers_TimesOut_AndIsToldToStop()
    {
        var told = CancellationToken.None;
        var signer = new ExternalSigner(PublicKey.Parse(Point), (_, token) =>
        {
            told = token;
            return new TaskCompletionSource<byte[]>().Task;
        })
        {
            Timeout = TimeSpan.FromMilliseconds(20),
        };

        await Should.ThrowAsync<TimeoutException>(signer.SignAsync(Hash32.Zero));

        told.IsCancellationRequested.ShouldBeTrue();
    }

    [Test]
    public async Task AuthorizationAndSip018_AreSignedAsByTheKey()
    {
        using var key = PrivateKey.Generate();
        var signer = new ExternalSigner(key.PublicKey, (digest, _) => Task.FromResult(key.Sign(new(digest)).ToDer()));
        var tuple = new Authorization(1, Address.NativeAsset, 3);
        var domain = ClarityValue.Parse("{ name: \"App\", version: \"1\", chain-id: u1 }");

        (await tuple.SignAsync(signer)).ShouldBe(tuple.Sign(key));
        (await Sip018.SignAsync(signer, domain, domain)).ShouldBe(Sip018.Sign(key, domain, domain));
    }

    [Test]
    public void Number_FillsAHashFromTheRight_IfItFits()
    {
        var most = (System.Numerics.BigInteger.One << 256) - 1;

        Hash32.FromNumber(0x0102).ToString().ShouldBe("0x" + "0102".PadLeft(64, '0'));
        Hash32.Parse(new string('f', 64)).ToNumber().ShouldBe(most);
        Refusal.OfValue(() => Hash32.FromNumber(most + 1)).ShouldContain("2^256");
        Refusal.OfValue(() => Hash32.FromNumber(-1)).ShouldContain("2^256");
    }
}
