using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Waxseal.Client.Accounts;
using Waxseal.Contracts.GamePiece.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Visitors;

namespace Waxseal.Server.Tests.Visitors;

internal sealed partial class WebArcadeTests
{
    [Test]
    public async Task Relay_OfOneFileManyTimes_PaysOnce_EvenIfStoppedWhileSending()
    {
        var server = await ServeAsync();
        var file = FileOf(await SignMintAsync(await NewAccountAsync()));
        var sending = HoldAsync<MintDrawnFunction>(isDelivered: true);
        var interrupted = PostAsync(server, file);
        await sending;
        await server.RestartAsync();
        (await interrupted).Status.ShouldBe(HttpStatusCode.ServiceUnavailable);

        var answers = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => PostAsync(server, file)));

        answers.ShouldAllBe(each => each.Status == HttpStatusCode.OK);
        var sent = Keccak256.Hash(Hex.Decode(_proxy.RawTransactions.Distinct().ShouldHaveSingleItem()));
        answers.Select(each => (string?)each.Body["txHash"]).Distinct().ShouldBe([$"{sent}"]);
        ((long)answers[0].Body["gasUsed"]!).ShouldBe(await GasPaidAsync());
    }

    [Test]
    public async Task Relay_OfWhatItMustNotPayFor_SendsNothing()
    {
        var server = await ServeAsync();
        var account = await NewAccountAsync();
        var good = await SignMintAsync(account);
        var guest = await new Guest(server).StartAsync();
        var stored = await server.Services.GetRequiredService<VisitorStore>().FindAsync(guest.Id, default);
        using var held = server.Services.GetRequiredService<VisitorSecrets>().OpenKey(guest.Id, stored.Key!);
        var visitors = await SignMintAsync(new(await ConnectAsync(null), stored.Player!.Account, held));
        var outsidePolicy = await account.SignAsync([AccountCall.Transfer(Address.Parse(Bob.Address), 0)]);
        (string Body, int Status, string Code)[] cases =
        [
            (FileOf(visitors), 403, "not-sponsored"),
            (FileOf(outsidePolicy), 403, "not-sponsored"),
            (FileOf(good with { ChainId = 1 }), 403, "not-sponsored"),
            (FileOf(good with { Lane = 5 }), 422, "batch-rejected"),
            (FileOf(good with { Signatures = [] }), 422, "batch-rejected"),
            (FileOf(good with { Account = Address.Parse(Bob.Address) }), 422, "batch-rejected"),
            (FileOf(good with { Calls = [.. Enumerable.Repeat(good.Calls[0], 33)] }), 400, "invalid-request"),
            (FileOf(good with { Lane = -1 }), 400, "invalid-request"),
            (FileOf(good with { Signatures = [new(good.Account, "0xzz")] }), 400, "invalid-request"),
            (FileOf(good).Replace("\"formatVersion\": 1", "\"formatVersion\": 2"), 400, "invalid-request"),
            ("""{"formatVersion":1,"calls":[null]}""", 400, "invalid-request"),
            ("[]", 400, "invalid-request"),
            ("{", 400, "invalid-request"),
            (FileOf(good) + new string(' ', 65_536), 413, "too-large"),
        ];

        foreach (var (index, (body, status, code)) in cases.Index())
        {
            var answer = await PostAsync(server, body);
            ((int)answer.Status, (string?)answer.Body["code"]).ShouldBe((status, code), $"{index}: {answer.Body}");
        }

        _proxy.RawTransactions.Count.ShouldBe(1);
        using var response = await server.Api.GetAsync("/openapi/v1.json");
        response.StatusCode.ShouldBe(HttpStatusCode.OK, server.Log);
        var api = (await response.Content.ReadFromJsonAsync<JsonNode>())!;
        KeysOf(api["paths"]!["/v1/relay"]!["post"]!["responses"]).ShouldContain("422");
        KeysOf(api["components"]!["schemas"]!["SignedBatchFile"]!["properties"])
            .ShouldBe(KeysOf(JsonNode.Parse(FileOf(good))), ignoreOrder: true);

        static IEnumerable<string> KeysOf(JsonNode? node) => node!.AsObject().Select(each => each.Key);
    }

    [TestCase("WAXSEAL_RELAY_GAS")]
    [TestCase("WAXSEAL_VISITOR_GAS")]
    public async Task Relay_ForEverNewAccounts_StopsAtItsBudget_AndCountsARevert(string budget)
    {
        _variables[budget] = "600000";
        var server = await ServeAsync();
        var expiring = FileOf(await SignMintAsync(await NewAccountAsync()));
        _ = _proxy.On(call => call.IsSend, async call =>
        {
            await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));
            return await call.ForwardAsync();
        });
        for (var attempt = 0; attempt < 2; attempt++)
            ((string?)(await PostAsync(server, expiring)).Body["code"]).ShouldBe("batch-reverted");
        _proxy.RawTransactions.Count.ShouldBe(1);

        (HttpStatusCode Status, JsonNode Body) answer;
        do
            answer = await PostAsync(server, FileOf(await SignMintAsync(await NewAccountAsync())));
        while (answer.Status == HttpStatusCode.OK && _proxy.RawTransactions.Count < 10);

        ((int)answer.Status, (string?)answer.Body["code"]).ShouldBe((429, "over-budget"));
        var paid = await GasPaidAsync();
        paid.ShouldBeInRange(300_000, 600_000);
        var budgets = server.Services.GetRequiredService<Server.Sponsoring.Budgets>();
        (await budgets.GetLeftAsync([new("all", paid + 1, "")], default)).ShouldBe(1);
        await new Guest(server).StartAsync();
    }

    [Test]
    public async Task Relay_WhileTheChainIsSlow_LetsOnlySixteenOfAnAddressWait()
    {
        var server = await ServeAsync();
        var file = FileOf(await SignMintAsync(await NewAccountAsync()));
        var send = Pause(call => call.IsSend);
        var posts = Enumerable.Range(0, 17).Select(_ => PostAsync(server, file)).ToList();

        var first = await await Task.WhenAny(posts).WaitAsync(TimeSpan.FromSeconds(20));
        send.Resume();

        ((int)first.Status, (string?)first.Body["code"]).ShouldBe((429, "rate-limited"));
        (await Task.WhenAll(posts)).Count(each => each.Status == HttpStatusCode.OK).ShouldBe(16);
        (await PostAsync(server, file)).Status.ShouldBe(HttpStatusCode.OK);
    }

    private static string FileOf(SignedBatch batch) => JsonSerializer.Serialize(batch, WaxsealJson.Indented);

    private static async Task<(HttpStatusCode Status, JsonNode Body)> PostAsync(ServerFixture server, string body)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using var response = await server.NewClient().PostAsync("/v1/relay", content);
        return (response.StatusCode, (await response.Content.ReadFromJsonAsync<JsonNode>())!);
    }

    private async Task<AccountClient> NewAccountAsync()
    {
        var (payer, key) = (await ConnectAsync(Alice), PrivateKey.Generate());
        var created = await new Onboarding(new Sponsor(payer)).CreateAsync(new(Quorum.Of(key.Address)), ownerKeys: []);
        return new AccountClient(payer, created.Address, key);
    }

    private Task<SignedBatch> SignMintAsync(AccountClient account) =>
        account.SignAsync([AccountCall.Of(AddressOf("GamePiece"), new MintDrawnFunction { To = account.Address })]);
}
