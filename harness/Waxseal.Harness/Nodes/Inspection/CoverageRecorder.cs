using System.Collections.Concurrent;
using System.Text;
using Nethereum.JsonRpc.Client;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Coverage;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Tracing;

/// <summary>Traces each call and transaction just before it is made, and counts the instructions that run.</summary>
internal sealed class CoverageRecorder(DevNode node, CoverageRun run)
{
    /// <summary>
    /// Tracing single instructions is slow, so a long loop of calls with one outline is traced only this often in a
    /// test. A call that takes another path almost always has another outline, as its gas differs.
    /// </summary>
    private const int TracesPerOutline = 8;

    private static readonly object OutlineTracer = new { tracer = "callTracer", tracerConfig = new { withLog = true } };

    private readonly ConcurrentDictionary<string, int> outlines = new();
    private int epoch;

    public CoverageRun Run => run;

    public async Task RecordAsync(Replay replay)
    {
        if (Interlocked.Exchange(ref epoch, node.Epoch) != node.Epoch)
            outlines.Clear();

        JToken tree;
        try
        {
            tree = await replay.TraceAsync(OutlineTracer).ConfigureAwait(false);
        }
        catch (RpcResponseException)
        {
            // The node will refuse the real request too, without running any code.
            return;
        }

        var outline = new StringBuilder().Append(ExecutionGas(tree));
        AppendOutline(outline, tree);
        if (outlines.AddOrUpdate(outline.ToString(), 1, (_, count) => count + 1) > TracesPerOutline)
            return;

        var programs = await ProgramsAsync(replay, CallFrame.FromCallTracer(tree)).ConfigureAwait(false);
        if (programs.Count == 0)
            return;
        var steps = await replay.StepsAsync().ConfigureAwait(false);
        foreach (var (code, counters) in StepMatcher.Match(steps, programs))
            run.Add(code, counters);
    }

    /// <summary>Leaves out the price of the calldata, which differs for every hash.</summary>
    private static long ExecutionGas(JToken root) =>
        (long)Hex.ToNumber(root["gasUsed"]) - Hex.ToBytes(root["input"]).Sum(value => value == 0 ? 4 : 16);

    private static void AppendOutline(StringBuilder outline, JToken frame)
    {
        var (input, output) = ((string?)frame["input"] ?? "", (string?)frame["output"] ?? "");
        var failed = frame["error"] is not null;
        outline.AppendJoin(
            ' ',
            "(", frame["to"], input[..Math.Min(10, input.Length)], input.Length, output.Length, failed,
            failed ? output[..Math.Min(10, output.Length)] : "");
        foreach (var entry in frame["logs"] ?? new JArray())
            outline.Append(' ').Append((string?)entry["topics"]?.FirstOrDefault());
        foreach (var call in frame["calls"] ?? new JArray())
            AppendOutline(outline.Append(' ').Append((string?)call["gasUsed"]), call);
        outline.Append(')');
    }

    /// <summary>All the code that the call may have run.</summary>
    private static async Task<List<byte[]>> ProgramsAsync(Replay replay, CallFrame root)
    {
        var frames = root.SelfAndDescendants().ToList();
        List<byte[]> programs =
            [.. frames.Where(frame => frame.IsCreation).SelectMany(frame => new[] { frame.Input, frame.Output })];
        var addresses = frames.Where(frame => !frame.IsCreation).Select(frame => frame.To)
            .Concat((replay.Call.Input["authorizationList"] ?? new JArray()).Select(each => (string?)each["address"]))
            .OfType<string>().Distinct();
        foreach (var address in addresses)
            programs.Add(await replay.CodeAsync(address).ConfigureAwait(false));
        return [.. programs.Where(code => code.Length > 0)];
    }
}
