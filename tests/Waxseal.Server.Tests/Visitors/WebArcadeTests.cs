using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Waxseal.Client;
using Waxseal.Client.Arcade;
using Waxseal.Client.Deployment;
using Waxseal.Client.Vault;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Visitors;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Visitors;

/// <summary>A server in this process, whose node is behind a proxy. The parts share one deployment.</summary>
internal sealed partial class WebArcadeTests : DeployedChainTest
{
    private readonly Dictionary<string, string> _variables = [];
    private FaultProxy _proxy = null!;
    private SkippingClock _clock = null!;

    protected override DeployOptions Deployment => new() { Only = ["PlayerAccount", "Arcade"] };

    [SetUp]
    public void Prepare()
    {
        (_proxy, _clock) = (StartProxy(), new SkippingClock());
        _variables.Clear();

        // To just after a midnight, so that no test meets the next one.
        _clock.Skip(TimeSpan.FromDays(1) - DateTime.UtcNow.TimeOfDay + TimeSpan.FromMinutes(1));
    }

    [Test]
    public async Task Visitor_GetsAMonster_BeatsTheHouse_AndBuysADuck()
    {
        var guest = new Guest(await ServeAsync());
        (await guest.TryHouseAsync())!.Kind.ShouldBe(RefusalKind.NotNow);
        var parts = new PieceParts(3, 14, 1, 5);
        (await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => guest.TryStartAsync(parts: parts))))
            .ShouldAllBe(refusal => refusal == null);
        var view = await guest.IdleAsync();
        var player = view.Player.ShouldNotBeNull(guest.Server.Log);
        var chain = new ArcadeClient(await ConnectAsync(null));
        (await chain.GetPartsAsync(player.Monster)).ShouldBe(parts);
        (await chain.GetOwnerAsync(player.Monster)).ShouldBe(player.Account);
        _proxy.RawTransactions.Count.ShouldBe(1);
        (await guest.TryAsync((arcade, id, turn) => arcade.BuyDuckAsync(id, turn, 10)))!.Message
            .ShouldBe("The duck costs 10 tickets, and you have 0.");
        (await guest.TryAsync((arcade, id, turn) => arcade.PlayHouseAsync(id, turn, (Move)4)))!.Kind
            .ShouldBe(RefusalKind.Invalid);

        var played = 0;
        for (; view.Match?.Result != MatchResult.Won; played++)
        {
            // A double click, and then the same form once more after the match.
            var turn = view.Turn;
            await Task.WhenAll(
                Enumerable.Range(0, 2).Select(_ => guest.Arcade.PlayHouseAsync(guest.Id, turn, Move.Rock)));
            await guest.IdleAsync();
            (await guest.Arcade.PlayHouseAsync(guest.Id, turn, Move.Rock)).ShouldBeNull();
            view = await guest.ViewAsync();
            (view.IsLive, view.Error, view.Match!.Id).ShouldBe((false, null, played + 1));
            view.Match.Result.ShouldBe(view.Match.Opponent!.Move switch
            {
                Move.Scissors => MatchResult.Won,
                Move.Paper => MatchResult.Lost,
                _ => MatchResult.Tied,
            });
        }

        (view.Player!.Wins, view.Player.Losses + view.Player.Ties, view.Player.Tickets).ShouldBe((1, played - 1, 10));
        await guest.DoAsync((arcade, id, turn) => arcade.BuyDuckAsync(id, turn, maxPrice: 9));
        (await guest.IdleAsync()).Error.ShouldNotBeNull();
        await guest.DoAsync((arcade, id, turn) => arcade.BuyDuckAsync(id, turn, maxPrice: 10));
        view = await guest.IdleAsync();

        (view.Error, view.Player!.Tickets).ShouldBe((null, 0));
        (await chain.GetOwnerAsync(view.Player.Ducks.ShouldHaveSingleItem())).ShouldBe(player.Account);
        (await guest.SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    [Test]
    public async Task View_OfAnIdleVisitor_AsksTheNodeAlmostNothing_AndStillSeesANewPrice()
    {
        var guest = await new Guest(await ServeAsync()).StartAsync();
        var account = (await guest.ViewAsync()).Player!.Account;
        await new ArcadeClient(await ConnectAsync(Deployer)).SetPriceAsync(7);
        _clock.Skip(TimeSpan.FromMinutes(1));
        guest.Server.Services.GetRequiredService<VisitorWorker>().Wake();
        await guest.UntilAsync(view => view.Player!.DuckPrice == 7);
        var before = Asked();

        for (var poll = 0; poll < 100; poll++)
            await guest.ViewAsync();

        (Asked() - before).ShouldBeLessThan(10);

        int Asked() =>
            _proxy.Calls.Count(call => call.Body.Contains(account.ToLowerHex()[2..], StringComparison.Ordinal));
    }

    [Test]
    public async Task Secrets_AreInNoFileAndNoLog_AndOpenForNoOtherVisitor()
    {
        _variables["WAXSEAL_LOG_LEVEL"] = "debug";
        var server = await ServeAsync();
        var (alice, bob) = await PairAsync(server);
        await bob.JoinAsync(await alice.ChallengeAsync(Move.Paper));
        await alice.AtAsync(MatchStep.WaitingForSeal);
        var secrets = server.Services.GetRequiredService<VisitorSecrets>();
        var stored = await server.Services.GetRequiredService<VisitorStore>().FindAsync(alice.Id, default);
        using var key = secrets.OpenKey(alice.Id, stored.Key!);
        var salt = secrets.OpenHand(alice.Id, stored.Match!.Hand!).Salt;
        Should.Throw<VaultKeyException>(() => secrets.OpenKey(bob.Id, stored.Key!));
        Should.Throw<VaultKeyException>(() => secrets.OpenHand(bob.Id, stored.Match.Hand!));
        await server.StopAsync();

        var disk = string.Concat(Directory.GetFiles(server.Home, "*", SearchOption.AllDirectories)
            .Select(file => Encoding.Latin1.GetString(File.ReadAllBytes(file))));
        disk.ShouldContain(alice.Id.Hash);
        var everything = disk + server.Log + string.Concat(_proxy.Calls.Select(call => call.Body));
        foreach (var secret in new[] { key.ExportBytes(), salt.ToArray() })
        {
            foreach (var form in new[] { Convert.ToHexString(secret), Convert.ToBase64String(secret) })
                everything.Contains(form, StringComparison.OrdinalIgnoreCase).ShouldBeFalse();
            disk.Contains(Encoding.Latin1.GetString(secret), StringComparison.Ordinal).ShouldBeFalse();
        }

        everything.Contains("\"paper\"", StringComparison.OrdinalIgnoreCase).ShouldBeFalse();
    }

    [Test]
    public async Task Record_OfANewerVersion_IsRefusedUntouched()
    {
        var guest = new Guest(await ServeAsync());
        var folder = (await guest.Server.ConnectionAsync()).Folder("server", "visitors", guest.Id);
        VaultEntry newer = new(folder.KeyOf(VaultFolder.Sortable(0)), """{"version":2,"data":{"turn":"later"}}""");
        await folder.Vault.TryWriteAsync([newer], []);

        (await Should.ThrowAsync<VaultException>(() => guest.TryStartAsync())).Message.ShouldContain("newer Waxseal");

        (await folder.Vault.ListAsync(new VaultRange(folder.KeyOf("")))).ShouldBe([newer]);
    }

    private static async Task<(Guest, Guest)> PairAsync(TestServer server)
    {
        var guests = await Task.WhenAll(new Guest(server).StartAsync(), new Guest(server).StartAsync());
        return (guests[0], guests[1]);
    }

    /// <param name="beside">Another instance, whose home this one shares.</param>
    private async Task<TestServer> ServeAsync(ServerFixture? beside = null)
    {
        var server = new TestServer { ConfigureServices = services => services.AddSingleton<TimeProvider>(_clock) };
        await Configure(server, beside).StartAsync();
        return server;
    }

    private ServerFixture Configure(ServerFixture server, ServerFixture? beside)
    {
        Own(server).Arguments.AddRange(["--rpc-url", _proxy.Url.ToString()]);
        foreach (var (name, value) in _variables)
            server.Variables[name] = value;
        if (beside is null)
            CopyRecordTo(server.Home);
        else
            server.Variables["WAXSEAL_HOME"] = beside.Home;
        return server;
    }

    /// <summary>The gas of all that the server sent, by the node's receipts.</summary>
    private async Task<long> GasPaidAsync()
    {
        var total = 0L;
        foreach (var hash in _proxy.RawTransactions.Distinct().Select(raw => Keccak256.Hash(Hex.Decode(raw))))
        {
            var receipt = await Node.Web3.Eth.Transactions.GetTransactionReceipt.SendRequestAsync($"{hash}");
            total += (long)(receipt?.GasUsed.Value ?? 0);
        }

        return total;
    }
}
