using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Threading.Channels;
using Nethereum.JsonRpc.Client.RpcMessages;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>The node would not simulate a run, as when a sender cannot afford a value.</summary>
internal sealed class SimulationRefusedException(string message) : Exception(message);

/// <summary>Carries out each run as one <c>eth_simulateV1</c>, and sends those of many runs in one batch.</summary>
internal sealed class SimulatedChain(DevNode node, ulong head) : IFuzzChain
{
    private const string BalanceReader = "0x00000000000000000000000000000000ba1a9ce5";

    // Returns the balance of the address in its calldata: CALLDATALOAD, BALANCE, MSTORE, RETURN.
    private const string BalanceReaderCode = "0x6000353160005260206000f3";

    private readonly Channel<Request> waiting = Channel.CreateUnbounded<Request>();

    public static async Task<bool> IsOfferedAsync(DevNode node)
    {
        var request = new RpcRequestMessage(
            1, "eth_simulateV1", new { blockStateCalls = new[] { new { calls = Array.Empty<object>() } } }, "latest");
        return (await node.Rpc.PostAsync<JObject>(request).ConfigureAwait(false))["result"] is JArray;
    }

    public Task ExecuteAsync(IReadOnlyList<Operation> operations)
    {
        // Earlier transactions are repeated for the state that they leave; earlier reads are not.
        var request = new Request([.. operations.Where(each =>
            each.Kind == OperationKind.Transaction || (!each.IsDone && each.Kind != OperationKind.EmptyBlock))]);
        if (request.Operations.TrueForAll(each => each.IsDone))
            return Task.CompletedTask;
        waiting.Writer.TryWrite(request);
        return request.Answered.Task;
    }

    /// <summary>Answers the runs, a batch at a time, until all have ended.</summary>
    public async Task<T[]> ServeAsync<T>(IEnumerable<Task<T>> runs)
    {
        var all = Task.WhenAll(runs);
        while (!all.IsCompleted)
        {
            List<Request> batch = [];
            while (waiting.Reader.TryRead(out var request))
                batch.Add(request);
            await (batch.Count > 0 ? SendAsync(batch) : Task.WhenAny(all, waiting.Reader.WaitToReadAsync().AsTask()))
                .ConfigureAwait(false);
        }

        return await all.ConfigureAwait(false);
    }

    private static void Read(List<Operation> operations, JsonElement blocks)
    {
        var index = 0;
        foreach (var call in blocks.EnumerateArray().SelectMany(block => block.GetProperty("calls").EnumerateArray()))
        {
            var operation = operations[index++];
            if (operation.IsDone)
                continue;
            operation.Output = Hex.ToBytes(call.GetProperty("returnData").GetString());
            if (call.GetProperty("status").ValueEquals("0x1"))
                operation.SimulatedLogs = call.GetProperty("logs").GetRawText();
            else if (Hex.ToNumber(call.GetProperty("gasUsed").GetString()) == operation.Gas)
                operation.Failure = Revert.Halted;
            else
                operation.Failure = new Revert(operation.Output);
        }

        if (index != operations.Count)
            throw new NodeException($"eth_simulateV1 answered {index} of {operations.Count} calls.");
    }

    private async Task SendAsync(List<Request> batch)
    {
        var json = new StringBuilder();
        foreach (var (id, request) in batch.Index())
            Write(json.Append(id == 0 ? '[' : ','), id, request.Operations);
        using var answers = JsonDocument.Parse(
            await node.Rpc.PostAsync(new JRaw(json.Append(']').ToString())).ConfigureAwait(false));

        foreach (var answer in answers.RootElement.EnumerateArray())
        {
            var request = batch[answer.GetProperty("id").GetInt32()];
            if (answer.TryGetProperty("result", out var blocks))
            {
                Read(request.Operations, blocks);
                request.Answered.SetResult();
            }
            else
            {
                request.Answered.SetException(new SimulationRefusedException(answer.GetRawText()));
            }
        }
    }

    /// <summary>Every value is a number, hex or a checked address, so nothing needs escaping.</summary>
    private void Write(StringBuilder json, int id, List<Operation> operations)
    {
        var plain = CultureInfo.InvariantCulture;
        json.Append(plain, $$"""{"jsonrpc":"2.0","id":{{id}},"method":"eth_simulateV1",""")
            .Append("\"params\":[{\"blockStateCalls\":[{");
        if (operations.Exists(each => each.Kind == OperationKind.Balance))
            json.Append($"\"stateOverrides\":{{\"{BalanceReader}\":{{\"code\":\"{BalanceReaderCode}\"}}}},");

        var block = 0;
        foreach (var operation in operations)
        {
            if (operation.Moment.Block == block)
            {
                json.Append(',');
            }
            else
            {
                json.Append(block == 0 ? "" : "]},{");
                block = operation.Moment.Block;
                json.Append(plain, $"\"blockOverrides\":{{\"number\":\"0x{head + (ulong)block:x}\",")
                    .Append(plain, $"\"time\":\"0x{operation.Moment.Time:x}\"}},\"calls\":[");
            }

            var (from, to, data, value) = operation.Sent;
            var (target, input) = operation.Kind == OperationKind.Balance
                ? (BalanceReader, to[^40..].PadLeft(64, '0'))
                : (to, Convert.ToHexStringLower(data));
            json.Append(plain, $"{{\"from\":\"{from}\",\"to\":\"{target}\",\"input\":\"0x{input}\",")
                .Append(plain, $"\"gas\":\"0x{operation.Gas:x}\",\"value\":\"{Hex.Quantity(value)}\"}}");
        }

        json.Append("]}]},\"latest\"]}");
    }

    private sealed record Request(List<Operation> Operations)
    {
        // Continuations run at once, so each run has asked its next question before the next batch is gathered.
        public TaskCompletionSource Answered { get; } = new();
    }
}
