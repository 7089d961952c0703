using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Tests.Support;
using static Waxseal.Primitives.Move;

namespace Waxseal.Client.Tests.Games;

/// <summary>A player with a sealed move does not give up before the deadline.</summary>
internal sealed class PersistenceTests : GamesTest
{
    [Test]
    public async Task Play_ThroughOddAnswersAndNoPatienceForOutages_Reveals()
    {
        var (proxy, seen) = (StartProxy(), new Sightings());
        var (_, bob, id) = await SeatAsync("duel");
        var alice = await ClientAsync("duel", Alice, proxy, options => options with { OutageTimeout = TimeSpan.Zero });
        var playing = alice.PlayToEndAsync(id, Paper, seen);
        await seen.UntilAsync(game => game.Creator.HasCommitted);
        Task[] faults =
        [
            proxy.On("eth_call", Faults.Result(null), times: 8),
            proxy.On("eth_call", Faults.Result("0x" + new string('0', 80)), times: 4),
            proxy.On("eth_call", Faults.Result("0x" + new string('0', 1024)), times: 2),
            proxy.On("eth_call", Faults.Result("0x" + new string('f', 1024)), times: 4),
            proxy.On("eth_getBlockByNumber", Faults.Result(new { number = "0x1" }), times: 4),
            proxy.On(_ => true, Faults.Status(403), times: 8),
        ];

        await bob.CommitAsync(id, Rock);
        await bob.RevealAsync(id);

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
        faults.ShouldAllBe(fault => fault.IsCompleted);
    }

    [Test]
    public async Task Play_WhenTheNodeStaysAway_GivesUpOnlyAfterEveryDeadline_AndCanBeResumed()
    {
        var (proxy, seen, clock) = (StartProxy(), new Sightings(), new SkippingClock());
        var (_, bob, id) = await SeatAsync("match");
        var alice = await ClientAsync(
            "match", Alice, proxy, options => options with { OutageTimeout = TimeSpan.Zero, TimeProvider = clock });
        var playing = alice.PlayToEndAsync(id, Paper, seen);
        await seen.UntilAsync(game => game.Creator.HasCommitted);
        var outage = proxy.On(_ => true, Faults.Status(502), times: 10);
        var longerOutage = proxy.On(_ => true, Faults.Status(502), times: 16);
        _ = proxy.On(_ => true, Faults.Status(502), times: int.MaxValue);

        // Bob could commit in the tenth minute, and the reveal would then be due in the twentieth.
        await Task.WhenAny(playing, outage);
        clock.Skip(TimeSpan.FromMinutes(19));
        (await Task.WhenAny(playing, longerOutage)).ShouldBe(longerOutage);
        clock.Skip(TimeSpan.FromHours(1));
        await Should.ThrowAsync<NodeUnreachableException>(playing);

        var resuming = new PlayerGames(await ConnectAsync(Alice)).ResumeAsync();
        await bob.PlayToEndAsync(id, Rock);
        (await resuming).Single().Result!.Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task Match_OnAVaultThatTurnsReadOnly_SealsItsNextTurn_AndOpensItAfterARestart()
    {
        using var disk = new SqliteVault(WaxsealHome.VaultIn(Home));
        var (alice, bob) = ((MatchClient)await ClientAsync("match", Alice), await ClientAsync("match", Bob));
        var id = await alice.CreateAsync(new MatchTerms(3, Stake), Paper, default);
        await JoinAsync(bob, id);
        await Task.WhenAll(alice.CommitAsync(id, Paper), bob.CommitAsync(id, Rock));
        await Task.WhenAll(alice.RevealAsync(id), bob.RevealAsync(id));
        ConnectionOptions ReadOnly(ConnectionOptions options) => options with { Vault = new ReadOnlyVault(disk) };

        await (await ClientAsync("match", Alice, adjust: ReadOnly)).CommitAsync(id, Paper);
        var resuming = new PlayerGames(await ConnectAsync(Alice, ReadOnly)).ResumeAsync();
        await bob.PlayToEndAsync(id, Rock);

        var result = (await resuming).Single().Result!;
        (result.Outcome, result.State.Creator.Score).ShouldBe((GameOutcome.Won, 2));
    }

    [Test]
    public async Task Play_WhenItsStrategyThrows_StopsAtOnce()
    {
        var (alice, _, id) = await SeatAsync("match");
        var asked = 0;

        await Should.ThrowAsync<InvalidOperationException>(
            alice.PlayToEndAsync(id, Strategy.From((_, _) => throw new InvalidOperationException($"{++asked}"))));

        asked.ShouldBe(1);
    }

    [Test]
    public async Task IdleGames_ShareTheirReads()
    {
        const int Games = 50;
        await OpenMatchesAsync(Alice, Games);
        var (proxy, seen) = (StartProxy(), new Sightings());
        var alice = await ClientAsync("match", Alice, proxy);
        using var stop = new CancellationTokenSource();
        var playing = Task.WhenAll(
            Enumerable.Range(0, Games).Select(id => alice.PlayToEndAsync(id, Rock, seen, stop.Token)));
        var started = new HashSet<long>();
        await seen.UntilAsync(game => started.Add(game.Id), times: Games);
        var before = proxy.Calls.Count(call => call.Method == "eth_call");

        await Node.MineAsync(1);
        await seen.UntilAsync(_ => true, times: 2 * Games);

        (proxy.Calls.Count(call => call.Method == "eth_call") - before).ShouldBeLessThan(Games / 2);
        proxy.Calls.Count(call => call.Method == "eth_getCode").ShouldBeLessThan(Games / 2);
        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(playing);
    }

    private sealed class ReadOnlyVault(IVault disk) : IVault
    {
        public Task<bool> TryWriteAsync(
            IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken) =>
            Task.FromException<bool>(new VaultException("The disk is read-only."));

        public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
            disk.FindAsync(key, cancellationToken);

        public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
            disk.ListAsync(range, cancellationToken);

        public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
            disk.LockAsync(name, cancellationToken);
    }
}
