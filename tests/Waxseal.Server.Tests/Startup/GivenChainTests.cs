using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging.Abstractions;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Client.Vault;
using Waxseal.Hosting;
using Waxseal.Server.Startup;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Trails;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Startup;

/// <summary>Servers with settings of their own, on a chain that has only the trail contract.</summary>
internal sealed class GivenChainTests : DeployedChainTest
{
    private const string VaultSecret = "0f1e2d3c4b5a69788796a5b4c3d2e1f00f1e2d3c4b5a69788796a5b4c3d2e1f0";

    protected override DeployOptions Deployment => new() { Only = ["DecisionTrail"] };

    [Test]
    public async Task WithNoToken_TheRoutesAreClosed_AndRatesAreCountedByAddress()
    {
        var server = await StartAsync(("WAXSEAL_API_TOKEN", " "), ("WAXSEAL_RATE_LIMIT", "1"));
        await server.Api.PutAsync("/v1/trails/a", null).ShouldBeProblemAsync(401, "closed");
        await server.NewClient("").PutAsync("/v1/trails/a", null).ShouldBeProblemAsync(401, "closed");

        // No proxy is trusted, so the header makes no new client.
        (await CountRefusedAsync(server, turn => $"192.0.2.{turn}")).ShouldBeGreaterThan(0);
    }

    [Test]
    public async Task BehindAProxy_EachClientHasItsRate_AndTheTokenItsOwn()
    {
        var server = await StartAsync(("WAXSEAL_TRUSTED_PROXIES", "127.0.0.1"), ("WAXSEAL_RATE_LIMIT", "1"));

        (await CountRefusedAsync(server, turn => $"192.0.2.{turn}")).ShouldBe(0);
        (await CountRefusedAsync(server, turn => $"192.0.2.{turn}, 198.51.100.1")).ShouldBeGreaterThan(0);
        (await CountRefusedAsync(server, turn => $"2001:db8::{turn}")).ShouldBeGreaterThan(0);
        for (var turn = 0; turn < 40; turn++)
            await server.Api.GetAsync("/health/live").ShouldBeOkAsync();
    }

    [Test]
    public async Task Trails_AreAnchoredAfterARestart_AndByTheInstanceThatIsLeft()
    {
        var first = await StartAsync(("WAXSEAL_ANCHOR_SECONDS", "3600"));
        var trail = await first.Api.NewTrailAsync();
        await first.Api.AddEntryAsync(trail, "1", new { v = "x" }).ShouldBeOkAsync();
        await first.RestartAsync();
        await AnchoredAsync(first, trail, 1);

        var second = await StartAsync(("WAXSEAL_ANCHOR_SECONDS", "0"));
        await second.Api.AddEntryAsync(trail, "2", new { v = "x" }).ShouldBeOkAsync();
        ((long)(await second.Api.PutAsync(trail, null).ShouldBeOkAsync())["anchoredSize"]!).ShouldBe(1);
        await first.StopAsync();

        await AnchoredAsync(second, trail, 2);
    }

    [Test]
    public async Task AnotherKeysTrail_IsServedOnceTheServerIsItsWriter()
    {
        await using var trails = new TrailClient(await ConnectAsync(Alice));
        var hers = await trails.CreateAsync("loans");
        await hers.AddAsync(new TrailEntry("1", new Dictionary<string, string> { ["v"] = "x" }));
        var server = await StartAsync();
        await server.Api.GetAsync("/v1/trails/loans").ShouldBeProblemAsync(409, "not-a-writer");
        await server.Api.PutAsync("/v1/trails/loans", null).ShouldBeProblemAsync(409, "not-a-writer");
        await Answers.EventuallyAsync(() => Task.FromResult(server.Log.Contains("may not anchor the trail 'loans'")));

        await hers.SetWriterAsync((await server.ConnectionAsync()).Player, allowed: true);

        var added = await server.Api.AddEntryAsync("/v1/trails/loans", "1", new { v = "x" }).ShouldBeOkAsync();
        ((bool)added["isNew"]!).ShouldBeFalse();
        await server.Api.PostAsync("/v1/trails/loans/anchor", null).ShouldBeOkAsync();
    }

    [Test]
    public async Task InAnOutage_EntriesAreStillTaken_AndNoSecretIsShown()
    {
        var proxy = StartProxy();
        var server = NewServer(("WAXSEAL_LOG_LEVEL", "debug"), ("WAXSEAL_PRIVATE_KEY", Bob.PrivateKey));
        server.Arguments[1] = $"{proxy.Url}v3/rpc-secret-1234";
        await server.StartAsync();
        var trail = await server.Api.NewTrailAsync();

        _ = proxy.On(_ => true, Faults.Status(401), int.MaxValue);
        await server.Api.AddEntryAsync(trail, "id-secret", new { v = "value-secret" }).ShouldBeOkAsync();
        var detail = await server.Api.PostAsync($"{trail}/anchor", null).ShouldBeProblemAsync(503, "chain-unavailable");
        using var health = await server.Api.GetAsync("/health");

        ((int)health.StatusCode).ShouldBe(503);
        var shown = $"{detail} {await health.Content.ReadAsStringAsync()}";
        shown.ShouldNotContain("127.0.0.1");
        foreach (var secret in new[] { "-secret", ServerFixture.Token, Bob.PrivateKey[2..] })
            (shown + server.Log).ShouldNotContain(secret);
    }

    [Test]
    public async Task ServerKeyAndKeyRing_OutliveARestartAndTheVaultsEncryption()
    {
        var server = await StartAsync();
        var sealedKey = server.Services.GetRequiredService<VaultKey>().Encrypt("a visitor's key", "test");
        var cookie = server.Services.GetDataProtector("test").Protect("a visitor");
        await server.StopAsync();

        var file = Path.Combine(Home, "server", "server.key");
        File.Move(file, $"{file}.away");
        (await Should.ThrowAsync<VaultKeyException>(server.StartAsync)).Message.ShouldContain("server.key");
        File.Move($"{file}.away", file);

        using (var vault = new SqliteVault(WaxsealHome.VaultIn(Home)))
        {
            (await vault.ListAsync(new("server/"))).ShouldAllBe(entry => !entry.Value.Contains("masterKey"));
            await new EncryptedVault(vault, VaultKey.Parse(VaultSecret)).ConvertAsync();
        }

        server.Variables["WAXSEAL_VAULT_KEY"] = VaultSecret;
        await server.StartAsync();
        File.Delete(file);
        await server.RestartAsync();

        server.Services.GetRequiredService<VaultKey>().TryDecrypt(sealedKey, "test", out _).ShouldBeTrue();
        server.Services.GetDataProtector("test").Unprotect(cookie).ShouldBe("a visitor");
    }

    [Test]
    public async Task WithNoEther_AnchoringIsDegraded_UntilAnAnchorLands()
    {
        var server = NewServer(("WAXSEAL_ANCHOR_SECONDS", "0"), ("WAXSEAL_PRIVATE_KEY", Bob.PrivateKey));
        server.ConfigureServices = services => services.AddSingleton(provider => new Anchoring(
            provider.GetRequiredService<WaxsealConnector>(),
            provider.GetRequiredService<TrailDirectory>(),
            provider.GetRequiredService<ServerSettings>(),
            NullLogger<Anchoring>.Instance)
        { Patience = TimeSpan.FromMilliseconds(50) });
        await server.StartAsync();
        var trail = await server.Api.NewTrailAsync();
        await Node.SetBalanceAsync(Bob.Address, 0);

        await server.Api.AddEntryAsync(trail, "1", new { v = "x" }).ShouldBeOkAsync();

        await server.Api.PostAsync($"{trail}/anchor", null).ShouldBeProblemAsync(502, "chain-rejected");
        await AnchoringIsAsync(server, HealthStatus.Degraded);
        await Node.SetBalanceAsync(Bob.Address, 1_000_000_000_000_000_000);
        await server.Api.PostAsync($"{trail}/anchor", null).ShouldBeOkAsync();
        await AnchoringIsAsync(server, HealthStatus.Healthy);
    }

    [Test]
    public async Task DamagedTrail_DoesNotStopTheAnchorsOfOneInUse()
    {
        var server = await StartAsync(("WAXSEAL_ANCHOR_SECONDS", "0"));
        var trail = await server.Api.NewTrailAsync();
        await File.WriteAllTextAsync(Path.Combine(Home, "trails", "0-0.db"), new string('x', 4096));
        await server.RestartAsync();

        await server.Api.AddEntryAsync(trail, "1", new { v = "x" }).ShouldBeOkAsync();

        await AnchoredAsync(server, trail, 1);
        await AnchoringIsAsync(server, HealthStatus.Degraded);
    }

    [Test]
    public async Task Trail_WhoseCreationWasUndone_IsCreatedByTheNextPut()
    {
        var server = await StartAsync();
        var before = await Node.SnapshotAsync();
        var trail = await server.Api.NewTrailAsync();
        await server.Api.AddEntryAsync(trail, "1", new { v = "x" }).ShouldBeOkAsync();
        await Node.ReorganizeAsync(before);

        await server.Api.PutAsync(trail, null).ShouldBeOkAsync();

        ((long)(await server.Api.PostAsync($"{trail}/anchor", null).ShouldBeOkAsync())["size"]!).ShouldBe(1);
    }

    [Test]
    public async Task OnAMainnet_ATestAccountsKeyIsRejected()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_chainId", Faults.Result("0x1"), int.MaxValue);
        _ = proxy.On("web3_clientVersion", Faults.Result("Geth/v1.16.0"), int.MaxValue);
        var server = NewServer(
            ("WAXSEAL_PRIVATE_KEY", Bob.PrivateKey), ("WAXSEAL_VAULT_KEY", VaultSecret), ("WAXSEAL_API_TOKEN", "abc"));
        server.Arguments[1] = $"{proxy.Url}";
        server.Arguments.Add("--allow-mainnet-writes");

        (await Should.ThrowAsync<ArgumentException>(server.StartAsync)).Message.ShouldContain("everyone knows");
        server.Log.ShouldContain("short enough to be guessed");
    }

    [Test]
    public async Task InstancesThatStartTogether_AgreeOnTheirKeys_EvenIfALockIsLost()
    {
        var server = await StartAsync();
        var key = server.Services.GetRequiredService<VaultKey>();
        var cookie = server.Services.GetDataProtector("test").Protect([1]);
        var late = new LateVault(server.Services.GetRequiredService<IVault>());

        var lateKey = await ServerKey.OpenAsync(
            server.Services.GetRequiredService<ServerSettings>(),
            await ConnectAsync(null, options => options with { Vault = late }),
            CancellationToken.None);
        var services = new ServiceCollection().AddSingleton<IVault>(late).AddSingleton(key);
        KeyRing.Register(services);
        await using var second = services.BuildServiceProvider();

        lateKey.TryDecrypt(key.Encrypt("a visitor's key", "test"), "test", out _).ShouldBeTrue();

        // A protected value begins with four fixed bytes and its key's id.
        second.GetDataProtector("test").Protect([1])[..20].ShouldBe(cookie[..20]);
    }

    private static Task AnchoringIsAsync(TestServer server, HealthStatus status) => Answers.EventuallyAsync(
        async () => (await server.Services.GetRequiredService<Anchoring>().CheckHealthAsync(new())).Status == status);

    private static Task AnchoredAsync(TestServer server, string trail, long size) => Answers.EventuallyAsync(
        async () => (long)(await server.Api.GetAsync(trail).ShouldBeOkAsync())["anchoredSize"]! == size);

    private static async Task<int> CountRefusedAsync(TestServer server, Func<int, string> forwardedFor)
    {
        var (client, refused) = (server.NewClient(), 0);
        for (var turn = 1; turn <= 60; turn++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/health/live");
            request.Headers.Add("X-Forwarded-For", forwardedFor(turn));
            var response = await client.SendAsync(request);
            if (response.IsSuccessStatusCode)
                continue;
            response.Headers.RetryAfter.ShouldNotBeNull();
            await Task.FromResult(response).ShouldBeProblemAsync(429, "rate-limited");
            refused++;
        }

        return refused;
    }

    private TestServer NewServer(params (string Name, string Value)[] variables)
    {
        CopyRecordTo(Home);
        var server = Own(new TestServer { Arguments = { "--rpc-url", $"{Node.Url}" } });
        foreach (var (name, value) in variables.Append(("WAXSEAL_HOME", Home)))
            server.Variables[name] = value;
        return server;
    }

    private async Task<TestServer> StartAsync(params (string Name, string Value)[] variables)
    {
        var server = NewServer(variables);
        await server.StartAsync();
        return server;
    }
}
