using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.OpenClaw;

[Parallelizable]
internal sealed class SchemaTests
{
    private static readonly string[] Values =
    [
        "null", "\"\"", "\"x\"", "7", "[]", "{}", "\"2026-13-01T00:00:00Z\"", "\"2026-12-31t23:59:60.5+01:00\"",
        """{"topP":"0.5","stopSequences":["a"]}""", """{"temperature":-1}""", """{"safetySettings":[1]}""",
    ];

    [Test]
    public async Task TheSchemaAndTheConverter_AgreeOnEachValueOfEachField()
    {
        using var user = new CliUser();
        var good = JsonNode.Parse($$$"""
            {"sessionId":"s","agentId":"a","eventType":"e","timestamp":"2026-01-31T09:30:00Z","prompt":"p","output":"o",
            "modelVersion":"m","nonce":"0x{{{new string('a', 64)}}}","provider":"gemini",
            "generationConfig":{},"metadata":{}}
            """)!.AsObject();
        var logs = good.SelectMany(_ => Values, (member, value) =>
        {
            var log = good.DeepClone();
            log[member.Key] = JsonNode.Parse(value);
            return log;
        }).ToList();

        var fits = (await NodeScript.RunAsync("OpenClaw/validate.mjs", logs)).AsArray().GetValues<bool>().ToList();

        fits.Distinct().Count().ShouldBe(2);
        foreach (var (log, isValid) in logs.Zip(fits))
        {
            var result = await user.Typing(log.ToJsonString()).RunAsync("openclaw", "convert", "--input", "-");
            result.ExitCode.ShouldBe(isValid ? 0 : 2, $"{log}{result.Stderr}");
        }
    }
}
