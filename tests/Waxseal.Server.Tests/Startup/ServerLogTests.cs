using Microsoft.Extensions.Logging;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Tests.Startup;

internal sealed class ServerLogTests
{
    [Test]
    public void Line_HasNoSecretNoForeignMessageAndNoBreak_AndIsNotRepeated()
    {
        var options = new ServerOptions();
        var settings = new ServerSettings(
            options,
            options.Command.Parse("--rpc-url http://127.0.0.1:1/v3/node-key?id=0123456789abcdef"),
            new Dictionary<string, string> { ["WAXSEAL_API_TOKEN"] = "the-api-token" });
        using var output = new StringWriter();
        using var log = new ServerLog(output, settings);

        for (var turn = 0; turn < 3; turn++)
        {
            log.CreateLogger("Waxseal").LogError(
                new InvalidOperationException("a field's value"),
                "{Text}",
                "the-api-token\nat /v3/node-key?id=0123456789abcdef, 0123456789abcdef.");
        }

        output.ToString().Trim().Split("Z ", 2)[1]
            .ShouldBe("Error: (hidden) at (hidden), (hidden). A step failed with InvalidOperationException.");
    }
}
