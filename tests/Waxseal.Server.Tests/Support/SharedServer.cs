using Waxseal.Server.Tests.Support;

namespace Waxseal.Server.Tests;

/// <summary>One server with its own chain, for the tests that neither restart it nor count what is on it.</summary>
[SetUpFixture]
internal sealed class SharedServer
{
    private static readonly Lazy<Task<TestServer>> Started = new(async () =>
    {
        // Every test comes from one address.
        var server = new TestServer
        {
            Variables = { ["WAXSEAL_RATE_LIMIT"] = "100000", ["WAXSEAL_WRITE_RATE_LIMIT"] = "100000" },
        };
        await server.StartAsync();
        return server;
    });

    public static Task<TestServer> GetAsync() => Started.Value;

    [OneTimeTearDown]
    public async Task StopAsync()
    {
        if (Started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
            await (await Started.Value).DisposeAsync();
    }
}
