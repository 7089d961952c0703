using System.Numerics;
using System.Text;
using Nethereum.JsonRpc.Client;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness.Tracing;

/// <summary>Writes a transaction's calls as an indented tree, the same on both nodes.</summary>
internal static class Tracer
{
    public static readonly object CallTracer = new { tracer = "callTracer" };
    public static readonly object BareSteps = new { disableStack = true, disableMemory = true, disableStorage = true };

    // Hardhat copies the whole memory into each step, so a long trace would take gigabytes.
    private const int MostHardhatSteps = 30_000;
    private const long MostHardhatGas = 3_000_000;
    private const int MostLines = 200;

    public static async Task<string> OfTransactionAsync(DevNode node, string hash)
    {
        var transaction = await node.Rpc.CallAsync("eth_getTransactionByHash", hash).ConfigureAwait(false);
        if (await MinedReceipt.FindAsync(node, hash).ConfigureAwait(false) is not { } receipt)
            return "No trace: the transaction is not on the chain.";
        return await TraceAsync(
            node,
            new CallRequest((JObject)transaction, "latest"),
            mayBeEndless: receipt.GasUsed.Value > MostHardhatGas,
            options => node.Rpc.CallAsync("debug_traceTransaction", hash, options)).ConfigureAwait(false);
    }

    public static Task<string> OfCallAsync(DevNode node, CallRequest call, Revert revert) => TraceAsync(
        node,
        call,
        mayBeEndless: revert.IsHalt && (call.Input["gas"] is not { } gas || Hex.ToNumber(gas) > MostHardhatGas),
        options => node.Rpc.CallAsync("debug_traceCall", call.Input, call.Block, options));

    /// <summary>Why a mined transaction failed, which its receipt does not say.</summary>
    public static async Task<Revert> FindFailureAsync(MinedReceipt receipt, BigInteger gasLimit)
    {
        if (receipt.Node.Kind == NodeKind.Anvil)
        {
            var root = CallFrame.FromCallTracer(await ReplayAsync(CallTracer).ConfigureAwait(false));
            return root.Failure ?? Revert.Halted;
        }

        if (receipt.GasUsed.Value == gasLimit && gasLimit > MostHardhatGas)
            return Revert.Halted;
        var trace = await ReplayAsync(BareSteps).ConfigureAwait(false);
        var last = trace["structLogs"]!.LastOrDefault();
        return (string?)last?["op"] == "REVERT" && (int)last["depth"]! == 1
            ? new Revert(Hex.ToBytes(trace["returnValue"]))
            : Revert.Halted;

        Task<JToken> ReplayAsync(object options) =>
            receipt.Node.Rpc.CallAsync("debug_traceTransaction", receipt.TransactionHash, options);
    }

    private static async Task<string> TraceAsync(
        DevNode node, CallRequest request, bool mayBeEndless, Func<object, Task<JToken>> trace)
    {
        try
        {
            if (node.Kind == NodeKind.Anvil)
                return Print(node, request, CallFrame.FromCallTracer(await trace(CallTracer).ConfigureAwait(false)));

            if (mayBeEndless
                || (await trace(BareSteps).ConfigureAwait(false))["structLogs"]!.Count() > MostHardhatSteps)
            {
                return "No trace: the call is too long for Hardhat's tracer. Run the test on Anvil to see it.";
            }

            var root = new CallFrame(request.To is null ? "CREATE" : "CALL", request.To, request.Value, request.Data);
            StepReader.Fill(root, await trace(new { disableStorage = true }).ConfigureAwait(false));
            return Print(node, request, root);
        }
        catch (Exception error) when (error is RpcResponseException or NodeException)
        {
            // The failure that is being explained matters more than this one.
            return $"No trace: {error.Message}";
        }
    }

    private static string Print(DevNode node, CallRequest request, CallFrame root)
    {
        var printer = new Printer(node.Names.Entries);
        var text = new StringBuilder($"Calls from {printer.Address(request.From)}:");
        var lines = 0;
        Write(root, depth: 1);
        return (lines > MostLines ? text.Append("\n  … ").Append(lines - MostLines).Append(" more") : text).ToString();

        void Write(CallFrame frame, int depth)
        {
            if (++lines <= MostLines)
                text.Append('\n').Append(' ', 2 * depth).Append(Line(printer, frame));
            foreach (var call in frame.Calls)
                Write(call, depth + 1);
        }
    }

    private static string Line(Printer printer, CallFrame frame)
    {
        var call = printer.Call(frame.IsCreation ? null : frame.To, frame.Input, frame.Value);
        var how = frame.Type is "DELEGATECALL" or "CALLCODE" ? $" [{frame.Type.ToLowerInvariant()}]" : "";
        var outcome = frame switch
        {
            { Failure: { } failure } => $" {printer.Failure(failure)}",
            { IsCreation: false, Output.Length: > 0 } => $" returned {printer.Result(frame.Input, frame.Output)}",
            _ => "",
        };
        return call + how + outcome;
    }
}
