using System.Collections.Concurrent;
using Waxseal.Client.Trails;

namespace Waxseal.PostgreSql.Tests;

/// <summary>The suites that SQLite passes, with losses, in a database whose collation is not ordinal.</summary>
public sealed class ConformanceTests
{
    private readonly ConcurrentDictionary<object, (PostgreSqlDatabase Database, string Name)> _handles = [];
    private string _connectionString = null!;

    [OneTimeSetUp]
    public async Task CreateAsync() => _connectionString = await SharedCluster.Server.CreateDatabaseAsync(
        "TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'en-US'");

    [TearDown]
    public async Task CloseAsync()
    {
        foreach (var (database, _) in _handles.Values)
            await database.DisposeAsync();
        _handles.Clear();
    }

    [TestCaseSource(typeof(VaultConformance), nameof(VaultConformance.Checks))]
    public Task Vault_Conforms(string check) =>
        new VaultConformance(() => OpenAsync(database => database.Vault)) { BreakLocks = CutAsync }.RunAsync(check);

    [TestCaseSource(typeof(VaultConformance), nameof(VaultConformance.Checks))]
    public async Task EncryptedVault_Conforms(string check)
    {
        await using (var first = new PostgreSqlDatabase(_connectionString))
            await first.MigrateAsync();
        var key = VaultKey.Parse(new string('7', 64));
        var suite = new VaultConformance(() => OpenAsync<IVault>(database => new EncryptedVault(database.Vault, key)))
        {
            BreakLocks = CutAsync,
        };

        await SharedCluster.Server.QueryAsync(_connectionString, "DELETE FROM waxseal.vault");
        await suite.RunAsync(check);
    }

    [TestCaseSource(typeof(TrailStoreConformance), nameof(TrailStoreConformance.Checks))]
    public Task TrailStore_Conforms(string check) =>
        new TrailStoreConformance(() => OpenAsync(database => database.Trails)) { BreakLeases = CutAsync }
            .RunAsync(check);

    private Task<T> OpenAsync<T>(Func<PostgreSqlDatabase, T> store)
        where T : notnull
    {
        var name = $"{Guid.NewGuid():N}";
        var database = new PostgreSqlDatabase($"{_connectionString};Application Name={name}");
        var handle = store(database);
        _handles[handle] = (database, name);
        return Task.FromResult(handle);
    }

    private async Task CutAsync(object handle) => (await SharedCluster.Server.QueryAsync(
        _connectionString,
        $"""
        SELECT bool_and(pg_terminate_backend(pid, 30000)) FROM pg_stat_activity
        WHERE application_name = 'waxseal:{_handles[handle].Name}'
        """)).ShouldBe("t");
}
