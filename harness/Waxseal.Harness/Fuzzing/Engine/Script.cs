using System.Numerics;
using System.Runtime.ExceptionServices;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>A check that failed.</summary>
/// <param name="Source">The action or invariant that made it.</param>
/// <param name="Steps">How many steps had begun.</param>
/// <param name="Operations">How many operations came before it.</param>
/// <param name="Error">What it threw.</param>
internal sealed record Failure(string Source, int Steps, int Operations, Exception Error)
{
    /// <summary>Keeps shrinking from slipping to another fault.</summary>
    public bool IsLike(Failure? other) => other?.Source == Source && other.Error.GetType() == Error.GetType();
}

/// <summary>What one run has asked of the chain so far, and the checks that wait for the answers.</summary>
internal sealed class Script(DevNode node, IFuzzChain chain, ulong headTime)
{
    // Hardhat takes timestamps as JavaScript numbers.
    private const long LatestTimestamp = (1L << 53) - 1;

    private readonly Queue<(string Source, int Steps, int Operations, Action Check)> checks = [];
    private ExceptionDispatchInfo? interruption;

    public DevNode Node => node;

    public Printer Printer => new(node.Names.Entries);

    /// <summary>It begins with an empty block, in which a read before any transaction is simulated.</summary>
    public List<Operation> Operations { get; } = [new(OperationKind.EmptyBlock, new Moment(1, headTime + 1))];

    public List<string> Labels { get; } = [];

    public Moment Now { get; private set; } = new(1, headTime + 1);

    public string Source { get; set; } = "";

    /// <summary>The time at which each step began.</summary>
    public List<ulong> StepTimes { get; } = [];

    public Failure? Failure { get; private set; }

    public Moment NextBlock(BigInteger seconds)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(seconds, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(seconds, LatestTimestamp - (long)Now.Time);
        return Now = new Moment(Now.Block + 1, Now.Time + (ulong)seconds);
    }

    public Operation Add(Operation operation)
    {
        Operations.Add(operation);
        return operation;
    }

    public void Check(Action check) => checks.Enqueue((Source, StepTimes.Count, Operations.Count, check));

    /// <summary>Gets the outstanding results and makes their checks. Throws the first failure.</summary>
    public async Task FlushAsync()
    {
        await SettleAsync().ConfigureAwait(false);
        if (Failure is not null)
            ExceptionDispatchInfo.Throw(Failure.Error);
    }

    /// <summary>The same, but only the node's faults are thrown, and again even if a test has caught one.</summary>
    public async Task SettleAsync()
    {
        interruption?.Throw();
        if (Failure is not null)
            return;
        try
        {
            await chain.ExecuteAsync(Operations).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            interruption = ExceptionDispatchInfo.Capture(error);
            throw;
        }

        var done = Operations.Count;
        Operations.ForEach(operation => operation.IsDone = true);
        while (Failure is null && checks.TryDequeue(out var next))
        {
            try
            {
                next.Check();
                if (Operations.Count != done)
                {
                    throw new InvalidOperationException(
                        "A callback cannot send or query. To act on a result, await FlushAsync in the action.");
                }
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                Failure = new Failure(next.Source, next.Steps, next.Operations, error);
            }
        }
    }
}
