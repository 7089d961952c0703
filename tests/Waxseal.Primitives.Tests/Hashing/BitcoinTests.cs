namespace Waxseal.Primitives.Tests.Hashing;

public class BitcoinTests
{
    [Test]
    public void Ripemd160AndBase58Check_MatchEthers()
    {
        foreach (var vector in Vectors.Interop("base58Check"))
        {
            var data = vector.Bytes("data");
            Ripemd160.Hash(data).ShouldBe(vector.Bytes("ripemd160"));
            Ripemd160.Hash(new MemoryStream(data)).ShouldBe(vector.Bytes("ripemd160"));
            Base58Check.Encode(data).ShouldBe(vector.Text("text"));
            Base58Check.Decode(vector.Text("text")).ShouldBe(data);
        }
    }

    [Test]
    public void TheKeyOne_HasItsWellKnownBitcoinAddress()
    {
        using var key = new PrivateKey(Hash32.FromNumber(1).AsSpan());

        Base58Check.Encode([0, .. Ripemd160.Hash160(key.PublicKey.ToCompressed())])
            .ShouldBe("1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH");
    }

    [TestCase("1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMJ", "checksum")]
    [TestCase("1BgGZ0", "Character 6")]
    [TestCase("", "checksum")]
    public void Decode_NamesTheFault(string text, string cause) =>
        Refusal.OfText(() => Base58Check.Decode(text)).ShouldContain(cause);

    [Test]
    public void Base58Check_StopsAtItsLimit()
    {
        var largest = new Random(1).Bytes(1024);

        Base58Check.Decode(Base58Check.Encode(largest)).ShouldBe(largest);
        Refusal.OfValue(() => Base58Check.Encode(new byte[1025])).ShouldContain("1024 bytes");
        Refusal.OfText(() => Base58Check.Decode(new string('z', 10_000_000))).ShouldContain("1024 bytes");
    }

    [Test]
    public void DamagedText_NeverYieldsOtherBytes()
    {
        var vector = Vectors.Interop("base58Check").Last();
        Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
            Seeded.Mutations([vector.Text("text")], 2000),
            text => Base58Check.Decode(text).ShouldBe(vector.Bytes("data")));
    }
}
