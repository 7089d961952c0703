using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.JsonRpc.Client;
using Nethereum.RPC.Eth.DTOs;
using Shouldly;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness.NUnit;

/// <summary>Asserts how a transaction, a query or a deployment fails. Each must be awaited.</summary>
public static class RevertAssertions
{
    /// <summary>It reverts with this custom error, whatever its arguments.</summary>
    /// <returns>The decoded error.</returns>
    public static async Task<TError> ShouldRevertWith<TError>(this Task call)
        where TError : class, IErrorDTO, new()
    {
        var name = ABITypedRegistry.GetError<TError>().Name;
        var revert = await ExpectAsync(call, $"revert with {name}", actual => Decode<TError>(actual) is not null)
            .ConfigureAwait(false);
        return Decode<TError>(revert)!;
    }

    /// <summary>It reverts with this custom error and exactly these arguments.</summary>
    public static async Task ShouldRevertWith<TError>(this Task call, TError expected)
        where TError : class, IErrorDTO, new()
    {
        var name = ABITypedRegistry.GetError<TError>().Name;
        await ExpectAsync(
            call,
            printer => $"revert with {printer.Typed(name, expected)}",
            actual => Binding.AreEqual(expected, Decode<TError>(actual))).ConfigureAwait(false);
    }

    /// <summary>It reverts with exactly this text, from <c>require</c> or <c>revert</c>.</summary>
    public static Task ShouldRevertWithReason(this Task call, string reason) =>
        ExpectAsync(call, $"revert with reason {Printer.Text(reason)}", actual => actual.Reason == reason);

    /// <summary>It reverts with this panic.</summary>
    public static Task ShouldPanic(this Task call, PanicCode code) =>
        ExpectAsync(call, $"panic with {code}", actual => actual.Panic == code);

    /// <summary>It reverts with no data at all, and not because it ran out of gas.</summary>
    public static Task ShouldRevertWithoutData(this Task call) =>
        ExpectAsync(call, "revert without data", actual => actual.Kind == RevertKind.Empty);

    /// <summary>It runs out of gas or reaches an invalid instruction, which uses up all of its gas too.</summary>
    public static Task ShouldRunOutOfGas(this Task call) =>
        ExpectAsync(call, "run out of gas", actual => actual.Kind == RevertKind.Halted);

    /// <summary>It fails in the EVM, in any way.</summary>
    public static Task ShouldRevert(this Task call) => ExpectAsync(call, "revert", _ => true);

    private static TError? Decode<TError>(Revert revert)
        where TError : class, new()
    {
        var abi = ABITypedRegistry.GetError<TError>();
        var data = revert.Data.ToHex();
        if (!data.StartsWith(abi.Sha3Signature, StringComparison.Ordinal))
            return null;
        if (abi.InputParameters is null or [])
            return new TError();
        return revert.Data.Length < 4 + (32 * abi.InputParameters.Length)
            ? null
            : $"0x{data}".DecodeExceptionEncodedData<TError>();
    }

    private static Task<Revert> ExpectAsync(Task call, string expectation, Func<Revert, bool> matches) =>
        ExpectAsync(call, _ => expectation, matches);

    private static async Task<Revert> ExpectAsync(
        Task call, Func<Printer, string> expectation, Func<Revert, bool> matches)
    {
        try
        {
            await call.ConfigureAwait(false);
        }
        catch (Exception error) when (RevertOf(error) is { } revert)
        {
            if (matches(revert))
                return revert;
            var printer = new Printer((error as RevertedException)?.Node.Names.Entries ?? []);
            var actual = error is RevertedException ? error.Message : $"it {printer.Failure(revert)}";
            throw await Failure.OfAsync($"Expected the call to {expectation(printer)}, but {actual}.", error)
                .ConfigureAwait(false);
        }

        if (call is not Task<TransactionReceipt> transaction)
            throw new ShouldAssertException($"Expected the call to {expectation(new Printer([]))}, but it succeeded.");

        var receipt = await transaction.ConfigureAwait(false);
        if (!receipt.Status.Value.IsOne)
        {
            return await ExpectAsync(TransactionAssertions.OnNode(receipt).EnsureSucceededAsync(), expectation, matches)
                .ConfigureAwait(false);
        }

        var problem = $"Expected the call to {expectation(Printer.For(receipt))}, but it succeeded.";
        throw await Failure.OfAsync(problem, receipt).ConfigureAwait(false);
    }

    /// <summary>Also understands what a stock Nethereum client throws.</summary>
    private static Revert? RevertOf(Exception error) => error switch
    {
        RevertedException ours => ours.Revert,
        SmartContractCustomErrorRevertException custom => new Revert(Hex.ToBytes(custom.ExceptionEncodedData)),
        SmartContractRevertException reason => new Revert(Hex.ToBytes(reason.EncodedData)),
        RpcResponseException refusal => Revert.FromRpcError(refusal.RpcError.Message, refusal.RpcError.Data),
        _ => null,
    };
}
