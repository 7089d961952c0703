namespace Waxseal.Primitives.Tests.Hashing;

public class HexTests
{
    [Test]
    public void Decode_TakesEitherCaseWithOrWithoutThePrefix([Values("0x00aB", "00Ab", "0X00AB")] string text) =>
        Hex.Decode(text).ShouldBe(new byte[] { 0, 0xab });

    [Test]
    public void Encode_WritesLowerCase() => Hex.Encode([0, 0xab]).ShouldBe("0x00ab");

    [TestCase("0xabc", "Hex text needs an even number of hex digits, but has 3.")]
    [TestCase("0xag", "Hex text may hold only hex digits, but character 4 is not one.")]
    [TestCase(" ab", "Hex text may hold only hex digits, but character 1 is not one.")]
    public void Decode_NamesTheFault(string text, string message)
    {
        Refusal.OfText(() => Hex.Decode(text)).ShouldBe(message);
        Hex.TryDecode(text, out _).ShouldBeFalse();
    }

    [Test]
    public void FixedSizes_AreNeverPadded()
    {
        Refusal.OfValue(() => new Hash32(new byte[31])).ShouldBe("A hash needs 32 bytes, but has 31.");
        Refusal.OfValue(() => new Salt(new byte[33])).ShouldBe("A salt needs 32 bytes, but has 33.");
        Refusal.OfText(() => Hash32.Parse("0x01")).ShouldBe("A hash needs 64 hex digits, but has 2.");
    }
}
