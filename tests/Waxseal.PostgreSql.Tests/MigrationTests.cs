using System.Text.RegularExpressions;
using Npgsql;
using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.PostgreSql.Tests;

public sealed partial class MigrationTests : DatabaseTest
{
    [Test]
    public async Task Instances_ThatStartTogether_MigrateOnce()
    {
        var instances = Enumerable.Range(0, 6).Select(_ => Open()).ToList();

        await Task.WhenAll(instances.Select((each, n) => Task.Run(() => AddAsync(each.Vault, $"{n}"))));

        (await QueryAsync("SELECT count(*) FROM waxseal.migrations")).ShouldBe($"{Migrations.All.Count}");
        (await instances[0].Vault.ListAsync(new(""), Token)).Count.ShouldBe(6);
    }

    [Test]
    public async Task Migrations_AreAppliedAllOrNone_AndKeepTheData()
    {
        await AddAsync(Open().Vault, "key");
        var before = await DumpAsync(ConnectionString);
        await using var connection = new NpgsqlConnection($"{ConnectionString};Pooling=false");
        await connection.OpenAsync(Token);
        string[] next = [.. Migrations.All, "ALTER TABLE waxseal.vault ADD note text DEFAULT 'new'"];

        await Should.ThrowAsync<PostgresException>(
            () => Migrator.ApplyAsync(connection, [.. next, "SELECT 1 / 0"], Token));
        (await DumpAsync(ConnectionString)).ShouldBe(before);
        await Migrator.ApplyAsync(connection, next, Token);

        (await QueryAsync("SELECT encode(key, 'escape'), note FROM waxseal.vault")).ShouldBe("key|new");
    }

    [Test]
    public async Task NewerSchema_IsRejectedUntouched()
    {
        await AddAsync(Open().Vault, "key");
        await QueryAsync("INSERT INTO waxseal.migrations VALUES (99)");
        var (before, database) = (await DumpAsync(ConnectionString), Open());

        Exception[] errors =
        [
            await Should.ThrowAsync<VaultException>(() => database.MigrateAsync(Token)),
            await Should.ThrowAsync<VaultException>(() => AddAsync(database.Vault, "other")),
            await Should.ThrowAsync<VaultException>(() => database.Vault.LeaseAsync("game", Token)),
            await Should.ThrowAsync<TrailException>(() => database.Trails.OpenAsync(Loans, Token)),
        ];

        errors.ShouldAllBe(error => error.Message.Contains("version 99") && error.Message.Contains("newer Waxseal"));
        (await DumpAsync(ConnectionString)).ShouldBe(before);
    }

    /// <summary>The dump is of release 1.1.0, and never changes. Its anchors' roots were read from a chain.</summary>
    [Test]
    public async Task Version1_OpensWhole_AndEndsUpWithTheSchemaOfANewDatabase()
    {
        await QueryAsync(await File.ReadAllTextAsync(Repository.PathOf("tests/compatibility/1.1.0/postgresql.sql")));
        var database = Open();

        (await database.Vault.FindAsync("notes/é\0", Token)).ShouldBe("kept\0as it is");
        (await database.Vault.ListAsync(new(""), Token)).ShouldContain(entry => entry.Key.Contains("/moves/"));
        (await database.GameIndexes.FindAsync("chain", ["head"], Token)).ShouldBe([new("head", "7")]);
        var trails = await database.Trails.ListAsync(null, Token);
        trails.Select(trail => trail.Name).ShouldBe(["plain", "encrypted"], ignoreOrder: true);
        foreach (var trail in trails)
        {
            var storage = await database.Trails.OpenAsync(trail, Token);
            var entries = await storage.ReadAsync(0, 9, Token);
            entries.Select(entry => entry.Content is not null).ShouldBe([true, false, true, false]);
            (await storage.FindAsync([entries[0].Leaf.IdHash], Token)).Select(entry => entry.Index).ShouldBe([0, 2]);
            (await storage.ListAnchorsAsync(0, 9, Token)).ShouldHaveSingleItem().Root
                .ShouldBe(Sha256.MerkleRoot(entries.Select(entry => entry.Leaf.ToArray())));
            await using var transaction = await storage.BeginAsync(Token);
            (transaction.KeyCheck is null).ShouldBe(trail.Name == "plain");
        }

        // An export decrypts each entry, and checks it against its leaf.
        var (file, key) = (Own(new TempFolder()).PathOf("backup.json"), new VaultKey(new byte[32]));
        (await TrailBackup.ExportAsync(database.Trails, file, new() { Key = key }, Token)).Entries.ShouldBe(8);
        (await AddAsync(database.Vault, "new")).ShouldBeTrue();
        (await (await database.Trails.OpenAsync(Loans, Token)).CountAsync(Token)).ShouldBe(0);
        var fresh = await SharedCluster.NewDatabaseAsync();
        await Own(new PostgreSqlDatabase(fresh)).MigrateAsync(Token);
        (await DumpAsync(ConnectionString, "--schema-only")).ShouldBe(await DumpAsync(fresh, "--schema-only"));
    }

    // Newer versions of pg_dump put a random key on two lines.
    private static async Task<string> DumpAsync(string connectionString, params string[] options) =>
        Restriction().Replace(await SharedCluster.Server.DumpAsync(connectionString, options), "");

    [GeneratedRegex(@"^\\(un)?restrict .*$", RegexOptions.Multiline)]
    private static partial Regex Restriction();
}
