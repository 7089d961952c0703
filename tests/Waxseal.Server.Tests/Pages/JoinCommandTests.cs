using Waxseal.Client.Indexing;
using Waxseal.Primitives;
using Waxseal.Server.Pages.Lists;

namespace Waxseal.Server.Tests.Pages;

internal sealed class JoinCommandTests
{
    private const string Token = "0x1111111111111111111111111111111111111111";

    [Test]
    public void JoinCommandOf_AWagerForAToken_NamesItByAddressAlone()
    {
        var wager = new IndexedGame
        {
            Kind = "wager",
            Contract = Address.Zero,
            Id = 7,
            Creator = new(Address.Zero),
            Asset = new(Address.Parse(Token), "; rm x", 6),
            Stake = 1_500_000,
        };

        GameWording.JoinCommandOf(wager).ShouldBe($"waxseal wager join --id 7 --stake 1.5 --token {Token} --move MOVE");
    }
}
