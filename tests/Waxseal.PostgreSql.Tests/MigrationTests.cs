using System.Text.RegularExpressions;
using Npgsql;
using Waxseal.Client.Trails;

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
            () => Migrations.ApplyAsync(connection, [.. next, "SELECT 1 / 0"], Token));
        (await DumpAsync(ConnectionString)).ShouldBe(before);
        await Migrations.ApplyAsync(connection, next, Token);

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

    // Newer versions of pg_dump put a random key on two lines.
    private static async Task<string> DumpAsync(string connectionString, params string[] options) =>
        Restriction().Replace(await SharedCluster.Server.DumpAsync(connectionString, options), "");

    [GeneratedRegex(@"^\\(un)?restrict .*$", RegexOptions.Multiline)]
    private static partial Regex Restriction();
}
