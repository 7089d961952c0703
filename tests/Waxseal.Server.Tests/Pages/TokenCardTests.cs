using System.Text;
using Waxseal.Server.Pages.Art;

namespace Waxseal.Server.Tests.Pages;

internal sealed class TokenCardTests
{
    private const string Json = "data:application/json;utf8,";

    [TestCase("data:image/svg+xml;base64,PHN2Zy8+")]
    [TestCase("DATA:Image/SVG+xml;charset=utf-8,%3Csvg/%3E")]
    public void Parse_APictureInTheMetadata_IsRead(string image)
    {
        var json = Encoding.UTF8.GetBytes($$"""{"name":"Loot","image":"{{image}}"}""");

        var card = TokenCard.Parse($"data:application/json;base64,{Convert.ToBase64String(json)}");

        (card.Name, card.MediaType).ShouldBe(("Loot", "image/svg+xml"));
        card.Picture.ShouldBe("<svg/>"u8.ToArray());
    }

    [TestCase("ipfs://picture,1")]
    [TestCase("javascript:alert(1),2")]
    [TestCase("data:text/html,<script></script>")]
    [TestCase("data:image/png\\r\\nSet-Cookie: a=b,1")]
    [TestCase("data:image/png;base64,!")]
    public void Parse_AnyOtherPicture_LeavesTheName(string image) =>
        TokenCard.Parse($$"""{{Json}}{"name":"Loot","image":"{{image}}"}""").ShouldBe(new("Loot", null, null));

    [TestCase(null)]
    [TestCase("ipfs://metadata")]
    [TestCase(Json + "{")]
    [TestCase(Json + "[]")]
    [TestCase(Json + """{"name":"\ud800"}""")]
    [TestCase(Json + """{"name":" \u202e\n"}""")]
    public void Parse_NothingToShow_IsBlank(string? uri) => TokenCard.Parse(uri).ShouldBe(TokenCard.Blank);

    [Test]
    public void Parse_ALongName_IsCutAndTooMuchMetadataIsNotRead()
    {
        static TokenCard Named(int length) => TokenCard.Parse($$"""{{Json}}{"name":"{{new string('a', length)}}"}""");

        Named(1000).Name.ShouldBe(new string('a', 40));
        Named(256 * 1024).ShouldBe(TokenCard.Blank);
    }
}
