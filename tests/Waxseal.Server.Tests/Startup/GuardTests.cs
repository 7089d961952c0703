using Microsoft.OpenApi;
using Waxseal.Server.Startup;
using Waxseal.Server.Tests.Support;

namespace Waxseal.Server.Tests.Startup;

internal sealed class GuardTests
{
    private static TestServer Server { get; set; } = null!;

    [OneTimeSetUp]
    public async Task StartAsync() => Server = await SharedServer.GetAsync();

    [TestCase(null)]
    [TestCase("a-token-for-these-test")]
    [TestCase("A-TOKEN-FOR-THESE-TESTS")]
    public async Task EveryTrailRoute_NeedsTheToken(string? token)
    {
        var client = Server.NewClient(token);
        var paths = (await client.GetAsync("/openapi/v1.json").ShouldBeOkAsync())["paths"]!.AsObject();
        var operations = paths.Where(path => path.Key.StartsWith("/v1/trails", StringComparison.Ordinal))
            .SelectMany(path => path.Value!.AsObject().Select(each => (Path: path.Key, Method: each.Key, each.Value)))
            .ToList();

        operations.Count.ShouldBe(9);
        foreach (var (path, method, operation) in operations)
        {
            using var request = new HttpRequestMessage(HttpMethod.Parse(method), path);
            await client.SendAsync(request).ShouldBeProblemAsync(401, "unauthorized");
            operation!["security"]![0]!["bearer"].ShouldNotBeNull();
        }
    }

    [Test]
    public async Task OpenApi_IsValidAndDescribesEveryOperation()
    {
        var json = await Server.NewClient().GetStringAsync("/openapi/v1.json");
        var (document, diagnostic) = OpenApiDocument.Parse(json, "json");

        diagnostic!.Errors.ShouldBeEmpty();
        diagnostic.Warnings.ShouldBeEmpty();
        document!.Components!.SecuritySchemes!["bearer"].Scheme.ShouldBe("bearer");
        foreach (var (path, item) in document.Paths)
        {
            foreach (var operation in item.Operations!.Values)
            {
                operation.OperationId.ShouldNotBeNullOrEmpty(path);
                operation.Summary.ShouldNotBeNullOrEmpty(path);
                operation.Responses!.Single(each => each.Key[0] == '2').Value.Content!.ShouldNotBeEmpty(path);
                operation.Responses!["429"].Content!["application/problem+json"].Schema!.Properties!
                    .ShouldContainKey("code");
            }
        }

        document.Paths["/v1/trails/{name}/entries"].Operations![HttpMethod.Post].RequestBody!
            .Content!["application/json"].Schema!.Required!.ShouldBe(["id", "fields"], true);
    }

    [Test]
    public async Task BareStatuses_AreProblemsWithTheSecurityHeaders()
    {
        await Server.Api.GetAsync("/v1/nothing").ShouldBeProblemAsync(404, "not-found");
        (await Server.Api.GetAsync("/v1/trails/a/anchor").ShouldBeProblemAsync(405, "method-not-allowed"))
            .ShouldContain("POST");

        using var response = await Server.Api.GetAsync("/v1/nothing");
        response.Headers.GetValues("X-Content-Type-Options").ShouldBe(["nosniff"]);
        response.Headers.GetValues("Content-Security-Policy").Single().ShouldStartWith("default-src 'none'");
        response.Headers.CacheControl!.NoStore.ShouldBeTrue();
        response.Headers.Server.ShouldBeEmpty();
    }

    [Test]
    public async Task InABrowser_AnErrorIsAPage_ExceptFromTheApi()
    {
        var browser = Server.NewClient(ServerFixture.Token);
        browser.DefaultRequestHeaders.Accept.ParseAdd("text/html,*/*;q=0.8");

        using var page = await browser.GetAsync("/nothing");
        using var problem = await browser.GetAsync("/v1/trails/%3Cb%3E");

        ((int)page.StatusCode, page.Content.Headers.ContentType!.MediaType).ShouldBe((404, "text/html"));
        (await page.Content.ReadAsStringAsync()).ShouldContain("<h1>Not Found</h1>");
        (await problem.Content.ReadAsStringAsync()).ShouldContain(@"named '\u003Cb\u003E'");
    }

    [TestCase("/health")]
    [TestCase("/health/live")]
    public async Task Health_AnswersHead(string path)
    {
        using var request = new HttpRequestMessage(HttpMethod.Head, path);
        using var response = await Server.NewClient().SendAsync(request);

        ((int)response.StatusCode).ShouldBe(200);
    }

    [Test]
    public async Task OnLoopback_AForeignHostNameIsRefused()
    {
        var client = Server.NewClient();
        client.DefaultRequestHeaders.Host = "rebound.example";
        await client.GetAsync("/health/live").ShouldBeProblemAsync(400, "unknown-host");
        ((int)(await client.PostJsonAsync($"{Server.RpcUrl}", "{}")).StatusCode).ShouldBe(403);

        client.DefaultRequestHeaders.Host = "localhost";
        await client.GetAsync("/health/live").ShouldBeOkAsync();
    }

    [TestCase("http://localhost:5080", 200)]
    [TestCase("chrome-extension://wallet", 200)]
    [TestCase("https://elsewhere.example", 403)]
    [TestCase("null", 403)]
    public async Task OwnChain_AnswersOnlyLocalPagesAndWallets(string origin, int status)
    {
        var client = Server.NewClient();
        client.DefaultRequestHeaders.Add("Origin", origin);

        using var response = await client.PostJsonAsync(
            $"{Server.RpcUrl}", """{"jsonrpc":"2.0","id":1,"method":"eth_chainId","params":[]}""");

        ((int)response.StatusCode).ShouldBe(status);
    }

    [Test]
    public async Task OwnChain_RefusesWhatItCouldNotReplay()
    {
        string[] methods = ["eth_chainId", "anvil_setBalance", "evm_increaseTime", "eth_sendTransaction"];
        var batch = methods.Select(
            (method, id) => $$"""{"jsonrpc":"2.0","id":{{id}},"method":"{{method}}","params":[]}""");

        var answers = await Server.NewClient().PostJsonAsync($"{Server.RpcUrl}", $"[{string.Join(',', batch)}]")
            .ShouldBeOkAsync();

        answers.AsArray().Select(answer => ((int)answer!["id"]!, (int?)answer["error"]?["code"]))
            .ShouldBe([(0, null), (1, -32601), (2, -32601), (3, -32601)]);
    }

    [Test]
    public async Task Health_NamesEachCheck()
    {
        var health = await Server.NewClient().GetAsync("/health").ShouldBeOkAsync();

        health["checks"]!.AsObject().Select(check => check.Key).ShouldContain("waxseal-anchoring");
        ((string)health["checks"]!["waxseal-node"]!).ShouldBe("Healthy");
    }

    [TestCase(null, null, "127.0.0.1", true)]
    [TestCase(null, null, "[::1]", true)]
    [TestCase(null, null, "localhost.example", false)]
    [TestCase(null, "Arcade.example", "arcade.example", true)]
    [TestCase("http://0.0.0.0:80", null, "any.example", true)]
    [TestCase("http://*:80", "arcade.example", "other.example", false)]
    public void Listening_AnswersToTheNamesThatItShould(string? urls, string? allowed, string host, bool expected)
    {
        var listening = new Listening(urls, name => name == "WAXSEAL_ALLOWED_HOSTS" ? allowed : null);

        (listening.AnswersTo(host), listening.IsLoopback).ShouldBe((expected, urls is null));
    }
}
