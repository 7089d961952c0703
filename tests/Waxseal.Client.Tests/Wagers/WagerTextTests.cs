using System.Numerics;
using Nethereum.ABI;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Wagers;

internal sealed class WagerTextTests
{
    private static readonly Salt Salt = new(Keccak256.HashText("salt").ToArray());
    private static readonly StakeAsset Usd = new(AddressOf('4'), "USD", 6);

    private static readonly WagerTerms Terms = new(
        56, AddressOf('1'), AddressOf('2'), null, AddressOf('4'), AddressOf('5'), UInt128.MaxValue,
        new Hash32(new ABIEncode().GetSha3ABIEncoded(
            new ABIValue("uint256", 56),
            new ABIValue("address", AddressOf('1').ToString()),
            new ABIValue("uint256", 0xffff000001),
            new ABIValue("address", AddressOf('2').ToString()),
            new ABIValue("uint256", 0xabcdef),
            new ABIValue("bytes32", Salt.ToArray()))),
        0xffff000001, TimeSpan.FromDays(30));

    [Test]
    public void TheKitsCommitment_IsTheHashOfSixAbiWords() => BoundCommitment
        .Compute(56, AddressOf('1'), 0xffff000001, AddressOf('2'), Hash32.FromNumber(0xabcdef), Salt)
        .ShouldBe(Terms.Commitment);

    [Test]
    public void AnOfferAndAnOpening_ComeBackWhole_AndDamagedOrNewerOnesAreRefused()
    {
        var (offer, opening) = (Terms.ToOffer(), new WagerOpening(Terms, 0xabcdef, Salt));

        WagerTerms.ParseOffer($" {offer}\n").ShouldBe(Terms);
        WagerOpening.Parse(opening.Export()).ShouldBe(opening);
        $"{opening}".ShouldBe("[REDACTED]");
        Should.Throw<FormatException>(() => WagerTerms.ParseOffer(offer[..^4])).Message.ShouldContain("cut short");
        Should.Throw<FormatException>(() => WagerTerms.ParseOffer($"wager2{offer[6..]}"))
            .Message.ShouldContain("newer");
        Should.Throw<FormatException>(() => WagerTerms.ParseOffer(opening.Export()))
            .Message.ShouldContain("not an offer");
        Should.Throw<FormatException>(() => WagerOpening.Parse((opening with { Move = 1 }).Export()));
    }

    [TestCase("2.5", 2_500_000, "2.5 USD")]
    [TestCase(".000001", 1, "0.000001 USD")]
    [TestCase("100", 100_000_000, "100 USD")]
    public void AnAmount_IsInTheTokensOwnDecimals(string text, int units, string shown)
    {
        Usd.Parse(text).ShouldBe(new BigInteger(units));
        Usd.Format(units).ShouldBe(shown);
    }

    [Test]
    public void AnAmount_IsNeverRoundedOrGuessed(
        [Values("", ".", "0.0000001", "-1", "1e6", "1,5", "1.2.3")] string text) =>
        Should.Throw<FormatException>(() => Usd.Parse(text));

    private static Address AddressOf(char digit) => Address.Parse($"0x{new string(digit, 40)}");
}
