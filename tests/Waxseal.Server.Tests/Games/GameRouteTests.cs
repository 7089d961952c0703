using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Waxseal.Client.Games;
using Waxseal.Harness.Proxy;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Games;

internal sealed class GameRouteTests : DeployedChainTest
{
    [Test]
    public async Task Lists_AreFilteredAndPaged_WhileTheNodeAnswersNothing()
    {
        var (alice, bob) = (new DuelClient(await ConnectAsync(Alice)), new DuelClient(await ConnectAsync(Bob)));
        var stake = Ether(1) + 1;
        await bob.AcceptAsync(await alice.CreateAsync(Address.Parse(Bob.Address), stake));
        await Task.WhenAll(alice.PlayToEndAsync(0, Move.Rock), bob.PlayToEndAsync(0, Move.Paper));
        await ChallengeAsync(alice);
        await ChallengeAsync(alice);
        var proxy = StartProxy();
        var server = await StartAsync(proxy);
        await UntilAsync(server, "live");

        // A request that needed the node would never be answered.
        _ = proxy.On(_ => true, Faults.HoldReply, int.MaxValue);

        var first = await GetAsync(server, "/v1/games?kind=staked&token=eth&limit=2");
        Ids(first).ShouldBe([2, 1]);
        var second = await GetAsync(server, $"/v1/games?kind=staked&token=eth&limit=2&after={first["next"]}");
        Ids(second).ShouldBe([0]);
        second["next"].ShouldBeNull();
        Ids(await GetAsync(server, $"/v1/games?state=joinable&player={Carol.Address}")).ShouldBe([2, 1]);
        Ids(await GetAsync(server, "/v1/games?state=finished&kind=duel")).ShouldBe([0]);
        Ids(await GetAsync(server, $"/v1/games?token={Dave.Address}")).ShouldBeEmpty();

        var duel = await GetAsync(server, "/v1/games/duel/0");
        ((string?)duel["stake"], (string?)duel["verdict"], (int?)duel["opponent"]!["move"])
            .ShouldBe(("1000000000000000001", "opponentWon", 2));
        (await GetAsync(server, "/v1/leaderboard?token=eth"))["standings"]!.AsArray()
            .Select(each => (Address.Parse((string)each!["player"]!), (string?)each["net"]))
            .ShouldBe([(Address.Parse(Bob.Address), $"{stake}"), (Address.Parse(Alice.Address), $"-{stake}")]);
        (await GetAsync(server, "/v1/leaderboard"))["standings"]![0]!["net"].ShouldBeNull();

        await ShouldFailAsync(server, "/v1/games/duel/3", 404, "no-such-game");
        foreach (var path in (string[])
            [
                "games?kind=poker", "games?state=1", "games?player=0x12", "games?token=usd", "games?limit=101",
                "games?limit=0", "games?limit=many", "games?after=%00'", $"games?state=open&after={first["next"]}",
                "games/poker/1", "leaderboard?limit=-1", "events?cursor=7", "events?cursor=0%0Aid:1",
                "games?stat=open", "leaderboard?player=x", "events?after=0",
            ])
            await ShouldFailAsync(server, $"/v1/{path}", 400, "invalid-request");
        proxy.Heal();

        static IEnumerable<int> Ids(JsonNode page) => page["games"]!.AsArray().Select(game => (int)game!["id"]!);
    }

    [Test]
    public async Task Events_GoOnAcrossARestart_AndTellOfAReorganisationAndARebuild()
    {
        var alice = new DuelClient(await ConnectAsync(Alice));
        var server = await StartAsync(null);
        server.Variables["WAXSEAL_MAX_STREAMS"] = "1";
        var start = await UntilAsync(server, "live");
        await ChallengeAsync(alice);
        var fork = await Node.SnapshotAsync();
        await ChallengeAsync(alice);
        var first = await ReadAsync(server, start, null, "ready", "changed 0");

        // As a browser reconnects: to the same URL, with the last id in a header.
        await server.RestartAsync();
        var second = await ReadAsync(server, start, first, "ready", "changed 1");
        await server.StopAsync();
        await Node.ReorganizeAsync(fork);
        await server.StartAsync();
        var third = await ReadAsync(server, start, second, "ready", "reorganized", "removed 1");

        server.Arguments.Add("--rebuild-index");
        await server.RestartAsync();
        await ReadAsync(server, third, null, "ready", "reset", "changed 0");

        await server.RestartAsync();
        using var open = await server.NewClient().GetAsync("/v1/events", HttpCompletionOption.ResponseHeadersRead);
        await ShouldFailAsync(server, "/v1/events", 503, "too-many-streams");
        await server.StopAsync();
        (await open.Content.ReadAsStringAsync()).ShouldStartWith("retry: 1000\nevent: ready\nid: ");
    }

    [Test]
    public async Task ANodeWithoutLogSearch_ShowsInTheListsAndTheHealthCheck()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", Faults.Error(-32601, "the method eth_getLogs does not exist"), int.MaxValue);
        var server = await StartAsync(proxy);

        await UntilAsync(server, "logsUnavailable");

        await ShouldFailAsync(server, "/v1/games/duel/0", 503, "index-behind");
        var health = await server.Services.GetRequiredService<HealthCheckService>()
            .CheckHealthAsync(check => check.Name == "game-index");
        health.Status.ShouldBe(HealthStatus.Degraded);
    }

    private static async Task<JsonNode> GetAsync(TestServer server, string path) =>
        (await server.Api.GetFromJsonAsync<JsonNode>(path))!;

    /// <returns>The index's cursor.</returns>
    private static async Task<string> UntilAsync(TestServer server, string state)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        while (true)
        {
            var index = (await GetAsync(server, "/v1/games"))["index"]!;
            if ((string?)index["state"] == state)
                return (string)index["cursor"]!;
            await Task.Delay(20, limit.Token);
        }
    }

    private static async Task ShouldFailAsync(TestServer server, string path, int status, string code)
    {
        using var response = await server.Api.GetAsync(path);
        (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
            .ShouldBe(((HttpStatusCode)status, "application/problem+json"), path);
        ((string?)(await response.Content.ReadFromJsonAsync<JsonNode>())!["code"]).ShouldBe(code, path);
    }

    /// <returns>The id of the last event.</returns>
    private static async Task<string> ReadAsync(
        TestServer server, string cursor, string? lastId, params string[] expected)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        using var client = server.NewClient();
        if (lastId is not null)
            client.DefaultRequestHeaders.Add("Last-Event-ID", lastId);
        await using var stream = await client.GetStreamAsync($"/v1/events?cursor={cursor}", limit.Token);
        var events = await SseParser.Create(stream).EnumerateAsync(limit.Token).Take(expected.Length).ToListAsync();
        events.Select(each => $"{each.EventType} {JsonNode.Parse(each.Data)!["game"]?["id"]}".Trim())
            .ShouldBe(expected);
        return events[^1].EventId!;
    }

    private Task<long> ChallengeAsync(DuelClient duels) => duels.CreateAsync(Address.Parse(Carol.Address), Ether(1));

    private async Task<TestServer> StartAsync(FaultProxy? via)
    {
        var record = Path.Combine(Home, "deployment.json");
        Record.Save(record);
        var server = Own(new TestServer());
        server.Arguments.AddRange(["--rpc-url", $"{via?.Url ?? Node.Url}", "--deployment", record]);
        await server.StartAsync();
        return server;
    }
}
