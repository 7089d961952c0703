using Nethereum.RPC.Eth.DTOs;
using Shouldly;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.NUnit;

/// <summary>Builds the exception of a failed assertion, with what the transaction really did.</summary>
internal static class Failure
{
    public static Task<ShouldAssertException> OfAsync(string problem, TransactionReceipt receipt) =>
        Task.FromResult(new ShouldAssertException($"{problem}\n\n{Printer.For(receipt).Events(receipt)}"));

    public static Task<ShouldAssertException> OfAsync(string problem, Exception cause) =>
        Task.FromResult(new ShouldAssertException(problem, cause));
}
