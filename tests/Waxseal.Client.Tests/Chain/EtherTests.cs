using System.Globalization;
using System.Numerics;

namespace Waxseal.Client.Tests.Chain;

[SetCulture("de-DE")]
internal sealed class EtherTests
{
    [TestCase("0", "0")]
    [TestCase("0.01", "10000000000000000")]
    [TestCase("100", "100000000000000000000")]
    [TestCase("0.000000000000000001", "1")]
    [TestCase("123456789012.345678901234567891", "123456789012345678901234567891")]
    public void Amounts_ConvertExactlyBothWays(string ether, string wei)
    {
        var amount = BigInteger.Parse(wei, CultureInfo.InvariantCulture);
        Ether.Parse(ether).ShouldBe(amount);
        Ether.Format(amount).ShouldBe(ether);
    }

    [TestCase("")]
    [TestCase(".")]
    [TestCase("-1")]
    [TestCase("0,01")]
    [TestCase("1e18")]
    [TestCase("٣")]
    [TestCase("0.0000000000000000001")]
    public void Parse_RefusesWhatItWouldHaveToGuessOrRound(string text) =>
        Should.Throw<FormatException>(() => Ether.Parse(text));
}
