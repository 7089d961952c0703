using Nethereum.JsonRpc.Client;
using Nethereum.JsonRpc.Client.RpcMessages;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Tracing;

/// <summary>A call or a mined transaction that the node can run again under a tracer.</summary>
/// <param name="Node">The node.</param>
/// <param name="Call">What was called.</param>
/// <param name="Hash">The transaction, if it was mined.</param>
internal sealed record Replay(DevNode Node, CallRequest Call, string? Hash = null)
{
    /// <summary>A call that uses more gas may have millions of steps.</summary>
    public const long MaxGasForSteps = 3_000_000;

    public static readonly object CallTracer = new { tracer = "callTracer" };
    public static readonly object BareSteps = new { disableStack = true, disableMemory = true, disableStorage = true };

    // Hardhat 2 copies the whole memory into each step, so a long trace would take gigabytes.
    private const int MaxStepsWithMemory = 30_000;

    private static readonly string[] CallFields =
        ["from", "to", "value", "input", "gas", "accessList", "authorizationList"];

    /// <summary>Whether it may have used more than <see cref="MaxGasForSteps"/>.</summary>
    public bool MayBeEndless { get; init; }

    public static Replay Of(DevNode node, CallRequest call, Revert? revert) => new(node, call)
    {
        MayBeEndless = revert is { IsHalt: true }
            && (call.Input["gas"] is not { } gas || Hex.ToNumber(gas) > MaxGasForSteps),
    };

    /// <returns>Null if it is too long for a node that traces only steps.</returns>
    public async Task<CallFrame?> TreeAsync()
    {
        if (Node.HasCallTracer)
            return CallFrame.FromCallTracer(await TraceAsync(CallTracer).ConfigureAwait(false));
        if (MayBeEndless || (await StepsAsync().ConfigureAwait(false)).Count > MaxStepsWithMemory)
            return null;

        var root = new CallFrame(Call.To is null ? "CREATE" : "CALL", Call.To, Call.Value, Call.Data);
        StepReader.Fill(root, await TraceAsync(new { disableStorage = true }).ConfigureAwait(false));
        return root;
    }

    /// <summary>
    /// Anvil keeps no steps of a mined transaction, as that would slow every test. So it is run again as a call, on the
    /// block before its own.
    /// </summary>
    /// <returns>Null if that does not fail in the same way, as when it relied on another in its block.</returns>
    public async Task<Replay?> WithStepsAsync(CallFrame mined)
    {
        if (Hash is null || Node.Kind != NodeKind.Anvil)
            return this;

        var number = Call.Input["blockNumber"]!;
        var header = await Node.Rpc.CallAsync("eth_getBlockByNumber", number, false).ConfigureAwait(false);
        var input = new JObject(Call.Input.Properties().Where(property => CallFields.Contains(property.Name)));
        var again = new Replay(Node, new CallRequest(input, Hex.Quantity(Hex.ToNumber(number) - 1)))
        {
            BlockOverrides = new JObject { ["number"] = number, ["time"] = header["timestamp"] },
        };
        var tree = (await again.TreeAsync().ConfigureAwait(false))!;
        var isSame = tree.GasUsed == mined.GasUsed && tree.Failure?.Data.SequenceEqual(mined.Failure!.Data) == true;
        return isSame ? again : null;
    }

    public async Task<List<Step>> StepsAsync()
    {
        var request = new RpcRequestMessage(1, Method, Parameters(BareSteps));
        return Step.ReadAll(await Node.Rpc.PostAsync(request).ConfigureAwait(false))
            ?? throw new RpcResponseException(new(0, $"{Node.Kind} gave no trace of the call's steps."));
    }

    public Task<JToken> TraceAsync(object options) => Node.Rpc.CallAsync(Method, Parameters(options));

    /// <summary>The code that a call to this address runs: an EIP-7702 account runs what it points to.</summary>
    public async Task<byte[]> CodeAsync(string address)
    {
        var code = await ReadAsync(address).ConfigureAwait(false);
        return code is [0xef, 0x01, 0x00, .. var target]
            ? await ReadAsync($"0x{Convert.ToHexStringLower(target)}").ConfigureAwait(false)
            : code;

        async Task<byte[]> ReadAsync(string account) =>
            Hex.ToBytes(await Node.Rpc.CallAsync("eth_getCode", account, Call.Block).ConfigureAwait(false));
    }

    private JObject? BlockOverrides { get; init; }

    private string Method => Hash is null ? "debug_traceCall" : "debug_traceTransaction";

    private object[] Parameters(object options)
    {
        var all = JObject.FromObject(options);
        if (BlockOverrides is not null)
            all["blockOverrides"] = BlockOverrides;
        return Hash is null ? [Call.Input, Call.Block, all] : [Hash, all];
    }
}
