namespace Waxseal.PostgreSql.Tests;

/// <summary>One server for every test that does not stop it.</summary>
[SetUpFixture]
public sealed class SharedCluster
{
    public static PostgresCluster Server { get; private set; } = null!;

    /// <returns>The connection string of a new, empty database.</returns>
    public static Task<string> NewDatabaseAsync() => Server.CreateDatabaseAsync();

    [OneTimeSetUp]
    public async Task StartAsync() => Server = await PostgresCluster.StartAsync();

    [OneTimeTearDown]
    public async Task StopAsync() => await Server.DisposeAsync();
}
