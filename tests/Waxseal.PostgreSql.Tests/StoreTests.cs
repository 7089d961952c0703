using System.Text;
using Waxseal.Client.Trails;

namespace Waxseal.PostgreSql.Tests;

/// <summary>What the conformance suites do not ask, and PostgreSQL could get wrong.</summary>
public sealed class StoreTests : DatabaseTest
{
    [Test]
    public async Task Text_WithNulAndAnyScript_IsKept_InADatabaseThatIsNotUnicode()
    {
        var latin = await SharedCluster.Server.CreateDatabaseAsync("TEMPLATE template0 ENCODING 'LATIN1'");
        await using var database = new PostgreSqlDatabase(latin);
        VaultEntry[] entries = [new("a", "\0"), new("a\0", "x\0y"), new("a\0\0", "封"), new("a\U0010FFFF", "🙂")];

        await database.Vault.TryWriteAsync(entries, [], Token);
        await database.Trails.OpenAsync(Loans with { Name = "封蝋" }, Token);

        (await database.Vault.ListAsync(new("a"), Token)).ShouldBe(entries);
        (await database.Vault.ListAsync(new("a", After: "a"), Token)).ShouldBe(entries[1..]);
        (await database.Vault.TryLeaseAsync("a\0封", Token)).ShouldNotBeNull().Dispose();
        (await database.Trails.ListAsync("封蝋", Token)).ShouldHaveSingleItem();
        (await database.Trails.ListAsync("\0", Token)).ShouldBeEmpty();
    }

    [Test]
    public async Task Keys_UpToTheLimit_AreKept_AndLongerOnesRejected()
    {
        var vault = Open().Vault;
        var key = new string(new Random(1).GetItems([.. Enumerable.Range(1, 127).Select(n => (char)n)], 2600));

        (await AddAsync(vault, key)).ShouldBeTrue();

        (await Should.ThrowAsync<VaultException>(() => AddAsync(vault, key + "x"))).Message.ShouldContain("2600 bytes");
    }

    [Test]
    public async Task Replacements_ThatRaceInAnyOrder_AllSucceed_AsInSqlite()
    {
        await QueryAsync("""
            DO $$ BEGIN
                EXECUTE format(
                    'ALTER DATABASE %I SET default_transaction_isolation = serializable', current_database());
            END $$
            """);
        IVault[] vaults = [Open().Vault, Open().Vault];

        var results = await Task.WhenAll(Enumerable.Range(0, 60).Select(n =>
        {
            string[] keys = n % 3 == 0 ? ["a", "b", "c"] : ["c", "b", "a"];
            return vaults[n % 2].TryWriteAsync([.. keys.Select(key => new VaultEntry(key, $"{n}"))], keys, Token);
        }));

        results.ShouldAllBe(isWritten => isWritten);
        (await vaults[0].ListAsync(new(""), Token)).DistinctBy(entry => entry.Value).ShouldHaveSingleItem();
    }

    [TestCase("off", "on")]
    [TestCase("remote_apply", "remote_apply")]
    public async Task Commits_AreSynchronous_WhateverIsConfigured(string configured, string used)
    {
        await using var database =
            new PostgreSqlDatabase($"{ConnectionString};Options=-c synchronous_commit={configured}");
        await database.MigrateAsync(Token);
        await QueryAsync("ALTER TABLE waxseal.vault ADD mode text DEFAULT current_setting('synchronous_commit')");

        await AddAsync(database.Vault, "key");

        (await QueryAsync("SELECT mode FROM waxseal.vault")).ShouldBe(used);
    }

    [Test]
    public async Task Page_EndsAfter16MiB()
    {
        var storage = await Open().Trails.OpenAsync(Loans, Token);
        await AppendAsync(storage, [.. Enumerable.Range(0, 4).Select(n => Row(n, [1, .. new byte[9 << 20]]))]);

        (await storage.ReadAsync(1, 100, Token)).Select(entry => entry.Index).ShouldBe([1, 2]);
    }

    [Test]
    public async Task Lookups_InATableThatHasJustGrown_ReadOnlyWhatTheyFind()
    {
        await using (var database = new PostgreSqlDatabase(ConnectionString))
        {
            var storage = await database.Trails.OpenAsync(Loans, Token);
            await QueryAsync("ALTER TABLE waxseal.trail_entries SET (autovacuum_enabled = false)");
            await AppendAsync(storage, [.. Enumerable.Range(0, 20_000).Select(n => Row(n))]);

            var ids = Enumerable.Range(19_900, 300).Select(n => Row(n).Leaf.IdHash).ToList();
            (await storage.FindAsync(ids, Token)).Count.ShouldBe(100);
            (await storage.ReadNodesAsync([5, 19_999], Token)).Count.ShouldBe(2);
            (await storage.ReadAsync(10_000, 10, Token)).Count.ShouldBe(10);
            (await storage.CountAsync(Token)).ShouldBe(20_000);
        }

        // A connection reports its counts when it closes.
        const string Others = "SELECT count(*) - 1 FROM pg_stat_activity WHERE datname = current_database()";
        while (await QueryAsync(Others) != "0")
            Token.ThrowIfCancellationRequested();
        var read = await QueryAsync(
            "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_user_tables WHERE relname = 'trail_entries'");
        int.Parse(read, null).ShouldBeInRange(112, 200);
    }

    [Test]
    public async Task Transaction_AfterAFailedStatement_DoesNotClaimToCommit()
    {
        var storage = await Open().Trails.OpenAsync(Loans, Token);
        await using var transaction = await storage.BeginAsync(Token);
        await transaction.AppendAsync([Row(0), Row(0)], Token);
        await Should.ThrowAsync<TrailException>(() => transaction.ReadAsync(0, 1, Token));

        await Should.ThrowAsync<TrailException>(() => transaction.CommitAsync(Token));
    }

    [Test]
    public async Task ErasedContent_LeavesQueriesAndDumps_AndTheFilesAfterAVacuumFull()
    {
        var (storage, secret) = (await Open().Trails.OpenAsync(Loans, Token), "an-applicant's-name"u8.ToArray());
        await AppendAsync(storage, [Row(0, secret), Row(1, secret), Row(2)]);
        await QueryAsync("ANALYZE");
        (await IsInFileAsync()).ShouldBeTrue();

        await using (var erasing = await storage.BeginAsync(Token))
        {
            await erasing.ReplaceContentsAsync(new Dictionary<long, byte[]?> { [0] = null, [1] = null }, Token);
            await erasing.CommitAsync(Token);
        }

        await storage.ScrubAsync(Token);

        var visible = await SharedCluster.Server.DumpAsync(ConnectionString)
            + await QueryAsync("SELECT * FROM pg_stats WHERE schemaname = 'waxseal'");
        visible.ShouldNotContain(Convert.ToHexStringLower(secret));
        await QueryAsync("VACUUM FULL waxseal.trail_entries");
        (await IsInFileAsync()).ShouldBeFalse();

        async Task<bool> IsInFileAsync()
        {
            var file = await QueryAsync("CHECKPOINT; SELECT pg_relation_filepath('waxseal.trail_entries')");
            return (await File.ReadAllBytesAsync(Path.Combine(SharedCluster.Server.DataFolder, file), Token))
                .AsSpan().IndexOf(secret) >= 0;
        }
    }

    [Test]
    public async Task Vault_IsConvertedToEncrypted_AndThenNeedsItsKey()
    {
        var (store, key) = (Open().Vault, new VaultKey(new byte[32]));
        await AddAsync(store, "move", "rock-and-its-salt");

        (await new EncryptedVault(store, key).ConvertAsync(Token)).ShouldBe(1);

        (await new EncryptedVault(Open().Vault, key).FindAsync("move", Token)).ShouldBe("rock-and-its-salt");
        (await SharedCluster.Server.DumpAsync(ConnectionString))
            .ShouldNotContain(Convert.ToHexStringLower(Encoding.UTF8.GetBytes("rock-and-its-salt")));
        var wrong = new EncryptedVault(store, VaultKey.Parse(new string('1', 64)));
        await Should.ThrowAsync<VaultKeyException>(() => wrong.FindAsync("move", Token));
    }

    [Test]
    public async Task Stores_KeepWhatWasCommitted_AndWorkAgain_AfterTheServerIsKilled()
    {
        await using var server = await PostgresCluster.StartAsync();
        await using var database = new PostgreSqlDatabase(
            await server.CreateDatabaseAsync() + ";Options=-c synchronous_commit=off");
        var storage = await database.Trails.OpenAsync(Loans, Token);
        var lease = await database.Vault.LeaseAsync("game", Token);
        await AddAsync(database.Vault, "before");
        await AppendAsync(storage, [Row(0)]);

        await server.KillAsync();
        await Task.Delay(Timeout.Infinite, lease.Lost).WaitAsync(Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lease.Lost.IsCancellationRequested.ShouldBeTrue();
        lease.Dispose();
        await Should.ThrowAsync<VaultException>(() => database.Vault.FindAsync("before", Token));
        await Should.ThrowAsync<VaultException>(() => database.Vault.TryLeaseAsync("game", Token));
        (await Should.ThrowAsync<TrailException>(() => storage.BeginAsync(Token))).Problem
            .ShouldBe(TrailProblem.Storage);
        await server.RestartAsync();
        (await database.Vault.FindAsync("before", Token)).ShouldBe("1");

        // This time the pool is left with dead connections, and no call may fail.
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => storage.CountAsync(Token)));
        await server.RestartAsync();
        (await AddAsync(database.Vault, "after")).ShouldBeTrue();
        await AppendAsync(storage, [Row(1)]);
        using var again = await database.Vault.LeaseAsync("game", Token);
        (await storage.CountAsync(Token)).ShouldBe(2);
    }

    private async Task AppendAsync(ITrailStorage storage, StoredEntry[] rows)
    {
        await using var transaction = await storage.BeginAsync(Token);
        await transaction.AppendAsync(rows, Token);
        await transaction.CommitAsync(Token);
    }
}
