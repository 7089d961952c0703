using System.Text.Json;

namespace Waxseal.Primitives.Tests.Keys;

public class PrivateKeyTests
{
    internal const string Order = "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141";

    [Test]
    public void Parse_TakesTheKeyOfSip018AsStacksToolsWriteIt()
    {
        const string Digits = "753b7cc01a1a2e86221266a154af739463fce51219d97e4f856cd7200c3bd2a6";

        PrivateKey.Parse($"{Digits}01").ExportHex().ShouldBe($"0x{Digits}");
        PrivateKey.Parse($"0x00{Digits[..62]}01").ExportHex().ShouldBe($"0x00{Digits[..62]}");
        Refusal.OfText(() => PrivateKey.Parse($"{Digits}02")).ShouldContain("has 66");
        Refusal.OfText(() => PrivateKey.Parse($"00c{Digits[..61]}01")).ShouldContain("two ways");
    }

    [Test]
    public void Parse_DerivesThePublicKeyAndAddress()
    {
        foreach (var vector in Vectors.Primitives("secp256k1"))
        {
            using var key = PrivateKey.Parse(vector.Text("testKey"));

            key.PublicKey.ToString().ShouldBe(vector.Text("publicKey"));
            key.Address.ToString().ShouldBe(vector.Text("address"));
            key.ExportBytes().ShouldBe(vector.Bytes("testKey"));
        }
    }

    [TestCase("0000000000000000000000000000000000000000000000000000000000000000", "above zero")]
    [TestCase(Order, "below the order")]
    [TestCase(Order + "00", "has 66")]
    [TestCase("abcdef0123456789abcdef0123456789abcdef0123456789abcdef012345678g", "character 64")]
    public void Parse_RefusesWithoutQuotingTheKey(string text, string cause)
    {
        var error = Should.Throw<FormatException>(() => PrivateKey.Parse(text));

        error.Message.ShouldContain(cause);
        error.ToString().ShouldNotContain(text[..16]);
        PrivateKey.TryParse(text, out _).ShouldBeFalse();
    }

    [Test]
    public void Parse_TakesTheLargestKey()
    {
        using var key = PrivateKey.Parse(Order[..^1] + "0");
        key.PublicKey.ToString().ShouldStartWith("0x0479be667ef9dcbbac", Case.Sensitive, "the generator's x");
    }

    [Test]
    public void TextAndJson_ShowOnlyWhatIsPublic()
    {
        using var key = PrivateKey.Generate();

        key.ToString().ShouldBe($"PrivateKey({key.Address})");
        JsonSerializer.Serialize(new object[] { key, P256Key.Generate(), Ed25519Key.Generate() })
            .ShouldBe("""["[REDACTED]","[REDACTED]","[REDACTED]"]""");
        Should.Throw<JsonException>(() => JsonSerializer.Deserialize<PrivateKey>("{}"))
            .Message.ShouldContain("keystore");
    }

    [Test]
    public void Dispose_WipesTheSecret()
    {
        var secret = new SecretBytes(new Random(1).Bytes(32), Curve.Secp256k1);
        var held = secret.Bytes;

        secret.Dispose();

        held.ShouldBe(new byte[32]);
    }

    [Test]
    public void ADisposedKey_RefusesToWork()
    {
        var key = PrivateKey.Generate();
        key.Dispose();

        Should.Throw<ObjectDisposedException>(() => key.Sign(Hash32.Zero));
        Should.Throw<ObjectDisposedException>(key.ExportBytes);
    }

    [Test]
    public void OneKey_SignsOnManyThreads()
    {
        using var key = PrivateKey.Generate();
        Enumerable.Range(0, 1000).AsParallel().Select(index => Sha256.HashText($"{index}"))
            .ShouldAllBe(hash => key.Sign(hash).Recover(hash) == key.Address);
    }
}
