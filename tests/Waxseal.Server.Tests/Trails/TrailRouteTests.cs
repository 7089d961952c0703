using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Waxseal.Client;
using Waxseal.Client.Trails;
using Waxseal.Server.Tests.Support;

namespace Waxseal.Server.Tests.Trails;

internal sealed class TrailRouteTests
{
    private string _trail = "";

    private static TestServer Server { get; set; } = null!;

    private static HttpClient Api => Server.Api;

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        Server = await SharedServer.GetAsync();
        _trail = await Api.NewTrailAsync();
    }

    [Test]
    public async Task Entry_IsAddedOnceAnchoredAndProved()
    {
        var trail = await Api.NewTrailAsync();
        var first = await Api.AddEntryAsync(trail, "a", new { prompt = "Lend?", output = "NO" }).ShouldBeOkAsync();
        var again = await Api.AddEntryAsync(trail, "a", new { output = "NO", prompt = "Lend?" }).ShouldBeOkAsync();
        ((long)first["index"]!, (bool)first["isNew"]!).ShouldBe((0, true));
        ((long)again["index"]!, (bool)again["isNew"]!).ShouldBe((0, false));
        await Api.AddEntryAsync(trail, "a", new { output = "YES" }).ShouldBeProblemAsync(409, "conflict");
        await Api.GetAsync($"{trail}/entries/a/receipt").ShouldBeProblemAsync(409, "not-anchored");

        var anchor = await Api.PostAsync($"{trail}/anchor", null).ShouldBeOkAsync();
        var fields = await ProvedFieldsAsync($"{trail}/entries/a/receipt");

        ((long)anchor["size"]!).ShouldBe(1);
        fields.ShouldBe(new Dictionary<string, string> { ["prompt"] = "Lend?", ["output"] = "NO" }, true);
        (await Api.PostAsync($"{trail}/anchor", null).ShouldBeOkAsync())["txHash"].ShouldBeNull();
        var state = await Api.PutAsync(trail, null).ShouldBeOkAsync();
        ((long)state["size"]!, (long)state["anchoredSize"]!, (long)state["anchors"]!).ShouldBe((1, 1, 1));
        (await Api.GetStringAsync("/v1/trails")).ShouldContain((string)state["trailId"]!);
    }

    [Test]
    public async Task IdsAndNames_ComeBackAsTheyWereSent()
    {
        string[] ids =
            ["a/b", "a%2Fb", "a%2fb", "a b+c?d#e&f", "заказ/🦆", "100%", "a/../b", "\\", "x\ny", new('é', 512)];
        var trail = await Api.NewTrailAsync("team/ünï 50%2F");
        foreach (var id in ids)
            await Api.AddEntryAsync(trail, id, new { echo = id }).ShouldBeOkAsync();
        await Api.PostAsync($"{trail}/anchor", null).ShouldBeOkAsync();

        foreach (var id in ids)
            (await ProvedFieldsAsync($"{trail}/entries/{Uri.EscapeDataString(id)}/receipt"))["echo"].ShouldBe(id);
        ((string)(await Api.GetAsync(trail).ShouldBeOkAsync())["name"]!).ShouldBe("team/ünï 50%2F");
    }

    [Test]
    public async Task Receipt_ShowsOnlyWhatWasAskedFor()
    {
        await Api.PostJsonAsync($"{_trail}/entries", """{"id":"some","fields":{"a":"1","b":"2","a,b":"3","c":"4"}}""")
            .ShouldBeOkAsync();
        await Api.PostAsync($"{_trail}/anchor", null).ShouldBeOkAsync();
        var receipt = $"{_trail}/entries/some/receipt";

        (await ProvedFieldsAsync($"{receipt}?only=a,c")).Keys.ShouldBe(["a", "c"], true);
        (await ProvedFieldsAsync($"{receipt}?only=a&only=b")).Keys.ShouldBe(["a", "b"], true);
        (await ProvedFieldsAsync($"{receipt}?only=a,b")).Keys.ShouldBe(["a,b"]);
        (await ProvedFieldsAsync($"{receipt}?only=")).ShouldBeEmpty();
        await Api.GetAsync($"{receipt}?only=d").ShouldBeProblemAsync(400, "invalid-request");
        await Api.GetAsync($"{receipt}?onyl=a").ShouldBeProblemAsync(400, "invalid-request");
        await Api.GetAsync($"{receipt}?revision=x").ShouldBeProblemAsync(400, "invalid-request");
        await Api.GetAsync($"{receipt}?revision=-1").ShouldBeProblemAsync(404, "no-such-entry");
    }

    [Test]
    public async Task NumbersBooleansAndTimes_AreSealedAsWritten()
    {
        const string Body = """
            {"id":17,"time":"2026-03-01T10:30:00+01:00","fields":{"n":1.50,"big":1e400,"ok":true,"s":"\u0000🦆"}}
            """;
        await Api.PostJsonAsync($"{_trail}/entries", Body).ShouldBeOkAsync();

        var entry = await Api.GetAsync($"{_trail}/entries/17").ShouldBeOkAsync();

        var expected = JsonNode.Parse("""{"n":"1.50","big":"1e400","ok":"true","s":"\u0000🦆"}""");
        JsonNode.DeepEquals(entry["fields"], expected).ShouldBeTrue(entry.ToJsonString());
        ((DateTimeOffset)entry["time"]!).ShouldBe(new DateTimeOffset(2026, 3, 1, 9, 30, 0, TimeSpan.Zero));
    }

    [Test]
    public async Task Entry_CanBeAmendedAndErased()
    {
        var entry = $"{_trail}/entries/changing";
        await Api.PostAsJsonAsync($"{entry}/amendments", new { fields = new { v = "0" } })
            .ShouldBeProblemAsync(404, "no-such-entry");
        await Api.AddEntryAsync(_trail, "changing", new { v = "1" }).ShouldBeOkAsync();
        await Api.PostAsJsonAsync($"{entry}/amendments", new { fields = new { v = "2" } }).ShouldBeOkAsync();
        await Api.PostAsync($"{_trail}/anchor", null).ShouldBeOkAsync();
        (await ProvedFieldsAsync($"{entry}/receipt"))["v"].ShouldBe("2");
        (await ProvedFieldsAsync($"{entry}/receipt?revision=0"))["v"].ShouldBe("1");

        await Api.DeleteAsync(entry).ShouldBeOkAsync();

        await Api.GetAsync(entry).ShouldBeProblemAsync(409, "erased");
        await Api.GetAsync($"{entry}/receipt").ShouldBeProblemAsync(409, "erased");
        await Api.AddEntryAsync(_trail, "changing", new { v = "1" }).ShouldBeProblemAsync(409, "erased");
    }

    [Test]
    public async Task ManyAtOnce_CreateOneTrailAndGiveEachIdOneIndex()
    {
        var name = Guid.NewGuid().ToString();
        var trail = (await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Api.NewTrailAsync(name))))[0];

        var answers = await Task.WhenAll(Enumerable.Range(0, 200)
            .Select(turn => Api.AddEntryAsync(trail, $"{turn / 2}", new { v = "x" }).ShouldBeOkAsync()));

        var pairs = answers.Select(answer => (int)answer["index"]!).Chunk(2).ToList();
        pairs.ShouldAllBe(pair => pair[0] == pair[1]);
        pairs.Select(pair => pair[0]).Order().ShouldBe(Enumerable.Range(0, 100));
    }

    [TestCase("", "invalid-json")]
    [TestCase("""{"id":"x","fields":{"a":"private"}""", "invalid-json")]
    [TestCase("""{"id":"x","fields":{"a":"private"}} {}""", "invalid-json")]
    [TestCase("""{"id":"x","fields":{"a":"private\ud800"}}""", "invalid-json")]
    [TestCase("""{"id":"x","fields":{"\udc00":"private"}}""", "invalid-json")]
    [TestCase("""{"\ud800":"x"}""", "invalid-json")]
    [TestCase("[]", "invalid-request")]
    [TestCase("""{"id":"x"}""", "invalid-request")]
    [TestCase("""{"fields":{"a":"private"}}""", "invalid-request")]
    [TestCase("""{"id":"","fields":{"a":"private"}}""", "invalid-request")]
    [TestCase("""{"id":"..","fields":{"a":"private"}}""", "invalid-request")]
    [TestCase("""{"id":"\u0000","fields":{"a":"private"}}""", "invalid-request")]
    [TestCase("""{"id":null,"fields":{"a":"private"}}""", "invalid-request")]
    [TestCase("""{"id":"x","id":"y","fields":{"a":"private"}}""", "invalid-request")]
    [TestCase("""{"id":"x","fields":{"a":"private","\u0061":"2"}}""", "invalid-request")]
    [TestCase("""{"id":"x","fields":{}}""", "invalid-request")]
    [TestCase("""{"id":"x","fields":{"a":null}}""", "invalid-request")]
    [TestCase("""{"id":"x","fields":{"a":["private"]}}""", "invalid-request")]
    [TestCase("""{"id":"x","fields":{"a":"private"},"extra":1}""", "invalid-request")]
    [TestCase("""{"id":"x","fields":{"a":"private"},"time":"2026-03-01T09:30:00"}""", "invalid-request")]
    [TestCase("""{"id":"x","fields":{"a":"private"},"time":"1969-03-01T09:30:00Z"}""", "invalid-request")]
    public async Task BadBody_IsRefusedWithoutQuotingAValue(string body, string code)
    {
        var detail = await Api.PostJsonAsync($"{_trail}/entries", body).ShouldBeProblemAsync(400, code);

        detail.ShouldNotContain("private");
        await Api.GetAsync($"{_trail}/entries/x").ShouldBeProblemAsync(404, "no-such-entry");
        Server.Log.ShouldNotContain("private");
    }

    [Test]
    public async Task Limits_AreMetExactly()
    {
        var entries = $"{_trail}/entries";
        static string Sized(int bytes) => $$$"""{"id":"big","fields":{"a":"{{{new string('x', bytes - 30)}}}"}}""";
        static Dictionary<string, string> Fields(int count) =>
            Enumerable.Range(0, count).ToDictionary(n => $"{n}", _ => "");

        await Api.PostJsonAsync(entries, Sized(4 << 20)).ShouldBeOkAsync();
        foreach (var isChunked in new[] { false, true })
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, entries)
            {
                Content = new StringContent(Sized((4 << 20) + 1), null, "application/json"),
                Headers = { TransferEncodingChunked = isChunked },
            };
            (await Api.SendAsync(request).ShouldBeProblemAsync(413, "too-large")).ShouldContain("4194304");
        }

        await Api.AddEntryAsync(_trail, "wide", Fields(4096)).ShouldBeOkAsync();
        await Api.AddEntryAsync(_trail, "wider", Fields(4097)).ShouldBeProblemAsync(400, "invalid-request");
        await Api.AddEntryAsync(_trail, new('x', 1025), Fields(1)).ShouldBeProblemAsync(400, "invalid-request");
        await Api.PutAsync($"/v1/trails/{new string('n', 129)}", null).ShouldBeProblemAsync(400, "invalid-request");
    }

    [Test]
    public async Task OtherEncodings_AreRefused()
    {
        var entries = $"{_trail}/entries";
        using var latin = new ByteArrayContent([.. """{"id":"x","fields":{"a":"caf"""u8, 0xE9, .. "\"}}"u8]);
        latin.Headers.ContentType = new("application/json");

        await Api.PostAsync(entries, latin).ShouldBeProblemAsync(400, "invalid-json");
        await Api.PostAsync(entries, new StringContent("{}")).ShouldBeProblemAsync(415, "unsupported-media-type");
        await Api.PostAsync(entries, new StringContent("{}", System.Text.Encoding.Latin1, "application/json"))
            .ShouldBeProblemAsync(415, "unsupported-media-type");
        await Api.AddEntryAsync("/v1/trails/unmade", "x", new { a = "b" }).ShouldBeProblemAsync(404, "no-such-trail");
    }

    // As an outsider would: with a connection of its own, and no key.
    private static async Task<IReadOnlyDictionary<string, string>> ProvedFieldsAsync(string path)
    {
        var receipt = TrailReceipt.Parse((await Api.GetAsync(path).ShouldBeOkAsync()).ToJsonString());
        await using var reader = await WaxsealConnection.OpenAsync(Server.RpcUrl, null, new() { Home = Server.Home });
        var verdict = await ReceiptVerifier.VerifyAsync(receipt, reader);
        verdict.Anchored.ShouldBeTrue(verdict.Problem);
        return verdict.Entry!.Fields;
    }
}
