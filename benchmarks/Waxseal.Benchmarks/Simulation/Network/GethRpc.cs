using System.Text.Json.Nodes;
using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>Answers JSON-RPC requests as geth does: no dev methods, recent state only, and geth's words.</summary>
/// <param name="chain">The chain and its pool.</param>
/// <param name="searchesLogs">False for a node that refuses every log search, as BSC's public ones do.</param>
internal sealed class GethRpc(Blockchain chain, bool searchesLogs)
{
    private const int StatesKept = 128;

    public static JsonObject Result(JsonNode? result) => new() { ["result"] = result };

    public static JsonObject Error(string message, int code = -32000) =>
        new() { ["error"] = new JsonObject { ["code"] = code, ["message"] = message } };

    /// <summary>The reply's result or error, from a node that is <paramref name="lag"/> blocks behind.</summary>
    public JsonObject Answer(string method, JsonArray parameters, int lag)
    {
        var head = chain.Head - lag;
        return method switch
        {
            "web3_clientVersion" => Result("Geth/v1.17.6-stable"),
            "eth_chainId" => Result(Evm.Quantity(Blockchain.ChainId)),
            "eth_blockNumber" => Result(Evm.Quantity(head)),
            "eth_gasPrice" => Result(Evm.Quantity(chain.BaseFee + chain.MarketTip)),
            "eth_maxPriorityFeePerGas" => Result(Evm.Quantity(chain.MarketTip)),
            "eth_sendRawTransaction" => Send(new PooledTransaction($"{parameters[0]}")),
            "eth_getTransactionCount" when $"{parameters[1]}" == "pending" =>
                Result(Evm.Quantity(chain.Pool.PendingNonce(Address.Parse($"{parameters[0]}")))),
            "eth_call" or "eth_estimateGas" or "eth_getBalance" or "eth_getCode" or "eth_getTransactionCount" =>
                ReadState(1),
            "eth_getStorageAt" => ReadState(2),
            "eth_getBlockByNumber" or "eth_getBlockReceipts" => BlockAt(0) > head ? Result(null) : AskAtBlock(0),
            "eth_getTransactionReceipt" => FindMined() ?? Result(null),
            "eth_getTransactionByHash" => FindMined() ?? Result(chain.Pool.Find($"{parameters[0]}")?.ToJson()),
            "eth_getLogs" when !searchesLogs => Error("limit exceeded", -32005),
            "eth_getLogs" => NumberOf(parameters[0]!["toBlock"]) > head
                ? Error("block range extends beyond current head block", -32602)
                : chain.Ask(method, parameters.ToJsonString()),
            _ => Error($"the method {method} does not exist/is not available", -32601),
        };

        long NumberOf(JsonNode? tag) => $"{tag}" is ['0', 'x', ..] ? (long)Evm.Number(tag) : head;

        long BlockAt(int index) => NumberOf(parameters.ElementAtOrDefault(index));

        JsonObject ReadState(int index) => BlockAt(index) switch
        {
            var block when block > head => Error("header not found"),
            var block when block < Math.Max(chain.FirstBlock, head - StatesKept) =>
                Error("historical state is not available"),
            _ => AskAtBlock(index),
        };

        JsonObject AskAtBlock(int index)
        {
            var texts = parameters.Select(each => each?.ToJsonString() ?? "null").ToList();
            var block = $"\"{Evm.Quantity(BlockAt(index))}\"";
            return chain.Ask(method, $"[{string.Join(',', [.. texts.Take(index), block, .. texts.Skip(index + 1)])}]");
        }

        JsonObject? FindMined() =>
            chain.Ask(method, parameters.ToJsonString()) is var reply
            && reply["result"]?["blockNumber"] is { } block && Evm.Number(block) <= head
                ? reply
                : null;
    }

    private JsonObject Send(PooledTransaction transaction) =>
        chain.Submit(transaction) is { } refusal ? Error(refusal) : Result(transaction.Hash);
}
