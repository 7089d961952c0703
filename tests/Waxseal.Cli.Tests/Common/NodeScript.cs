using System.Text.Json;
using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;

namespace Waxseal.Cli.Tests.Common;

/// <summary>Runs one of this project's scripts, which reads JSON from stdin and prints JSON.</summary>
internal static class NodeScript
{
    public static async Task<JsonNode> RunAsync(string script, object input)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var result = await CliWrap.Cli.Wrap("node")
            .WithArguments([Repository.PathOf($"tests/Waxseal.Cli.Tests/{script}")])
            .WithStandardInputPipe(PipeSource.FromBytes(JsonSerializer.SerializeToUtf8Bytes(input)))
            .ExecuteBufferedAsync(System.Text.Encoding.UTF8, patience.Token);
        return JsonNode.Parse(result.StandardOutput)!;
    }
}
