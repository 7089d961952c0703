using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Hosting;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Hosting;

/// <summary>An ASP.NET Core service of Alice's, on this test's vault.</summary>
internal sealed class HostTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["DuelManager"] };

    [Test]
    public async Task Service_StartsWhileTheNodeIsDown_AndRecovers()
    {
        var proxy = StartProxy();
        _ = proxy.On(_ => true, Faults.Status(503), times: int.MaxValue);
        var args = Settings(proxy.Url);

        #region docs:hosting
        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddWaxseal(builder.Configuration);

        var app = builder.Build();
        app.MapHealthChecks("/health");
        app.MapGet("/games", async (WaxsealConnector waxseal, CancellationToken token) =>
            await new PlayerGames(await waxseal.GetConnectionAsync(token)).ListAsync(token));
        #endregion
        await Own(app).StartAsync();

        using var http = new HttpClient { BaseAddress = new Uri(app.Urls.Single()) };
        using var down = await http.GetAsync("/health");
        down.StatusCode.ShouldBe(System.Net.HttpStatusCode.ServiceUnavailable);
        proxy.Heal();
        await UntilAsync(async () => (await HealthAsync(app)).Status == HealthStatus.Healthy);
        (await http.GetStringAsync("/games")).ShouldBe("[]");
        await app.StopAsync();
    }

    [Test]
    public async Task Service_FinishesWhatWasLeft_ThoughOneGameFailsAndAnotherNeverEnds()
    {
        var proxy = StartProxy();
        var before = await ConnectAsync(Alice, via: proxy);
        var id = await new DuelClient(before).CreateAsync(Address.Parse(Bob.Address), 1000);
        await before.Games.TrackAsync(new OpenGame("duel", AddressOf("DuelManager"), id, Plan: "paper"));
        foreach (var raffle in new[] { Raffles.Endless, Raffles.Failing })
            await before.Games.TrackAsync(new OpenGame("raffle", AddressOf("DuelManager"), raffle));
        var (carol, balance) = (Address.Parse(Carol.Address), await Carol.GetBalanceAsync());
        using var crash = new CancellationTokenSource();
        _ = proxy.On(call => call.IsSend, async call => { await crash.CancelAsync(); return null; });
        await Should.ThrowAsync<OperationCanceledException>(() => before.SendAsync(new(carol, [], 7), crash.Token));
        var raffles = new Raffles();

        var app = await StartAsync(services => services.AddSingleton<IGameKind>(raffles));

        await UntilAsync(async () => await Carol.GetBalanceAsync() == balance + 7);
        var bob = new DuelClient(await ConnectAsync(Bob));
        (await bob.AcceptAndPlayAsync(id, Move.Rock)).Outcome.ShouldBe(GameOutcome.Lost);
        await UntilAsync(async () => (await HealthAsync(app)).Entries["waxseal-resume"]
            is { Status: HealthStatus.Degraded, Description: { } text }
            && text.EndsWith("raffle 2. A step failed with InvalidOperationException.", StringComparison.Ordinal));
        raffles.IsDrawn = true;
        await UntilAsync(async () => await before.Games.ListAsync() is [{ Id: Raffles.Endless }]);
        await UntilAsync(async () => (await HealthAsync(app)).Status == HealthStatus.Healthy);
        await app.StopAsync();
        (raffles.EndlessPlays, raffles.WasStopped).ShouldBe((1, true));
    }

    [Test]
    public async Task GameThatIsPlayedByHand_GetsNoRandomMove_AndIsRevealedForIt()
    {
        var app = await StartAsync(_ => { });
        var connection = await app.Services.GetRequiredService<WaxsealConnector>().GetConnectionAsync();
        var (alice, bob) = (new DuelClient(connection), new DuelClient(await ConnectAsync(Bob)));
        var id = await alice.CreateAsync(Address.Parse(Bob.Address), 1000);
        await bob.AcceptAsync(id);
        var ticket = (await connection.Games.ListAsync()).Single().Ticket;
        await UntilAsync(async () =>
        {
            using var free = await connection.Folder("playing").TryLockAsync(ticket);
            return free is null;
        });
        await bob.CommitAsync(id, Move.Rock);

        (await alice.GetAsync(id)).Creator.HasCommitted.ShouldBeFalse();
        await alice.CommitAsync(id, Move.Paper);

        (await bob.PlayToEndAsync(id, Move.Rock)).Outcome.ShouldBe(GameOutcome.Lost);
        await app.StopAsync();
    }

    [Test]
    public async Task GameWithNoMoves_IsPlayedAtRandom_OnceHalfItsTimeIsGone()
    {
        var (alice, bob) = (new DuelClient(await ConnectAsync(Alice)), new DuelClient(await ConnectAsync(Bob)));
        var id = await alice.CreateAsync(Address.Parse(Bob.Address), 1000);
        await bob.AcceptAsync(id);
        await Node.AdvanceTimeAsync((await bob.GetAsync(id)).Timeout / 2);

        var app = await StartAsync(_ => { });

        await UntilAsync(async () => (await bob.GetAsync(id)).Creator.HasCommitted);
        await app.StopAsync();
    }

    [Test]
    public async Task VaultThatCannotBeWritten_IsUnhealthy()
    {
        var vault = new Vault.MemoryStore().Open();
        vault.Writing = () => throw new VaultException("The disk is full.");

        var app = await StartAsync(services => services.AddSingleton<IVault>(vault));

        await UntilAsync(async () => (await HealthAsync(app)).Entries["waxseal-vault"]
            is { Status: HealthStatus.Unhealthy, Description: "The disk is full." });
        await app.StopAsync();
    }

    private static Task<HealthReport> HealthAsync(WebApplication app) =>
        app.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync();

    private static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!await condition())
            await Task.Delay(20, limit.Token);
    }

    private async Task<WebApplication> StartAsync(Action<IServiceCollection> add)
    {
        var builder = WebApplication.CreateSlimBuilder(Settings(Node.Url));
        builder.Logging.ClearProviders();
        add(builder.Services.AddWaxseal(builder.Configuration));
        var app = Own(builder.Build());
        await app.StartAsync();
        return app;
    }

    private string[] Settings(Uri node)
    {
        Record.Save(Path.Combine(Home, "record.json"));
        return
        [
            "urls=http://127.0.0.1:0", "Logging:LogLevel:Default=None", $"Waxseal:RpcUrl={node}",
            $"Waxseal:PrivateKey={Alice.PrivateKey}", $"Waxseal:Deployment={Path.Combine(Home, "record.json")}",
            "Waxseal:PollInterval=00:00:00.04", "Waxseal:ResumeInterval=00:00:00.05", $"Waxseal:Home={Home}",
        ];
    }

    private sealed class Raffles : IGameKind
    {
        public const long Endless = 1;
        public const long Failing = 2;

        public string Name => "raffle";

        public bool IsDrawn { get; set; }

        public int EndlessPlays { get; private set; }

        public bool WasStopped { get; private set; }

        public long IdOf(ChainConnection connection, Address contract, TransactionReceipt receipt) =>
            throw new NotSupportedException();

        public async Task<object> PlayAsync(
            ChainConnection connection, OpenGame game, CancellationToken cancellationToken)
        {
            if (game.Id == Endless)
            {
                EndlessPlays++;
                await Task.Delay(Timeout.Infinite, cancellationToken)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                WasStopped = true;
                cancellationToken.ThrowIfCancellationRequested();
            }

            return IsDrawn ? "drawn" : throw new InvalidOperationException("The winning number is 7.");
        }
    }
}
