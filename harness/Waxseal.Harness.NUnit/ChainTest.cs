using NUnit.Framework;

namespace Waxseal.Harness.NUnit;

/// <summary>
/// A base class for contract tests. Each fixture borrows a node of its own, so fixtures run in parallel.
/// <see cref="SetUpChainAsync"/> runs once, and every test starts from the chain as it left it.
/// </summary>
[Parallelizable(ParallelScope.Self)]
public abstract partial class ChainTest
{
    private Snapshot? prepared;
    private int runningTests;

    /// <summary>Called by NUnit before the fixture's first test.</summary>
    [OneTimeSetUp]
    protected async Task BorrowNodeAsync()
    {
        prepared = null;
        lease = await NodePool.Shared.RentAsync(Options).ConfigureAwait(false);
        await SetUpChainAsync().ConfigureAwait(false);
    }

    /// <summary>Called by NUnit before each test, ahead of a derived class's own set-up.</summary>
    [SetUp]
    protected async Task IsolateTestAsync()
    {
        if (Interlocked.Increment(ref runningTests) > 1)
        {
            throw new InvalidOperationException(
                "The tests of one fixture share a node, so they cannot run in parallel. Use ParallelScope.Fixtures.");
        }

        // Taken here so that it includes what a derived class's [OneTimeSetUp] did.
        if (prepared is null)
            prepared = await Node.SnapshotAsync().ConfigureAwait(false);
        else
            await prepared.RestoreAsync().ConfigureAwait(false);
    }

    /// <summary>Called by NUnit after each test. If an uncaught revert ended it, this prints the trace.</summary>
    [TearDown]
    protected async Task FinishTestAsync()
    {
        Interlocked.Decrement(ref runningTests);
        if (Node.LastRevert is { } revert
            && TestContext.CurrentContext.Result.Message is { } failure
            && failure.StartsWith(typeof(RevertedException).FullName!, StringComparison.Ordinal)
            && failure.Contains(revert.Message, StringComparison.Ordinal))
        {
            await TestContext.Out.WriteLineAsync(await revert.TraceAsync().ConfigureAwait(false)).ConfigureAwait(false);
        }
    }

    /// <summary>Called by NUnit after the fixture's last test.</summary>
    [OneTimeTearDown]
    protected async Task ReturnNodeAsync()
    {
        if (lease is not null)
            await lease.DisposeAsync().ConfigureAwait(false);
        lease = null;
    }
}
