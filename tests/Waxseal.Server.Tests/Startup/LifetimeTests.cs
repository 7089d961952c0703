using Waxseal.Server.Tests.Support;

namespace Waxseal.Server.Tests.Startup;

internal sealed class LifetimeTests
{
    [Test]
    public async Task Start_InProcess()
    {
        var server = await SharedServer.GetAsync();
        (await server.Api.GetStringAsync("/health")).ShouldContain("Healthy");
        (await server.Api.GetStringAsync("/openapi/v1.json")).ShouldContain("openapi");
    }

    [Test]
    public async Task Start_AsAProcess()
    {
        await using var server = new ServerProcess();
        await server.StartAsync();
        (await server.Api.GetStringAsync("/health")).ShouldContain("Healthy");
        await server.StopAsync();
        server.ExitCode.ShouldBe(0, server.Log);
    }
}
