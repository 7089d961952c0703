namespace Waxseal.Primitives.Tests.Keys;

public class OtherCurveTests
{
    [Test]
    public void P256_VerifiesTheVectors()
    {
        foreach (var vector in Vectors.Primitives("p256"))
        {
            var (key, hash) = (vector.Bytes("publicKey"), vector.Hash("hash"));
            var signature = Signature.FromDer(vector.Bytes("der"), Curve.P256);

            signature.ToCompact().ShouldBe(vector.Bytes("compact"));
            signature.ToDer().ShouldBe(vector.Bytes("der"));
            Signature.Parse(signature.ToString()).ShouldBe(signature);
            P256Key.Verify(key, hash, signature).ShouldBeTrue();
            P256Key.Verify([(byte)(2 + (key[^1] % 2)), .. key[1..33]], hash, signature).ShouldBeTrue();
            P256Key.Verify(key, Hash32.Zero, signature).ShouldBeFalse();
        }
    }

    [Test]
    public void P256_MatchesRfc6979AndNormalisesItsHighS()
    {
        using var key = new P256Key(Hex.Decode("c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721"));
        var hash = Sha256.HashText("sample");
        var published = Signature.Parse("p256:efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716"
            + "f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8");

        published.IsCanonical.ShouldBeFalse();
        P256Key.Verify(key.PublicKey.Span, hash, published).ShouldBeTrue();
        P256Key.Verify(key.PublicKey.Span, hash, published.Normalize()).ShouldBeTrue();
    }

    [Test]
    public void P256_SignsWithALowS()
    {
        using var key = P256Key.Generate();
        for (var i = 0; i < 20; i++)
        {
            var signature = key.Sign(Sha256.HashText($"{i}"));
            signature.IsCanonical.ShouldBeTrue();
            P256Key.Verify(key.PublicKey.Span, Sha256.HashText($"{i}"), signature).ShouldBeTrue();
        }
    }

    [Test]
    public void P256_RefusesBadKeys()
    {
        using var key = P256Key.Generate();
        var signature = key.Sign(Hash32.Zero);

        Refusal.OfValue(() => new P256Key(new byte[32])).ShouldContain("above zero");
        Refusal.OfValue(() => P256Key.Verify([4, .. new byte[64]], Hash32.Zero, signature))
            .ShouldContain("not a point");
        Refusal.OfValue(() => P256Key.Verify([0], Hash32.Zero, signature)).ShouldContain("33 bytes");
    }

    [Test]
    public void Ed25519_MatchesTheVectors()
    {
        foreach (var vector in Vectors.Primitives("ed25519"))
        {
            using var key = new Ed25519Key(vector.Bytes("testKey"));
            var (message, publicKey) = (vector.Bytes("message"), vector.Bytes("publicKey"));
            var signature = key.Sign(message);

            key.PublicKey.ToArray().ShouldBe(publicKey);
            signature.ToCompact().ShouldBe(vector.Bytes("signature"));
            Signature.Parse(signature.ToString()).ShouldBe(signature);
            Ed25519Key.Verify(publicKey, message, signature).ShouldBeTrue();
            Ed25519Key.Verify(publicKey, [.. message, 0], signature).ShouldBeFalse();
        }
    }

    [Test]
    public void ASignature_IsOnlyGoodOnItsOwnCurve()
    {
        using var key = Ed25519Key.Generate();
        using var other = PrivateKey.Generate();
        var relabelled = Signature.FromCompact(other.Sign(Hash32.Zero).ToCompact(), Curve.Ed25519);

        other.PublicKey.Verify(Hash32.Zero, relabelled).ShouldBeFalse();
        Ed25519Key.Verify(key.PublicKey.Span, [], other.Sign(Hash32.Zero)).ShouldBeFalse();
        Should.Throw<InvalidOperationException>(relabelled.ToDer);
    }
}
