using System.Collections.Concurrent;
using System.Text;
using Nethereum.JsonRpc.Client;
using Nethereum.JsonRpc.Client.RpcMessages;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness.Tracing;

/// <summary>Traces each call and transaction just before it is made, and logs the instructions that run.</summary>
internal sealed class CoverageRecorder(DevNode node, CoverageLog log)
{
    /// <summary>
    /// Tracing single instructions is slow, so a long loop of calls with one outline is traced only this often in a
    /// test. A call that takes another path almost always has another outline, as its gas differs.
    /// </summary>
    private const int TracesPerOutline = 8;

    private static readonly object OutlineTracer = new { tracer = "callTracer", tracerConfig = new { withLog = true } };

    private readonly ConcurrentDictionary<string, int> outlines = new();
    private int epoch;

    public async Task RecordAsync(CallRequest call)
    {
        if (Interlocked.Exchange(ref epoch, node.Epoch) != node.Epoch)
            outlines.Clear();

        JToken tree;
        try
        {
            tree = await node.Rpc.CallAsync("debug_traceCall", call.Input, call.Block, OutlineTracer)
                .ConfigureAwait(false);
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

        var programs = await ProgramsAsync(call, CallFrame.FromCallTracer(tree)).ConfigureAwait(false);
        if (programs.Count == 0)
            return;
        var request = new RpcRequestMessage(1, "debug_traceCall", call.Input, call.Block, Tracer.BareSteps);
        var steps = await node.Rpc.PostAsync(request).ConfigureAwait(false);
        foreach (var (code, counters) in StepMatcher.Match(steps, programs))
            log.Add(code, counters);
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
    private async Task<List<byte[]>> ProgramsAsync(CallRequest call, CallFrame root)
    {
        var frames = root.SelfAndDescendants().ToList();
        List<byte[]> programs =
            [.. frames.Where(frame => frame.IsCreation).SelectMany(frame => new[] { frame.Input, frame.Output })];
        var addresses = frames.Where(frame => !frame.IsCreation).Select(frame => frame.To)
            .Concat((call.Input["authorizationList"] ?? new JArray()).Select(each => (string?)each["address"]))
            .OfType<string>().Distinct();
        foreach (var address in addresses)
        {
            var code = await CodeAsync(address).ConfigureAwait(false);
            // An EIP-7702 account runs the code that it points to.
            programs.Add(code is [0xef, 0x01, 0x00, .. var target]
                ? await CodeAsync($"0x{Convert.ToHexStringLower(target)}").ConfigureAwait(false)
                : code);
        }

        return [.. programs.Where(code => code.Length > 0)];

        async Task<byte[]> CodeAsync(string address) =>
            Hex.ToBytes(await node.Rpc.CallAsync("eth_getCode", address, call.Block).ConfigureAwait(false));
    }
}
