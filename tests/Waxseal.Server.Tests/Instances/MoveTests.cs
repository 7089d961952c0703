using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Waxseal.Server.Tests.Support;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Instances;

[Category("Services")]
internal sealed class MoveTests
{
    [Test]
    public async Task Server_MovedFromSqlite_KeepsItsTrailsAndTheVisitorsKey()
    {
        await using var postgres = await PostgresCluster.StartAsync();
        await using var server = new TestServer();
        await server.StartAsync();
        (await server.Api.PutAsync("/v1/trails/loans", null)).EnsureSuccessStatusCode();
        await AddAsync(server, "first");
        var secret = server.Services.GetRequiredService<VaultKey>().Encrypt("a visitor's key", "test");
        var database = server.Variables["WAXSEAL_POSTGRES"] = await postgres.CreateDatabaseAsync();
        server.Arguments.Add("--move-from-sqlite");

        await server.RestartAsync();
        (await AddAsync(server, "second")).ShouldBe(1);
        await server.RestartAsync();

        (await AddAsync(server, "first")).ShouldBe(0);
        (await postgres.QueryAsync(database, "SELECT count(*) FROM waxseal.trail_entries")).ShouldBe("2");
        server.Services.GetRequiredService<VaultKey>().TryDecrypt(secret, "test", out _).ShouldBeTrue();
    }

    private static async Task<long> AddAsync(TestServer server, string id)
    {
        using var answer = await server.Api
            .PostAsJsonAsync("/v1/trails/loans/entries", new { id, fields = new { output = "APPROVE" } });
        return (await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>())
            .GetProperty("index").GetInt64();
    }
}
