using Nethereum.RPC.Eth.DTOs;
using Shouldly;

#if XUNIT
namespace Waxseal.Harness.Xunit;
#else
namespace Waxseal.Harness.NUnit;
#endif

/// <summary>Builds the exception of a failed assertion, with what the transaction really did.</summary>
internal static class Failure
{
    public static async Task<ShouldAssertException> OfAsync(string problem, TransactionReceipt receipt)
    {
        var trace = receipt.GetNode() is { } node
            ? $"\n\n{await node.TraceAsync(receipt).ConfigureAwait(false)}"
            : "";
        return new ShouldAssertException($"{problem}\n\n{receipt.GetPrinter().Events(receipt)}{trace}");
    }

    public static async Task<ShouldAssertException> OfAsync(string problem, Exception cause)
    {
        var trace = cause is RevertedException revert ? $"\n\n{await revert.TraceAsync().ConfigureAwait(false)}" : "";
        return new ShouldAssertException(problem + trace, cause);
    }
}
