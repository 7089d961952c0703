using Xunit;
using Xunit.Abstractions;

namespace Waxseal.Harness.Xunit;

/// <summary>
/// A base class for contract tests. xUnit makes an instance for each test, so each test borrows a node with an empty
/// chain and runs <see cref="SetUpChainAsync"/> on it. Classes run in parallel.
/// </summary>
/// <param name="output">Gets <c>console.log</c> lines and traces. Without it the lines go to the console.</param>
public abstract partial class ChainTest(ITestOutputHelper? output = null) : IAsyncLifetime
{
    /// <summary>Called by xUnit before each test.</summary>
    public virtual async Task InitializeAsync()
    {
        lease = await NodePool.Shared.RentAsync(Options).ConfigureAwait(false);
        if (output is not null)
            Node.ConsoleLog = output.WriteLine;
        try
        {
            await SetUpChainAsync().ConfigureAwait(false);
        }
        catch
        {
            // xUnit does not dispose of a test that failed to start.
            await FinishAsync().ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Called by xUnit after each test.</summary>
    public virtual Task DisposeAsync() => FinishAsync();

    private async Task FinishAsync()
    {
        if (lease is null)
            return;
        try
        {
            // xUnit does not say whether the test failed. It reads an exception's stack only after this, by when the
            // trace has added the Solidity frames to it.
            if (Node.LastRevert is { } revert && !RevertAssertions.WasJudged(revert))
            {
                var trace = await revert.TraceAsync().ConfigureAwait(false);
                output?.WriteLine(trace);
            }
        }
        finally
        {
            await lease.DisposeAsync().ConfigureAwait(false);
            lease = null;
        }
    }
}
