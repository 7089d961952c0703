namespace Waxseal.PostgreSql.Tests;

/// <summary>Locks and writes over a network that fails.</summary>
[Parallelizable(ParallelScope.Children)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class LeaseTests : DatabaseTest
{
    private const string TakeOwnConnections = """
        SELECT bool_and(pg_terminate_backend(pid, 30000)) FROM pg_stat_activity
        WHERE datname = current_database() AND application_name = 'waxseal:'
        """;

    [Test]
    public async Task Holders_ThatAreIdle_KeepTheirLocks()
    {
        var database = Open(ShortLease);
        using var lease = await database.Vault.LeaseAsync("game", Token);
        await using var transaction = await (await database.Trails.OpenAsync(Loans, Token)).BeginAsync(Token);
        await transaction.AppendAsync([Row(0)], Token);

        await Task.Delay(ShortLease * 1.5);

        (await Open(ShortLease).Vault.TryLeaseAsync("game", Token)).ShouldBeNull();
        await lease.EnsureHeldAsync(Token);
        await transaction.CommitAsync(Token);
    }

    [Test]
    public async Task Holder_ThatIsCutOff_IsToldBeforeItsSuccessorStarts_AndItsWriteNeverLands()
    {
        var wire = Own(new Wire());
        var (holder, successor) = (Open(ShortLease, wire).Vault, Open(ShortLease).Vault);
        var lease = await holder.LeaseAsync("game", Token);

        wire.Partition();
        var late = AddAsync(holder, "late");
        using var taken = await successor.LeaseAsync("game", Token);

        lease.Lost.IsCancellationRequested.ShouldBeTrue();
        wire.Mend();
        await Should.ThrowAsync<VaultException>(() => late);
        (await successor.ListAsync(new(""), Token)).ShouldBeEmpty();
    }

    [Test]
    public async Task Holder_ThatLostItsLock_CannotWrite_UntilItLetsGo()
    {
        var vault = Open().Vault;
        var lease = await vault.LeaseAsync("game", Token);
        (await QueryAsync(TakeOwnConnections)).ShouldBe("t");

        // Unawares, and then knowingly.
        await Should.ThrowAsync<VaultException>(() => AddAsync(vault, "first"));
        await Should.ThrowAsync<VaultException>(() => AddAsync(vault, "second"));
        lease.Dispose();

        (await AddAsync(vault, "third")).ShouldBeTrue();
        (await vault.ListAsync(new(""), Token)).ShouldBe([new("third", "1")]);
    }

    [Test]
    public async Task Holder_ThatNeverLetsGo_DoesNotStopTheProcessForGood()
    {
        var vault = Open(ShortLease).Vault;
        using var lease = await vault.LeaseAsync("game", Token);
        await QueryAsync(TakeOwnConnections);
        await Should.ThrowAsync<LeaseLostException>(() => lease.EnsureHeldAsync(Token).AsTask());

        await Task.Delay(ShortLease);

        (await AddAsync(vault, "key")).ShouldBeTrue();
    }

    [Test]
    public async Task Holder_ThatFreezesInTheMiddleOfARequest_LosesItsLock()
    {
        var wire = Own(new Wire());
        var (holder, successor) = (Open(ShortLease, wire).Vault, Open(ShortLease).Vault);
        using var lease = await holder.LeaseAsync("game", Token);
        var stalled = wire.On("vault_write", Mishap.Stalled);
        var late = AddAsync(holder, "late", new string('v', 100));
        await stalled.WaitAsync(Token);

        using var taken = await successor.LeaseAsync("game", Token);

        await Should.ThrowAsync<VaultException>(() => late);
        (await successor.FindAsync("late", Token)).ShouldBeNull();
    }

    [TestCase(false)]
    [TestCase(true)]
    public async Task TrailWriter_ThatFallsSilent_LosesTheTrail_AndCommitsNothing(bool inMidRequest)
    {
        var wire = Own(new Wire());
        var storage = await Open(ShortLease, wire).Trails.OpenAsync(Loans, Token);
        var other = await Open(ShortLease).Trails.OpenAsync(Loans, Token);
        await using var loser = await storage.BeginAsync(Token);
        await loser.AppendAsync([Row(0, [9]), Row(1, [9])], Token);
        if (inMidRequest)
            _ = wire.On("COMMIT", Mishap.Stalled);
        else
            wire.Partition();
        var late = loser.CommitAsync(Token);

        await using (var winner = await other.BeginAsync(Token))
        {
            await winner.AppendAsync([Row(0, [7])], Token);
            await winner.CommitAsync(Token);
        }

        wire.Mend();
        await Should.ThrowAsync<LeaseLostException>(() => late);
        (await other.ReadAsync(0, 9, Token)).ShouldHaveSingleItem().Content.ShouldBe([7]);
    }

    [TestCase(false)]
    [TestCase(true)]
    public async Task Write_WhoseAnswerIsLost_SaysWhatHappened(bool holdsLock)
    {
        var wire = Own(new Wire());
        var vault = Open(via: wire).Vault;
        using var lease = holdsLock ? await vault.LeaseAsync("game", Token) : null;
        var lost = wire.On("vault_write($1", Mishap.AnswerLost);

        (await AddAsync(vault, "key")).ShouldBeTrue();

        lost.IsCompleted.ShouldBeTrue();
        (await vault.ListAsync(new(""), Token)).ShouldBe([new("key", "1")]);
    }

    [Test]
    public async Task Write_ThatLostARaceAndItsAnswer_StillSaysSo()
    {
        var wire = Own(new Wire());
        var vault = Open(via: wire).Vault;
        await AddAsync(vault, "key");
        var lost = wire.On("vault_write($1", Mishap.AnswerLost);

        (await AddAsync(vault, "key")).ShouldBeFalse();

        lost.IsCompleted.ShouldBeTrue();
    }

    [Test]
    public async Task Write_ThatArrivesAfterItsRepeat_ChangesNothing()
    {
        var wire = Own(new Wire());
        var vault = Open(via: wire).Vault;
        _ = wire.On("vault_write($1", Mishap.Delayed);
        (await AddAsync(vault, "key")).ShouldBeTrue();
        await vault.TryWriteAsync([], ["key"], Token);

        await wire.DeliverAsync().WaitAsync(Token);

        (await vault.FindAsync("key", Token)).ShouldBeNull();
    }

    [Test]
    public async Task Waiter_GetsItsTurn_FromAProcessThatAlwaysWantsTheLock()
    {
        var (busy, other) = (Open().Vault, Open().Vault);
        var held = await busy.LeaseAsync("nonces", Token);
        var waiting = other.LeaseAsync("nonces", Token);
        while (await QueryAsync(CountLocks) != "2")
            Token.ThrowIfCancellationRequested();
        var again = busy.LeaseAsync("nonces", Token);

        held.Dispose();

        (await Task.WhenAny(waiting, again)).ShouldBe(waiting);
        (await waiting).Dispose();
        (await again).Dispose();
    }

    [Test]
    public async Task ThousandLocks_TakeOneConnection_AndLeaveNothingBehind()
    {
        var vault = Open().Vault;

        var leases = await Task.WhenAll(Enumerable.Range(0, 1000).Select(n => vault.LeaseAsync($"game/{n}", Token)));

        (await QueryAsync(CountLocks.Replace("count(*)", "count(*), count(DISTINCT pid)"))).ShouldBe("1000|1");
        Array.ForEach(leases, lease => lease.Dispose());
        while (await QueryAsync(CountLocks) != "0")
            Token.ThrowIfCancellationRequested();
    }

    private static string CountLocks => """
        SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'
            AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
        """;
}
