using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.ABI.Model;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Calls a generated function message as a view, and asks again if the answer does not fit its ABI.</summary>
internal static class ViewQuery<TFunction, TResult>
    where TFunction : FunctionMessage
{
    private const int Attempts = 3;
    private const int WordSize = 32;

    private static readonly Parameter[] Outputs = ABITypedRegistry.GetFunctionABI<TFunction>().OutputParameters ?? [];

    // Nethereum reads missing words as zeros, which would turn an answer that was cut short into a wrong one.
    private static readonly int LeastSize =
        Math.Max(WordSize, Outputs.Sum(output => Math.Max(WordSize, output.ABIType.FixedSize)));

    public static async Task<TResult> RunAsync(
        ChainSession chain, Address contract, TFunction function, long? block, CancellationToken cancellationToken)
    {
        var data = function.GetCallData();
        for (var attempt = 1; ; attempt++)
        {
            var output = await (function.FromAddress is { } from
                ? chain.Node.GetBytesAsync(
                    "eth_call",
                    [new CallInput(Hex.Encode(data), contract) { From = from }, Blocks.Tag(block)],
                    cancellationToken)
                : chain.Views.CallAsync(contract, data, block, cancellationToken)).ConfigureAwait(false);
            if (TryDecode(output, out var result))
                return result;
            if (attempt == Attempts)
                throw new WaxsealException(
                    $"{contract} gave no answer on {chain.Network}, so it is not the expected contract.");

            await Task.Delay(chain.Options.FirstRetryDelay * attempt, chain.Clock, cancellationToken)
                .ConfigureAwait(false);
        }
    }

    public static bool TryDecode(byte[] output, out TResult result)
    {
        result = default!;
        if (output.Length < LeastSize || output.Length % WordSize != 0)
            return false;

        try
        {
            var (decoder, text) = (new FunctionCallDecoder(), Hex.Encode(output));
            result = typeof(TResult).IsAssignableTo(typeof(IFunctionOutputDTO))
                ? decoder.DecodeFunctionOutput(Activator.CreateInstance<TResult>(), text)
                : decoder.DecodeSimpleTypeOutput<TResult>(Outputs[0], text);
            return true;
        }
        catch (Exception)
        {
            // Nethereum throws plain exceptions at malformed bytes.
            return false;
        }
    }
}
