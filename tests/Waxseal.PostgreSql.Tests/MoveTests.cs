using System.Security.Cryptography;
using Waxseal.Client;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.PostgreSql.Tests;

/// <summary>A home with a sealed move and two trails goes to PostgreSQL, where another machine carries on.</summary>
public sealed class MoveTests : DeployedChainTest
{
    private static readonly VaultKey Key = new(new byte[32]);

    private string _connectionString = "";
    private PostgreSqlDatabase _database = null!;

    protected override DeployOptions Deployment => new() { Only = ["DuelManager", "DecisionTrail"] };

    [SetUp]
    public async Task OpenAsync() =>
        _database = new PostgreSqlDatabase(_connectionString = await SharedCluster.NewDatabaseAsync());

    [TearDown]
    public async Task CloseAsync() => await _database.DisposeAsync();

    [TestCase(false)]
    [TestCase(true)]
    public async Task AnotherMachine_RevealsAndAnchors_WhatTheHomeHeld(bool isEncrypted)
    {
        var key = isEncrypted ? Key : null;
        var (duel, receipt) = await FillHomeAsync(key);
        var before = HashHome();

        var moved = await _database.MoveFromSqliteAsync(Home, key);

        (moved.Trails, moved.TrailEntries).ShouldBe((2, 5003 + 1));
        HashHome().ShouldBe(before);
        (await SharedCluster.Server.DumpAsync(_connectionString)).Contains(Convert.ToHexStringLower("APPROVE"u8))
            .ShouldBe(!isEncrypted);
        using var elsewhere = new TempFolder();
        var connection = await ConnectAsync(
            Alice, options => options with { Home = elsewhere.Path, Vault = _database.Vault, VaultKey = key });
        var bob = new DuelClient(await ConnectAsync(Bob, options => options with { Home = elsewhere.Path }));
        var bobPlays = bob.PlayToEndAsync(duel, Move.Rock);
        (await new PlayerGames(connection).ResumeAsync()).Single().Result!.Outcome.ShouldBe(GameOutcome.Won);
        await bobPlays;
        var loans = await Own(new TrailClient(connection, _database.Trails)).OpenAsync("loans");
        (await loans.GetReceiptAsync("4999")).ToJson().ShouldBe(receipt);
        (await Should.ThrowAsync<TrailException>(() => loans.AddAsync(Entry("7")))).Problem
            .ShouldBe(TrailProblem.Erased);
        await loans.AddAsync(Entry("new"));
        (await loans.AnchorAsync()).Anchor!.Size.ShouldBe(5004);
    }

    [TestCase("vault", "false")]
    [TestCase("trail_entries", "position < 3000")]
    [TestCase("trail_entries", "trail = 1")]
    public async Task Move_ThatWasInterrupted_IsFinishedByTheNext(string table, string passes)
    {
        await FillHomeAsync(null);
        await _database.MigrateAsync();
        await QueryAsync($"ALTER TABLE waxseal.{table} ADD CONSTRAINT fault CHECK ({passes})");
        await Should.ThrowAsync<WaxsealException>(() => _database.MoveFromSqliteAsync(Home));
        await QueryAsync($"ALTER TABLE waxseal.{table} DROP CONSTRAINT fault");
        if (table != "vault")
            (await Should.ThrowAsync<VaultException>(() => _database.MigrateAsync())).Message.ShouldContain("finished");

        await _database.MoveFromSqliteAsync(Home);
        await _database.MigrateAsync();

        (await QueryAsync("SELECT count(*) FROM waxseal.trail_entries GROUP BY trail ORDER BY 1")).ShouldBe("1\n5003");
        using var vault = new SqliteVault(WaxsealHome.VaultIn(Home));
        (await _database.Vault.ListAsync(new(""))).SkipLast(1).ShouldBe(await vault.ListAsync(new("")));
    }

    [Test]
    public async Task SecondMove_BringsBackNothing_AndRejectsAHomeThatHasChanged()
    {
        await FillHomeAsync(null);
        await _database.MoveFromSqliteAsync(Home);
        var connection = await ConnectAsync(Alice, options => options with { Vault = _database.Vault });
        await connection.Folder("open").ClearAsync();
        await (await Own(new TrailClient(connection, _database.Trails)).OpenAsync("loans")).EraseAsync("8");

        (await _database.MoveFromSqliteAsync(Home)).ShouldBe(new(0, 0, 0));

        (await connection.Games.ListAsync()).ShouldBeEmpty();
        (await QueryAsync("SELECT count(content) FROM waxseal.trail_entries WHERE position = 8")).ShouldBe("0");
        var atHome = await ConnectAsync(Alice);
        await (await Own(new TrailClient(atHome)).OpenAsync("loans")).AddAsync(Entry("a fork"));
        (await Should.ThrowAsync<TrailException>(() => _database.MoveFromSqliteAsync(Home))).Message
            .ShouldContain("'loans'");
        await atHome.Folder("notes").TryAddAsync("later", 1);
        (await Should.ThrowAsync<VaultException>(() => _database.MoveFromSqliteAsync(Home))).Message
            .ShouldContain("Nothing was changed");
    }

    [Test]
    public async Task Move_WithoutTheKey_OrAHome_OrIntoAVaultInUse_CopiesNothing()
    {
        await FillHomeAsync(Key);
        await new EncryptedVault(_database.Vault, Key).TryWriteAsync([new("own", "1")], []);

        await Should.ThrowAsync<VaultKeyException>(() => _database.MoveFromSqliteAsync(Home));
        await Should.ThrowAsync<FileNotFoundException>(() => _database.MoveFromSqliteAsync(Path.Combine(Home, "no")));
        await Should.ThrowAsync<VaultException>(() => _database.MoveFromSqliteAsync(Home, Key));

        (await new EncryptedVault(_database.Vault, Key).ListAsync(new(""))).ShouldBe([new("own", "1")]);
        (await _database.Trails.ListAsync()).ShouldBeEmpty();
    }

    private static TrailEntry Entry(string id, string output = "APPROVE") =>
        new(id, new Dictionary<string, string> { ["output"] = output });

    private Task<string> QueryAsync(string sql) => SharedCluster.Server.QueryAsync(_connectionString, sql);

    private string[] HashHome() =>
    [
        .. Directory.GetFiles(Home, "*.db", SearchOption.AllDirectories).Order()
            .Select(file => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))),
    ];

    private async Task<(long Duel, string Receipt)> FillHomeAsync(VaultKey? key)
    {
        await using var alice = await WaxsealConnection.OpenAsync(
            Node.Url, PrivateKey.Parse(Alice.PrivateKey), TestOptions() with { VaultKey = key });
        using var other = new TempFolder();
        await using var bob = await WaxsealConnection.OpenAsync(
            Node.Url, PrivateKey.Parse(Bob.PrivateKey), TestOptions() with { Home = other.Path });
        var duel = await new DuelClient(alice).CreateAsync(bob.Player, 1000);
        await new DuelClient(bob).AcceptAsync(duel);
        await new DuelClient(alice).CommitAsync(duel, Move.Paper);

        await using var trails = new TrailClient(alice);
        await (await trails.CreateAsync("small")).AddAsync(Entry("only"));
        var loans = await trails.CreateAsync("loans");
        await loans.AddAllAsync(Enumerable.Range(0, 5000).Select(n => Entry($"{n}")).ToAsyncEnumerable());
        await loans.AmendAsync(Entry("3", "DENY"));
        await loans.EraseAsync("7");
        await loans.AnchorAsync();
        await loans.AddAsync(Entry("unanchored"));
        return (duel, (await loans.GetReceiptAsync("4999")).ToJson());
    }
}
