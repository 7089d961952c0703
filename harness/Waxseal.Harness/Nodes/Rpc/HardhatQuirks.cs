using Nethereum.JsonRpc.Client.RpcMessages;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Tracing;

namespace Waxseal.Harness.Rpc;

/// <summary>
/// Turns two of Hardhat's failed answers to a call or estimate into what another node would have said.
/// </summary>
internal static class HardhatQuirks
{
    /// <summary>EIP-7825.</summary>
    private const string TransactionGasCap = "0x1000000";

    public static async Task<RpcResponseMessage> RepairAsync(
        NodeClient rpc, CallRequest call, RpcResponseMessage failed)
    {
        // While estimating it tries three times the gas used, and gives up if that is past the cap.
        if (failed.Error.Message.Contains("greater than the cap", StringComparison.Ordinal)
            && call.Input["gas"] is null)
        {
            var atCap = new JObject(call.Input) { ["gas"] = TransactionGasCap };
            var answer = await rpc
                .PostAsync<RpcResponseMessage>(new RpcRequestMessage(1, "eth_call", atCap, call.Block))
                .ConfigureAwait(false);
            return answer.HasError ? answer : new RpcResponseMessage(failed.Id, TransactionGasCap);
        }

        // It withholds revert data that starts like a reason or a panic but is not one. Hardhat 3 does not say why.
        if (failed.Error.Message.Contains("Expected return data", StringComparison.Ordinal)
            || failed.Error.Message == "Internal error")
        {
            var trace = await rpc.CallAsync("debug_traceCall", call.Input, call.Block, Replay.BareSteps)
                .ConfigureAwait(false);
            if ((bool?)trace["failed"] == true)
                failed.Error.Data = $"0x{Convert.ToHexStringLower(Hex.ToBytes(trace["returnValue"]))}";
        }

        return failed;
    }
}
