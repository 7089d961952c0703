using System.Text;
using Nethereum.JsonRpc.Client;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness.Tracing;

/// <summary>What a call did: the Solidity frames at its failure, if any are known, and its calls.</summary>
internal sealed record Trace(string Calls, IReadOnlyList<string> Stack)
{
    public override string ToString() =>
        Stack.Count == 0 ? Calls : $"Solidity stack:{string.Concat(Stack.Select(line => $"\n  {line}"))}\n\n{Calls}";
}

/// <summary>Writes a transaction's calls as an indented tree, the same on every node.</summary>
internal static class Tracer
{
    private const int MaxLines = 200;

    public static async Task<Trace> OfTransactionAsync(DevNode node, string hash)
    {
        var transaction = await node.Rpc.CallAsync("eth_getTransactionByHash", hash).ConfigureAwait(false);
        if (await MinedReceipt.FindAsync(node, hash).ConfigureAwait(false) is not { } receipt)
            return new Trace("No trace: the transaction is not on the chain.", []);
        return await TraceAsync(new Replay(node, new CallRequest((JObject)transaction, "latest"), hash)
        {
            MayBeEndless = receipt.GasUsed.Value > Replay.MaxGasForSteps,
        }).ConfigureAwait(false);
    }

    /// <summary>Why a mined transaction failed, which its receipt does not say.</summary>
    public static async Task<Revert> FindFailureAsync(MinedReceipt receipt, CallRequest transaction)
    {
        var replay = new Replay(receipt.Node, transaction, receipt.TransactionHash);
        if (receipt.Node.HasCallTracer)
            return (await replay.TreeAsync().ConfigureAwait(false))!.Failure ?? Revert.Halted;

        var gasLimit = Hex.ToNumber(transaction.Input["gas"]);
        if (receipt.GasUsed.Value == gasLimit && gasLimit > Replay.MaxGasForSteps)
            return Revert.Halted;
        var trace = await replay.TraceAsync(Replay.BareSteps).ConfigureAwait(false);
        var last = trace["structLogs"]!.LastOrDefault();
        return (string?)last?["op"] == "REVERT" && (int)last["depth"]! == 1
            ? new Revert(Hex.ToBytes(trace["returnValue"]))
            : Revert.Halted;
    }

    public static async Task<Trace> TraceAsync(Replay replay)
    {
        try
        {
            if (await replay.TreeAsync().ConfigureAwait(false) is not { } root)
                return new("No trace: the call is too long for Hardhat's tracer. Run the test on Anvil to see it.", []);
            var stack = root.Failure is null ? [] : await StackTracer.TraceAsync(replay, root).ConfigureAwait(false);
            return new Trace(Print(replay.Node, replay.Call, root), stack);
        }
        catch (Exception error) when (error is RpcResponseException or NodeException)
        {
            // The failure that is being explained matters more than this one.
            return new Trace($"No trace: {error.Message}", []);
        }
    }

    private static string Print(DevNode node, CallRequest request, CallFrame root)
    {
        var printer = node.Printer;
        var text = new StringBuilder($"Calls from {printer.Address(request.From)}:");
        var lines = 0;
        Write(root, depth: 1);
        return (lines > MaxLines ? text.Append("\n  … ").Append(lines - MaxLines).Append(" more") : text).ToString();

        void Write(CallFrame frame, int depth)
        {
            if (++lines <= MaxLines)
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
            // Anvil refuses the older selectors, which the libraries ignore.
            _ when ConsoleCall.IsTo(frame.To) => "",
            { Failure: { } failure } => $" {printer.Failure(failure)}",
            { IsCreation: false, Output.Length: > 0 } => $" returned {printer.Result(frame.Input, frame.Output)}",
            _ => "",
        };
        return call + how + outcome;
    }
}
