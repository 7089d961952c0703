namespace Waxseal.Primitives.Tests.Keys;

public class SignatureTests
{
    private static readonly Hash32 One = Hash32.Parse(new string('0', 63) + "1");

    [Test]
    public void Sign_MatchesTheVectorsInEveryForm()
    {
        foreach (var vector in Vectors.Primitives("secp256k1"))
        {
            using var key = PrivateKey.Parse(vector.Text("testKey"));
            var signature = key.Sign(vector.Hash("hash"));

            signature.ToString().ShouldBe(vector.Text("rsv"));
            signature.ToErc2098().ShouldBe(vector.Bytes("eip2098"));
            signature.ToDer().ShouldBe(vector.Bytes("der"));
            signature.ToCompact().ShouldBe(vector.Bytes("rsv")[..64]);
            signature.Recover(vector.Hash("hash")).ToString().ShouldBe(vector.Text("address"));
        }
    }

    [Test]
    public void EveryForm_ReadsBackAndVerifies()
    {
        foreach (var vector in Vectors.Primitives("secp256k1"))
        {
            var (rsv, hash) = (vector.Bytes("rsv"), vector.Hash("hash"));
            var (signature, key) = (Signature.FromBytes(rsv), new PublicKey(vector.Bytes("publicKey")));

            Signature.FromBytes(vector.Bytes("eip2098")).ShouldBe(signature);
            Signature.FromBytes([.. rsv[..64], (byte)(rsv[64] - 27)]).ShouldBe(signature);
            Signature.FromDer(vector.Bytes("der"), yParity: rsv[64] - 27).ShouldBe(signature);
            signature.RecoverPublicKey(hash).ShouldBe(key);
            signature.IsSignedBy(key.Address, hash).ShouldBeTrue();
            signature.IsSignedBy(key.Address, One).ShouldBeFalse();
            key.Verify(hash, Signature.FromDer(vector.Bytes("der"))).ShouldBeTrue();
            key.Verify(One, signature).ShouldBeFalse();
        }
    }

    [Test]
    public void TheHighTwin_RecoversButDoesNotVerify()
    {
        foreach (var vector in Vectors.Primitives("secp256k1"))
        {
            var (twin, hash) = (Signature.Parse(vector.Text("highSTwin")), vector.Hash("hash"));
            var key = new PublicKey(vector.Bytes("publicKey"));

            twin.IsCanonical.ShouldBeFalse();
            twin.Recover(hash).ShouldBe(key.Address);
            twin.IsSignedBy(key.Address, hash).ShouldBeFalse();
            key.Verify(hash, twin).ShouldBeFalse();
            twin.Normalize().ToString().ShouldBe(vector.Text("rsv"));
            twin.ToErc2098().ShouldBe(vector.Bytes("eip2098"));
        }
    }

    [Test]
    public void Erc2098_MatchesItsPublishedExample()
    {
        using var key = PrivateKey.Parse("1234567890123456789012345678901234567890123456789012345678901234");
        Hex.Encode(key.Sign(Eip191.HashText("It's a small(er) world")).ToErc2098()).ShouldBe(
            "0x9328da16089fcba9bececa81663203989f2df5fe1faa6291a45381c81bd17f76"
            + "939c6d6b623b42da56557e5e734a43dc83345ddfadec52cbe24d0cc64f550793");
    }

    [Test]
    public void ASignatureOffTheCurve_IsNobodys()
    {
        var signature = new Signature(Hash32.Parse("123".PadLeft(64, '0')), One, 0);

        Refusal.OfValue(() => signature.Recover(One)).ShouldContain("No public key");
        signature.IsSignedBy(Address.Zero, One).ShouldBeFalse();
    }

    [Test]
    public void ASignatureWithoutParity_CannotPassForOneWithIt()
    {
        var signature = Signature.FromCompact([.. One.AsSpan(), .. One.AsSpan()]);

        Signature.Parse(signature.ToString()).ShouldBe(signature);
        Should.Throw<InvalidOperationException>(() => signature.Recover(One)).Message.ShouldContain("parity");
        Should.Throw<InvalidOperationException>(signature.ToArray);
    }

    [Test]
    public void MalformedParts_AreRefused()
    {
        Refusal.OfValue(() => new Signature(Hash32.Zero, One, 0)).ShouldContain("above zero");
        Refusal.OfValue(() => new Signature(One, Hash32.Parse(PrivateKeyTests.Order), 0)).ShouldContain("order");
        Refusal.OfValue(() => new Signature(One, One, 27)).ShouldContain("0 or 1");
        Refusal.OfValue(() => Signature.FromBytes([.. One.AsSpan(), .. One.AsSpan(), 29])).ShouldContain("is 29");
        Refusal.OfValue(() => Signature.FromBytes(new byte[63])).ShouldContain("has 63");
    }

    [TestCase("300602010102010100", TestName = "FromDer_RefusesTrailingBytes")]
    [TestCase("300702020001020101", TestName = "FromDer_RefusesAPaddedInteger")]
    [TestCase("3006020181020101", TestName = "FromDer_RefusesANegativeInteger")]
    [TestCase("308106020101020101", TestName = "FromDer_RefusesALongFormLength")]
    public void FromDer_IsStrict(string hex) =>
        Refusal.OfValue(() => Signature.FromDer(Hex.Decode(hex))).ShouldContain("DER");

    [Test]
    public void DamagedDer_IsRefusedOrRoundTrips() => Seeded.ShouldOnlyBeRefusedWith<ArgumentException, byte[]>(
        Seeded.Mutations(Vectors.Primitives("secp256k1").Select(vector => vector.Bytes("der")), 2000),
        der => Signature.FromDer(der).ToDer().ShouldBe(der));
}
