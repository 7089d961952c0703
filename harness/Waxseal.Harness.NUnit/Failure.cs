using Nethereum.RPC.Eth.DTOs;
using Shouldly;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness.NUnit;

/// <summary>Builds the exception of a failed assertion, with what the transaction really did.</summary>
internal static class Failure
{
    public static async Task<ShouldAssertException> OfAsync(string problem, TransactionReceipt receipt)
    {
        var trace = receipt is MinedReceipt mined
            ? $"\n\n{await mined.Node.TraceAsync(receipt).ConfigureAwait(false)}"
            : "";
        return new ShouldAssertException($"{problem}\n\n{Printer.For(receipt).Events(receipt)}{trace}");
    }

    public static async Task<ShouldAssertException> OfAsync(string problem, Exception cause)
    {
        var trace = cause is RevertedException revert ? $"\n\n{await revert.TraceAsync().ConfigureAwait(false)}" : "";
        return new ShouldAssertException(problem + trace, cause);
    }
}
