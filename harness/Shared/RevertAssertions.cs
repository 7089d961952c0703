using System.Runtime.CompilerServices;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Shouldly;
using Waxseal.Harness.Decoding;

#if XUNIT
namespace Waxseal.Harness.Xunit;
#else
namespace Waxseal.Harness.NUnit;
#endif

/// <summary>Asserts how a transaction, a query or a deployment fails. Each must be awaited.</summary>
public static class RevertAssertions
{
    private static readonly ConditionalWeakTable<Exception, Revert> Judged = [];

    /// <summary>It reverts with this custom error, whatever its arguments.</summary>
    /// <returns>The decoded error.</returns>
    public static async Task<TError> ShouldRevertWith<TError>(this Task call)
        where TError : class, IErrorDTO, new()
    {
        var name = ABITypedRegistry.GetError<TError>().Name;
        var revert = await ExpectAsync(call, $"revert with {name}", actual => actual.Decode<TError>() is not null)
            .ConfigureAwait(false);
        return revert.Decode<TError>()!;
    }

    /// <summary>It reverts with this custom error and exactly these arguments.</summary>
    public static async Task ShouldRevertWith<TError>(this Task call, TError expected)
        where TError : class, IErrorDTO, new()
    {
        var name = ABITypedRegistry.GetError<TError>().Name;
        await ExpectAsync(
            call,
            printer => $"revert with {printer.Typed(name, expected)}",
            actual => actual.Matches(expected)).ConfigureAwait(false);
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

    /// <summary>Whether an assertion has seen this exception, and so explained it if it was unexpected.</summary>
    internal static bool WasJudged(Exception error) => Judged.TryGetValue(error, out _);

    private static Task<Revert> ExpectAsync(Task call, string expectation, Func<Revert, bool> matches) =>
        ExpectAsync(call, _ => expectation, matches);

    private static async Task<Revert> ExpectAsync(
        Task call, Func<Printer, string> expectation, Func<Revert, bool> matches)
    {
        try
        {
            await call.ConfigureAwait(false);
        }
        catch (Exception error) when (Revert.From(error) is { } revert)
        {
            Judged.AddOrUpdate(error, revert);
            if (matches(revert))
                return revert;
            var printer = (error as RevertedException)?.Node.Printer ?? Printer.Plain;
            var actual = error is RevertedException ? error.Message : $"it {printer.Failure(revert)}";
            throw await Failure.OfAsync($"Expected the call to {expectation(printer)}, but {actual}.", error)
                .ConfigureAwait(false);
        }

        if (call is not Task<TransactionReceipt> transaction)
            throw new ShouldAssertException($"Expected the call to {expectation(Printer.Plain)}, but it succeeded.");

        var receipt = await transaction.ConfigureAwait(false);
        if (!receipt.Status.Value.IsOne)
        {
            var failure = TransactionAssertions.NodeOf(receipt).WaitForReceiptAsync(receipt.TransactionHash);
            return await ExpectAsync(failure, expectation, matches).ConfigureAwait(false);
        }

        var problem = $"Expected the call to {expectation(receipt.GetPrinter())}, but it succeeded.";
        throw await Failure.OfAsync(problem, receipt).ConfigureAwait(false);
    }
}
