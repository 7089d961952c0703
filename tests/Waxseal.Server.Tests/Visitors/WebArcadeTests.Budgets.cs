using Waxseal.Client.Vault;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Visitors;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Visitors;

internal sealed partial class WebArcadeTests
{
    [Test]
    public async Task DailyBudget_AskedOfTwoInstancesAtOnce_AdmitsExactlyWhatFits()
    {
        // Room to reserve three accounts. Nothing is mined meanwhile, so no reservation comes back.
        (_variables["WAXSEAL_DAILY_GAS"], _variables["WAXSEAL_VISITOR_GAS"]) = ("2000000", "2000000");
        var first = await ServeAsync();
        var second = await ServeAsync(beside: first);
        var gate = new TaskCompletionSource();
        _ = _proxy.On(call => call.IsSend, async call => await await gate.Task.ContinueWith(
            _ => call.ForwardAsync(), TaskScheduler.Default));
        Guest[] guests = [.. Enumerable.Range(0, 12).Select(index => new Guest(index % 2 == 0 ? first : second))];

        var refusals = await Task.WhenAll(guests.Select(guest => Task.Run(() => guest.TryStartAsync())));
        gate.SetResult();

        refusals.Count(each => each is null).ShouldBe(3);
        refusals.OfType<Refusal>().ShouldAllBe(each => each.Kind == RefusalKind.OverBudget);
        var views = await Task.WhenAll(guests.Select(guest => guest.IdleAsync()));
        views.Count(view => view.Player is not null).ShouldBe(3);
        _proxy.RawTransactions.Distinct().Count().ShouldBe(3);
        (await new Guest(second).SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    [Test]
    [Category("Services")]
    public async Task Instances_OnPostgreSql_ShareBudgetsAndMatches()
    {
        var cluster = Own(await PostgresCluster.StartAsync());
        _variables["WAXSEAL_POSTGRES"] = await cluster.CreateDatabaseAsync();
        _variables["WAXSEAL_VAULT_KEY"] = new string('7', 64);
        _variables["WAXSEAL_NEW_VISITORS"] = "2";
        TestServer[] servers = [await ServeAsync(), await ServeAsync()];
        Guest[] guests = [.. Enumerable.Range(0, 12).Select(index => new Guest(servers[index % 2]))];
        var refusals = await Task.WhenAll(guests.Select(guest => Task.Run(() => guest.TryStartAsync())));
        Guest[] admitted = [.. guests.Where((_, index) => refusals[index] is null)];
        admitted.Length.ShouldBe(2);
        var (alice, bob) = (admitted[0] with { Server = servers[0] }, admitted[1] with { Server = servers[1] });
        await Task.WhenAll(alice.IdleAsync(), bob.IdleAsync());

        await bob.JoinAsync(await alice.ChallengeAsync(Move.Rock));
        await alice.AtAsync(MatchStep.WaitingForSeal);
        await bob.AtAsync(MatchStep.YourMove);
        await servers[0].StopAsync();
        await bob.SealAsync(Move.Scissors);

        alice = alice with { Server = servers[1] };
        (await alice.IdleAsync()).Match!.Result.ShouldBe(MatchResult.Won);
        (await alice.SpentAsync() + await bob.SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    [Test]
    public async Task VisitorBudget_SurvivesARestart_BindsNobodyElse_AndRenewsAtMidnight()
    {
        _variables["WAXSEAL_VISITOR_GAS"] = "2200000";
        var server = await ServeAsync();
        var (alice, bob) = await PairAsync(server);
        var before = (await alice.PlayHouseAsync()).Budget;
        before.CanPlay.ShouldBeFalse();

        await server.RestartAsync();

        (await alice.ViewAsync()).Budget.ShouldBe(before);
        (await alice.TryHouseAsync())!.Kind.ShouldBe(RefusalKind.OverBudget);
        (await bob.PlayHouseAsync()).Match.ShouldNotBeNull();
        _clock.Skip(before.RenewsAt - _clock.GetUtcNow());
        (await alice.ViewAsync()).Budget.GasLeft.ShouldBe(2_200_000);

        _clock.Skip(TimeSpan.FromDays(2));
        await alice.PlayHouseAsync();
        var days = (await server.ConnectionAsync()).Folder("server", "days");
        (await days.Vault.ListAsync(new VaultRange(days.KeyOf("")))).Count.ShouldBe(3, "Only today's counts stay.");
    }

    [Test]
    public async Task Budget_CountsATransactionThatReverted()
    {
        var (alice, bob) = await PairAsync(await ServeAsync());
        var id = await alice.ChallengeAsync();
        var before = await bob.SpentAsync();
        _ = _proxy.On(call => call.IsSend && call.Carries<JoinFunction>(), async call =>
        {
            await Node.AdvanceTimeAsync(PastAPhase);
            return await call.ForwardAsync();
        });

        await bob.JoinAsync(id, Move.Rock);

        var view = await bob.IdleAsync();
        (view.Match, view.Error is null).ShouldBe((null, false));
        (await bob.SpentAsync()).ShouldBeGreaterThan(before + 21_000);
        (await alice.SpentAsync() + await bob.SpentAsync()).ShouldBe(await GasPaidAsync());
    }

    [Test]
    public async Task Visitors_FromOneAddress_ShareATenthOfTheDay_OnLaterDaysToo()
    {
        (_variables["WAXSEAL_DAILY_GAS"], _variables["WAXSEAL_VISITOR_GAS"]) = ("30000000", "3000000");
        var server = await ServeAsync();
        var (alice, bob) = await PairAsync(server);
        var stranger = new Guest(server);
        (await stranger.TryStartAsync("192.0.2.1")).ShouldBeNull();
        await stranger.IdleAsync();
        _clock.Skip(TimeSpan.FromDays(1));

        await alice.ChallengeAsync();

        (await bob.TryHouseAsync()).ShouldNotBeNull().Message.ShouldContain("from your address");
        (await stranger.TryHouseAsync()).ShouldBeNull();
    }

    [Test]
    public async Task NewVisitors_WhoseAccountsCannotBePaidFor_AreStillBoundedByTheDay()
    {
        _variables["WAXSEAL_DAILY_GAS"] = "600000";
        var server = await ServeAsync();
        _ = _proxy.On(call => call.IsSend, Faults.Error(-32000, "insufficient funds for gas"), int.MaxValue);

        for (var host = 1; host <= 6; host++)
        {
            var guest = new Guest(server);
            (await guest.TryStartAsync($"192.0.2.{host}")).ShouldBeNull();
            (await guest.IdleAsync()).Player.ShouldBeNull();
        }

        (await new Guest(server).TryStartAsync("192.0.2.7")).ShouldNotBeNull().Kind.ShouldBe(RefusalKind.OverBudget);
    }

    [Test]
    public async Task NewVisitors_AreLimitedForEachAddress_AndForEachIPv6Network()
    {
        _variables["WAXSEAL_NEW_VISITORS"] = "1";
        var server = await ServeAsync();

        List<bool> admitted = [];
        foreach (var from in new[] { "192.0.2.1", "::ffff:192.0.2.1", "192.0.2.2", "2001:db8::1", "2001:db8::2" })
            admitted.Add(await new Guest(server).TryStartAsync(from) is null);

        admitted.ShouldBe([true, false, true, true, false]);
    }
}
